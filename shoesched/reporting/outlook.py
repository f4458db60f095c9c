"""What an outlook rests on, in sentences: the same on the Overview, in the PDF and in `status`."""

from shoesched.domain.language import plural, tr
from shoesched.planning.analysis.forecast import Delay
from shoesched.planning.methods import plan_title
from shoesched.reporting.chance import assumptions_text, experience_text
from shoesched.reporting.decision import advice_text, decided_text
from shoesched.reporting.floor_sheet import excess_text
from shoesched.reporting.moulds import moulds_text
from shoesched.reporting.running import standing_text, unrecorded_text
from shoesched.reporting.steering import ignored_text, pin_warnings
from shoesched.season.outlook import ModelOutlook, Outlook


def basis_text(outlook: Outlook, model: ModelOutlook) -> str:
    if not (plan := model.forecast.plan_if_any):
        return tr("As of {today}.", today=outlook.today)
    if model.published_at:
        basis = tr(
            "As of {today}, following the plan published on {day}.",
            today=outlook.today,
            day=model.published_at.date(),
        )
    else:
        basis = tr(
            "As of {today}, on a plan that is not published ({method}).",
            today=outlook.today,
            method=plan_title(plan),
        )
    return f"{basis} {standing_text(model.standing)}" if model.standing else basis


def chance_texts(outlook: Outlook, model: ModelOutlook) -> list[str]:
    """What the chance assumes, and what the factory has really seen."""
    if not (plan := model.forecast.plan_if_any):
        return []
    seen = model.experience and experience_text(
        plan.problem, model.experience, outlook.lost_percent
    )
    return [assumptions_text(plan.problem), *([seen] if seen else [])]


def warnings(model: ModelOutlook) -> list[str]:
    found = [unrecorded_text(model.gaps)] if model.gaps else []
    if plan := model.forecast.plan_if_any:
        found += filter(None, [ignored_text(plan), *pin_warnings(plan)])
    if model.is_outdated:
        found.append(outdated_text())
    if model.unplanned_pairs:
        found.append(unplanned_text(model.unplanned_pairs))
    return found + sheet_warnings(model.missed_pairs, model.excess.pairs * model.excess.may_delay)


def sheet_warnings(missed_pairs: int, excess_pairs: int) -> list[str]:
    """Where the floor sheets and the forecast have parted."""
    found = [_missed_text(missed_pairs)] if missed_pairs else []
    if excess_pairs:
        found.append(
            f"{excess_text(excess_pairs)} {tr('The forecast assumes that the sheets are updated.')}"
        )
    return found


def outdated_text() -> str:
    return tr("This plan was made from older orders or settings, and is carried on to today's.")


def unplanned_text(pairs: int) -> str:
    return plural(
        "The plan has no place for {n} pair. Until it is planned again, that pair is made last.",
        "The plan has no place for {n} pairs. Until it is planned again, they are made last.",
        pairs,
    )


def _missed_text(pairs: int) -> str:
    return plural(
        "These dates hold only if the {n} pair missed so far is made first, and the floor sheets "
        "do not ask for it yet.",
        "These dates hold only if the {n} pairs missed so far are made first, and the floor sheets "
        "do not ask for them yet.",
        pairs,
    )


def mould_texts(outlook: Outlook, model: ModelOutlook) -> list[str]:
    """Empty unless some mould would gain."""
    if len(model.mould_options) < 2:
        return []
    made = (line for line in model.forecast.late if line.place is None)
    others_are_late = any(line.delay is not Delay.SHIPPED for line in made)
    return [moulds_text(model.mould_options, outlook.policy, others_are_late)]


def shift_texts(outlook: Outlook, model: ModelOutlook) -> list[str]:
    """What is advised, then what is already decided."""
    forecast, policy = model.forecast, outlook.policy
    calendar = forecast.plan.problem.calendar if forecast.plan_if_any else forecast.clock.calendar
    advised = advice_text(forecast, model.advice, policy) if model.advice else ""
    return [text for text in (advised, decided_text(calendar, policy)) if text]

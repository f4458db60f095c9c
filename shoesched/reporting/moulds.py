"""Moulds to buy, said as a decision. `options` start with the plan that buys none."""

from collections import Counter
from collections.abc import Sequence
from datetime import date

from shoesched.domain.language import list_text, money_text, plural, tr
from shoesched.domain.names import size_key
from shoesched.domain.plan import Plan
from shoesched.domain.policy import Policy
from shoesched.planning.analysis.chance import chance_of
from shoesched.planning.analysis.forecast import forecast_of
from shoesched.planning.buying import cheapest, cost
from shoesched.planning.retime import with_shifts
from shoesched.reporting.measures import chance_text
from shoesched.reporting.tables import Table
from shoesched.season.advice import needs_decision


def sizes_text(sizes: Sequence[str]) -> str:
    counts = Counter(sorted(sizes, key=size_key))
    return list_text((size if n == 1 else f"{size} (+{n})" for size, n in counts.items()), most=16)


def favourite(options: Sequence[Plan]) -> Plan:
    """The fewest moulds that do as much for the shifts as any; else the most that gain."""

    def to_decide(plan: Plan) -> tuple[int, float, bool]:
        return plan.figures.days_overrun, plan.figures.added_hours, needs_decision(plan)

    fewest = next(plan for plan in options if to_decide(plan) == to_decide(options[-1]))
    return options[-1] if fewest is options[0] else fewest


def moulds_text(
    options: Sequence[Plan],
    policy: Policy,
    others_are_late: bool = False,
    chosen: Plan | None = None,
) -> str:
    """`others_are_late`: some line that no plan makes is late, so not every order is on time."""
    if len(options) == 1:
        return tr("No further mould would gain anything.")
    without, plan = options[0], chosen or favourite(options)
    others_are_late |= any(
        o.uppers_days_late or o.days_late > o.days_overrun for o in plan.outcomes
    )
    count = len(plan.problem.added_moulds)
    sentences = [_gain_text(without, plan, others_are_late)]
    if not plan.figures.days_overrun:
        chance = chance_text(chance_of(plan).rest_on_time)
        sentences.append(tr("The chance that it holds is {chance}.", chance=chance))
        if (
            plan.added_shifts
            and not others_are_late
            and not with_shifts(plan, ()).figures.days_overrun
        ):
            sentences.append(
                tr("With no added shift, every order is on time only if little goes wrong.")
            )
    sentences.append(
        plural(
            "That counts on having it from {day}.",
            "That counts on having them from {day}.",
            count,
            day=max(policy.mould_delivery or date.min, plan.clock.first_day),
        )
    )
    fewest = next((each for each in options if not each.figures.days_overrun), plan)
    if 0 < len(fewest.problem.added_moulds) < count:
        sentences.append(
            tr(
                "Buying only {sizes} also cures the lateness, with {hours} added hours.",
                sizes=sizes_text(fewest.problem.added_moulds),
                hours=fewest.figures.added_hours,
            )
        )
    return " ".join([*sentences, *_money_texts(options, plan, policy)])


def moulds_table(options: Sequence[Plan], policy: Policy) -> Table:
    columns = [tr("Moulds to buy"), tr("Added shift hours"), tr("Total days late")]
    columns += [tr("Chance all on time"), tr("Machine hours"), tr("Production ends"), tr("Cost")]
    costs = [cost(plan, policy) for plan in options]
    rows = [
        [
            *(sizes_text(plan.problem.added_moulds) or tr("None"), plan.figures.added_hours),
            *(plan.figures.days_shipped_late, chance_text(forecast_of(plan).figures.chance)),
            *(round(plan.busy_hours, 1), plan.figures.end_date),
            "–" if money is None else money_text(money),
        ]
        for plan, money in zip(options, costs, strict=True)
    ]
    shown = len(columns) - (not any(costs))
    return Table(columns[:shown], [row[:shown] for row in rows])


def _gain_text(without: Plan, plan: Plan, others_are_late: bool) -> str:
    sizes, before, after = plan.problem.added_moulds, without.figures, plan.figures
    count, listed = len(sizes), sizes_text(sizes)
    if all(plan.problem.machine.copies(size) == 2 for size in sizes):
        moulds = plural(
            "A second mould for {sizes}", "Second moulds for {sizes}", count, sizes=listed
        )
    else:
        moulds = plural(
            "One more mould for {sizes}", "{n} more moulds, for {sizes},", count, sizes=listed
        )
    if (saved := round(without.busy_hours - plan.busy_hours)) > 0:
        saving = plural(
            ", and saves {hours} machine hours",
            ", and save {hours} machine hours",
            count,
            hours=saved,
        )
    else:
        saving = ""
    words = {"moulds": moulds, "saving": saving}
    if needs_decision(without) and not needs_decision(plan) and not others_are_late:
        return plural(
            "{moulds} puts every order on time with no added shift{saving}.",
            "{moulds} put every order on time with no added shift{saving}.",
            count,
            **words,
        )
    if after.days_overrun < before.days_overrun:
        gain = plural(
            "{moulds} cuts the days late from {before} to {after}{saving}.",
            "{moulds} cut the days late from {before} to {after}{saving}.",
            count,
            before=before.days_shipped_late,
            after=after.days_shipped_late,
            **words,
        )
        shifts = tr(
            "The added shifts go from the {before} hours advised to {after}.",
            before=before.added_hours,
            after=after.added_hours,
        )
        return f"{gain} {shifts}" if before.added_hours or after.added_hours else gain
    if after.added_hours != before.added_hours:
        return plural(
            "{moulds} takes the added shifts from {before} hours to {after}{saving}.",
            "{moulds} take the added shifts from {before} hours to {after}{saving}.",
            count,
            before=before.added_hours,
            after=after.added_hours,
            **words,
        )
    return plural(
        "{moulds} ends production on {end}{saving}.",
        "{moulds} end production on {end}{saving}.",
        count,
        end=after.end_date,
        **words,
    )


def _money_texts(options: Sequence[Plan], plan: Plan, policy: Policy) -> list[str]:
    if not (money := cost(plan, policy)):
        return []
    if not (shifts_alone := cost(options[0], policy)):
        return [tr("It all costs {money}.", money=money_text(money))]
    sentences = [
        tr(
            "It all costs {money}, against {shifts} for shifts alone.",
            money=money_text(money),
            shifts=money_text(shifts_alone),
        )
    ]
    if (mix := cheapest(options, policy)) and mix not in (plan, options[0]):
        sentences.append(
            tr(
                "The cheapest is {sizes} with {hours} added hours: {money}.",
                sizes=sizes_text(mix.problem.added_moulds),
                hours=mix.figures.added_hours,
                money=money_text(cost(mix, policy) or 0),
            )
        )
    return sentences

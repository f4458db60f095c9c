"""The one answer to "where do we stand?". The Overview, the PDF and `status` all show this."""

from collections.abc import Callable, Sequence
from dataclasses import dataclass, field
from datetime import date, datetime
from functools import cached_property, partial
from typing import TYPE_CHECKING

from shoesched.domain.changes import Reply, WhatIf
from shoesched.domain.orders import Order
from shoesched.domain.plan import Plan
from shoesched.domain.policy import Policy
from shoesched.planning.analysis.forecast import Forecast
from shoesched.planning.analysis.progress import Standing
from shoesched.planning.following import Excess, simulated
from shoesched.planning.retime import with_shifts
from shoesched.planning.shifts.choice import cure
from shoesched.season.advice import Advice, advice_for, needs_decision
from shoesched.season.days import (
    Experience,
    Gap,
    days_of,
    experience_of,
    gaps_of,
    lost_percent,
    standing_of,
)

if TYPE_CHECKING:  # the file commands use an outlook too, and should not wait for the database
    from shoesched.season.state import Season


@dataclass(frozen=True, eq=False)
class ModelOutlook:
    forecast: Forecast
    advise: Callable[[], Advice]  # slow on a big book, so not worked out until it is wanted
    published_at: datetime | None = None
    is_outdated: bool = False  # an unpublished plan, made from older orders or settings
    unplanned_pairs: int = 0
    missed_pairs: int = 0  # that the forecast makes first, and the floor sheets do not
    excess: Excess = field(default_factory=Excess)
    gaps: Sequence[Gap] = ()
    standing: Standing | None = None
    experience: Experience | None = None
    moulds_for: Callable[[Plan], list[Plan]] = lambda _: []

    @property
    def unrecorded_days(self) -> list[date]:
        return days_of(self.gaps)

    @cached_property
    def advice(self) -> Advice | None:
        return self.advise() if self.forecast.plan_if_any else None

    @cached_property
    def mould_options(self) -> list[Plan]:
        """The advice on shifts, then each count of moulds that gains. Empty if none was tried."""
        return self.moulds_for(self.advice.plan) if self.advice else []


@dataclass(frozen=True, eq=False)
class Outlook:
    today: date
    policy: Policy
    models: list[ModelOutlook]
    spare_pairs: int = 0
    empty_lines: list[Order] = field(default_factory=list)  # active, with no pairs
    lost_percent: float = 0  # of planned time, in the experience of its models
    approved: Sequence[WhatIf] = ()  # and not yet adopted
    replies: Sequence[Reply] = ()

    @property
    def forecasts(self) -> list[Forecast]:
        return [model.forecast for model in self.models]

    def of(self, model: str) -> ModelOutlook:
        return next(each for each in self.models if each.forecast.model == model)


def outlook(season: "Season") -> Outlook:
    def work_out() -> Outlook:
        models = [_model_outlook(season, model) for model in season.models]
        empty = [b.order for b in season.ledger.balances if b.order.active and not b.ordered]
        spare = season.ledger.spare.total()
        approved = [what_if for what_if in season.what_ifs if what_if.approved]
        return Outlook(
            season.today,
            season.settings.policy,
            models,
            spare,
            empty,
            lost_percent(season),
            approved,
            season.replies,
        )

    return season.once("outlook", work_out)


def outlook_of_files(forecasts: Sequence[Forecast], policy: Policy, today: date) -> Outlook:
    """For plans that have no stored season behind them."""

    def advise(forecast: Forecast) -> Advice:
        plan = forecast.plan
        if plan.added_shifts:
            return Advice(plan)
        return Advice(cure(plan, policy), is_provisional=needs_decision(plan))

    return Outlook(today, policy, [ModelOutlook(each, partial(advise, each)) for each in forecasts])


def _model_outlook(season: "Season", model: str) -> ModelOutlook:
    from shoesched.season.moulds import mould_options  # it loads the database

    problem, followed = season.problem(model), season.followed(model)
    plan, unplanned, published = None, 0, followed and followed.published
    if problem and followed:
        plan, unplanned = season.carried_on(followed)
        plan = with_shifts(plan, ())  # shifts that are not adopted will not be worked
    elif problem:
        plan = simulated(problem)
    forecast = season.forecast(model, plan)
    return ModelOutlook(
        forecast,
        lambda: advice_for(season, forecast.plan),
        published_at=followed.created if followed and published else None,
        is_outdated=bool(problem and followed and not (published or season.is_current(followed))),
        unplanned_pairs=unplanned,
        missed_pairs=season.missed_pairs(model),
        excess=season.excess(model),
        gaps=gaps_of(season, model),
        experience=experience_of(season, model),
        standing=standing_of(season, model) if problem else None,
        moulds_for=partial(mould_options, season),
    )

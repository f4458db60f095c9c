"""The season day by day: what was planned and what was recorded, across every replan."""

from collections import Counter
from collections.abc import Callable, Iterable, Iterator
from datetime import date, datetime, timedelta
from math import inf
from typing import TYPE_CHECKING, NamedTuple

from shoesched.domain.calendar import Span, days_between
from shoesched.domain.floor import planned_good_pairs, planned_pairs
from shoesched.domain.ledger import OPENING, Entry
from shoesched.domain.names import Colour
from shoesched.domain.plan import Plan
from shoesched.domain.policy import Policy
from shoesched.domain.today import midnight
from shoesched.planning.analysis.progress import Standing, daily_pairs, standing

if TYPE_CHECKING:
    from shoesched.season.state import Season

Cells = Counter[tuple[Colour, str]]
Count = Callable[[Plan, date, datetime | None], Cells]
DAYS_TO_LEARN_FROM = 10
_USUAL_DAYS = 40  # the usual share of lost days weighs as much as so many recorded ones


class Day(NamedTuple):
    day: date
    planned: int
    good: int | None  # None: not recorded
    scrap: int | None


class Gap(NamedTuple):
    """A record, or one shift of it, that was never entered."""

    since: datetime
    shift: Span | None = None
    is_whole_day: bool = False


class Experience(NamedTuple):
    """A machine's recorded days, against the shots that were planned for them."""

    days: int
    planned_shots: int
    shots: int
    scrap: int

    @property
    def scrap_percent(self) -> float:
        return min(90.0, round(100 * self.scrap / max(1, self.shots), 1))


def experience_of(season: "Season", model: str) -> Experience | None:
    """None until there are enough days to go by."""

    def work_out() -> Experience | None:
        if len(days := {since.date() for since in _recorded(season, model)}) < DAYS_TO_LEARN_FROM:
            return None
        planned = {day: _planned(season, model, day, planned_pairs).total() for day in days}
        entries = [entry for entry in season.entries_of(model) if planned.get(entry.since.date())]
        if (count := sum(map(bool, planned.values()))) < DAYS_TO_LEARN_FROM:
            return None
        scrap = sum(entry.scrap for entry in entries)
        return Experience(count, sum(planned.values()), sum(e.good for e in entries) + scrap, scrap)

    return season.once(("experience", model), work_out)


def lost_percent(season: "Season") -> float:
    """The share of planned time that made nothing, over every machine with enough days."""
    found = list(filter(None, (experience_of(season, model) for model in season.models)))
    planned = sum(each.days for each in found)
    lost = sum(each.days * (1 - each.shots / each.planned_shots) for each in found)
    return min(90.0, max(0.0, round(100 * lost / max(1, planned), 1)))


def lost_percent_to_assume(season: "Season") -> float:
    """A few good weeks prove little, so a low figure is drawn towards the usual one."""
    days = sum(each.days for model in season.models if (each := experience_of(season, model)))
    own, usual = lost_percent(season), Policy().lost_days_percent
    return max(own, round((own * days + usual * _USUAL_DAYS) / (days + _USUAL_DAYS), 1))


def parts_of(season: "Season", model: str, day: date) -> list[datetime]:
    """When each of the day's records begins. A day planned again part-way may have two."""
    starts = [season.settings.start_for(model), *(p.starts for p in season.publications(model))]
    begins = max([midnight(day), *(start for start in starts if start.date() == day)])
    recorded = [since for since in _recorded(season, model) if since.date() == day]
    return sorted({*recorded, begins})


def shifts_of(season: "Season", model: str, since: datetime) -> list[Span]:
    """Those of the day that fall in this part of it."""
    day, parts = since.date(), parts_of(season, model, since.date())
    until = next((part for part in parts if part > since), datetime.max)
    return [
        shift
        for shift in season.settings.calendar_for(model).worked_shifts(day)
        if _moment(day, shift.start) < until
        and (since == parts[0] or _moment(day, shift.end) > since)
    ]


def missing_shifts(season: "Season", model: str, since: datetime) -> list[Span]:
    """Of a record that is entered by shift, those with planned work that it still lacks."""
    entered = _recorded(season, model).get(since)
    if not entered or None in entered:
        return []
    lacking = (shift for shift in shifts_of(season, model, since) if shift.start not in entered)
    is_planned = season.published(model)
    return [
        shift for shift in lacking if not is_planned or planned_for(season, model, since, shift)
    ]


def planned_for(
    season: "Season", model: str, since: datetime, shift: Span | None = None
) -> list[Entry]:
    """A part of a day, or one shift of it, as it would be recorded if it went as planned.

    The first part also takes in whatever came before it that day.
    """
    day, parts = since.date(), parts_of(season, model, since.date())
    starts = [since] * (since > parts[0]) + [_moment(day, each.start) for each in [shift] if each]
    ends = [part for part in parts if part > since] + [
        _moment(day, each.end) for each in [shift] if each
    ]
    shots, good = (
        _planned(season, model, day, count, min(ends, default=None))
        - (_planned(season, model, day, count, max(starts)) if starts else Cells())
        for count in (planned_pairs, planned_good_pairs)
    )
    minute = shift.start if shift else None
    return [
        Entry(model, since, *cell, good[cell], n - good[cell], minute) for cell, n in shots.items()
    ]


def gaps_of(season: "Season", model: str) -> list[Gap]:
    """The working time that the forecast has passed, with work planned and nothing entered."""

    def work_out() -> list[Gap]:
        last = max(season.today, season.ledger.last_recorded(model).date())
        days = days_between(_first_day(season, model), last)
        working = filter(season.settings.calendar_for(model).is_working_day, days)
        return [gap for day in working for gap in _gaps_on(season, model, day, day < last)]

    return season.once(("gaps", model), work_out)


def days_of(gaps: Iterable[Gap]) -> list[date]:
    return list(dict.fromkeys(gap.since.date() for gap in gaps))


def _gaps_on(season: "Season", model: str, day: date, is_over: bool) -> Iterator[Gap]:
    parts = parts_of(season, model, day)
    for since in parts:
        if shifts := _recorded(season, model).get(since):
            # A shift is also over once a later one is entered, or a later plan has taken over.
            reached = inf if is_over or since < parts[-1] else max(each or 0 for each in shifts)
            missing = missing_shifts(season, model, since)
            yield from (Gap(since, shift) for shift in missing if shift.start < reached)
        elif is_over and _had_work(season, model, day):
            yield Gap(since, is_whole_day=len(parts) == 1)


def days_so_far(season: "Season", model: str, until: date) -> list[Day]:
    good, scrap = Counter[date](), Counter[date]()
    for entry in season.entries_of(model):
        good[entry.since.date()] += entry.good
        scrap[entry.since.date()] += entry.scrap
    days = (
        Day(
            day,
            _planned(season, model, day, planned_good_pairs).total(),
            good.get(day),
            scrap.get(day),
        )
        for day in days_between(_first_day(season, model), until)
    )
    return [day for day in days if day.planned or day.good is not None]


def standing_of(season: "Season", model: str) -> Standing | None:
    """Against the published plan, once a day of it has passed or is recorded."""
    if not (published := season.published(model)):
        return None
    last = season.ledger.last_recorded(model)
    day = max(last.date(), season.today - timedelta(1))
    if last < published.starts and day < published.starts.date() + timedelta(last.date() == day):
        return None
    made, scrap = season.made_since(published).total(), season.scrap_since(published)
    found = standing(season.plan(published), day, made, scrap, season.part_way(model))
    return found if found.planned or found.made else None


def _moment(day: date, minute: int) -> datetime:
    return midnight(day) + timedelta(minutes=minute)


def _recorded(season: "Season", model: str) -> dict[datetime, set[int | None]]:
    """Each record's shifts; None stands for the whole of it."""

    def work_out() -> dict[datetime, set[int | None]]:
        shifts: dict[datetime, set[int | None]] = {}
        for entry in (each for each in season.entries_of(model) if each.since != OPENING):
            shifts.setdefault(entry.since, set()).add(entry.shift)
        return shifts

    return season.once(("recorded", model), work_out)


def _first_day(season: "Season", model: str) -> date:
    starts = [publication.starts for publication in season.publications(model)]
    return min([*_recorded(season, model), *(starts or [season.settings.start_for(model)])]).date()


def _in_force(season: "Season", model: str, day: date) -> Iterator[tuple[Plan, datetime | None]]:
    """The day's plans, the latest first, each with when the next took over."""
    replaced = None
    for publication in reversed(season.publications(model)):
        if replaced and replaced <= midnight(day):
            return
        if publication.starts.date() <= day and not (replaced and replaced <= publication.starts):
            yield season.plan(publication), replaced
        replaced = min(replaced or datetime.max, publication.starts)


def _planned(
    season: "Season", model: str, day: date, count: Count, until: datetime | None = None
) -> Cells:
    cells = Cells()
    for plan, replaced in _in_force(season, model, day):
        # A night shift runs into the next day, and belongs to this one.
        ends = [*filter(None, [until, replaced if replaced and replaced.date() == day else None])]
        cells += count(plan, day, min(ends, default=None))
    return cells


def _had_work(season: "Season", model: str, day: date) -> bool:
    """With no plan for the day, it had work if some is still left."""
    for plan, replaced in _in_force(season, model, day):
        if day <= plan.figures.end_date or replaced:
            return bool(daily_pairs(plan).get(day))
    return season.problem(model) is not None

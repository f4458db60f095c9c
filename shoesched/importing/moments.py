"""Dates that name no one day until a question is answered: weeks, and times in UTC."""

import re
from collections.abc import Mapping
from contextlib import suppress
from datetime import UTC, date, datetime
from zoneinfo import ZoneInfo, available_timezones

from shoesched.domain.language import tr
from shoesched.importing.body import Body
from shoesched.importing.cells import Cell, folded, text_of
from shoesched.importing.findings import Finding, Question
from shoesched.importing.headers import Role, heading_words
from shoesched.importing.layout import Column
from shoesched.importing.questions import Asker, rows_text

AS_WRITTEN = "as-written"
_MOST_WEEKS_APART = 39
_WEEK_WORD = r"(?:w|wk|week|cw|s|sem|semaine) ?"
_WEEKS = (r"(?P<year>20\d\d) ?{}(?P<week>\d\d?)", r"{}(?P<week>\d\d?)(?: (?P<year>(?:20)?\d\d))?")
_IN_UTC = re.compile(r"(?i)(.*\d:\d\d(?:[.,]\d+)?)\s*(?:Z|UTC|GMT|\+00(?::?00)?)")


def is_week(cell: Cell) -> bool:
    return _week(cell, _WEEK_WORD) is not None


def settle_moments(body: Body, asker: Asker) -> None:
    """Writes the days into the body's cells."""
    for column in body.layout.of(Role.DUE, Role.UPPERS):
        values = body.values(column)
        days = {**_weeks(body, column, values, asker), **_in_utc(body, column, values, asker)}
        for row in body.rows if days else ():
            row.cells[column.place] = days.get(row.cells[column.place], row.cells[column.place])


def _week(cell: Cell, word: str) -> tuple[int, str | None] | None:
    for form in _WEEKS:
        if found := re.fullmatch(form.format(word), folded(cell)):
            return int(found["week"]), found["year"]
    return None


def _weeks(body: Body, column: Column, values: list[Cell], asker: Asker) -> Mapping[Cell, date]:
    is_said = {"week", "semaine"}.intersection(heading_words(column.heading))
    word = f"(?:{_WEEK_WORD})?" if is_said else _WEEK_WORD
    if not (weeks := {cell: found for cell in values if (found := _week(cell, word))}):
        return {}
    names = [tr("Monday"), tr("Tuesday"), tr("Wednesday"), tr("Thursday"), tr("Friday")]
    names += [tr("Saturday"), tr("Sunday")]
    options = dict(zip(("mon", "tue", "wed", "thu", "fri", "sat", "sun"), names, strict=True))
    text = tr("{column} gives week numbers. Which day of the week is meant?", column=column.name)
    weekday = asker.ask(Question("weekday", text, options))
    usual_year = None
    if not all(year for _, year in weeks.values()):
        text = tr("{column} gives weeks with no year. Which year are they in?", column=column.name)
        question = Question("year", text, {}, example="2027", lasts=False)
        usual_year = asker.ask(question, re.compile(r"20\d\d").fullmatch)
        numbers = [week for week, year in weeks.values() if not year]
        if max(numbers) - min(numbers) > _MOST_WEEKS_APART:
            message = tr("These weeks may cross New Year. If so, write them as 2027-W52.")
            body.findings.warnings.append(Finding(message, column=column.name))
    days = {}
    for cell, (week, year) in weeks.items():
        if weekday and (year := year or usual_year):
            with suppress(ValueError):  # left as it is, to be refused as no real date
                day = list(options).index(weekday) + 1
                days[cell] = date.fromisocalendar(2000 + int(year[-2:]), week, day)
    return days


def _in_utc(body: Body, column: Column, values: list[Cell], asker: Asker) -> Mapping[Cell, date]:
    """A time with any other offset is local to whoever wrote it, so its day stands."""
    times = {cell: found[1] for cell in values if (found := _IN_UTC.fullmatch(text_of(cell)))}
    if not times:
        return {}
    text = tr(
        "{rows}: {column} is in UTC, and the local day may differ. Which time zone counts?",
        rows=rows_text(body.rows_with(column, times)),
        column=column.name,
    )
    options = {AS_WRITTEN: tr("The day as written"), "America/Toronto": "America/Toronto"}
    question = Question("zone", text, options, fallback=AS_WRITTEN)
    zone = asker.ask(question, lambda name: name in available_timezones())
    if zone in (None, AS_WRITTEN):
        return {}
    days = {}
    for cell, time in times.items():
        try:
            moment = datetime.fromisoformat(time).replace(tzinfo=UTC)
            days[cell] = moment.astimezone(ZoneInfo(zone)).date()
        except (ValueError, OverflowError):
            message = tr("Write a time in UTC as 2027-08-16T14:00Z.")
            body.findings.problems.append(body.finding_at([column], cell, message))
    return days

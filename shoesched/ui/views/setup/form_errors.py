"""Forms share the settings file's checks. This puts their refusals in the form's own words."""

import re
from collections.abc import Iterator
from contextlib import contextmanager

from shoesched.domain.errors import InputError
from shoesched.domain.language import tr
from shoesched.importing.values import KeyedError


@contextmanager
def in_form_words() -> Iterator[None]:
    try:
        yield
    except KeyedError as error:
        path, message = error.key, error.message
        if own_key := re.match(r"([a-z_.]+)\s?: ", message):
            path, message = f"{path}.{own_key[1]}", message[own_key.end() :]
        if message == tr("This key is required."):
            message = tr("Fill it in.")
        labels = _labels()
        parts = [
            tr("Row {row}", row=row) if row else labels.get(key, "")
            for row, key in re.findall(r"\[(\d+)\]|([a-z_]+)", path)
        ]
        where = " · ".join(filter(None, parts))
        raise InputError(
            tr("{where}: {message}", where=where, message=message) if where else message
        ) from None


def setting_text(key: str) -> str:
    return _labels().get(key, key)


def _labels() -> dict[str, str]:
    return {
        "start": tr("Production starts"),
        "goal": tr("Goal"),
        "scrap_percent": tr("Rejects, %"),
        "lost_days_percent": tr("Working days lost, %"),
        "confidence_percent": tr("Confidence wanted, %"),
        "assembly_days": tr("Assembly, working days"),
        "closed": tr("Closed days"),
        "holidays": tr("Public holidays"),
        "adopted": tr("Shifts for one machine"),
        "arms": tr("Arms"),
        "shortest_period_days": tr("Shortest period, working days"),
        "safety_days": tr("Safety margin, working days"),
        "whole_weeks": tr("Add whole weeks only"),
        "weekdays": tr("Working days"),
        "shift_hours": tr("Shifts"),
        "weekday_hours": tr("Days with other hours"),
        "breaks": tr("Breaks"),
        "shutdowns": tr("Shutdowns"),
        "maintenance": tr("Maintenance"),
        "extra": tr("Already decided"),
        "extra_allowed": tr("Dates that management allows"),
        "from": tr("From"),
        "to": tr("To"),
        "day": tr("Date"),
        "hours": tr("Hours"),
        "shifts": tr("Shifts a day"),
        "pairs_per_hour": tr("Pairs an hour"),
        "mould_change_minutes": tr("Mould change, minutes"),
        "colour_change_minutes": tr("Colour change, minutes"),
        "keep_top": tr("Moulds to keep (y)"),
        "colour": tr("Colour"),
        "moulds": tr("Moulds"),
        "moulds_away": tr("Moulds away for repair"),
        "size": tr("Size"),
        "back": tr("Back on"),
        "hourly_cost": tr("Cost of an added hour, $"),
    }

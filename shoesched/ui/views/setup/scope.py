"""Saving Setup's forms, for the whole factory or for one model's machine."""

from collections.abc import Iterable, Mapping
from dataclasses import dataclass
from datetime import date
from typing import Any, Literal

import pandas as pd
import streamlit as st

from shoesched.domain.calendar import Calendar
from shoesched.domain.language import tr
from shoesched.domain.machine import Machine
from shoesched.domain.settings import Settings
from shoesched.exporting.settings_file import settings_document, written
from shoesched.importing.settings_file import parse_settings
from shoesched.importing.values import EARLIEST_YEAR, LATEST_YEAR
from shoesched.store.settings import update_settings
from shoesched.ui import access, say
from shoesched.ui.views.setup.form_errors import in_form_words
from shoesched.ui.widgets import DATE_FORMAT

Section = Literal["machine", "calendar"]
DATE_LIMITS: dict[str, Any] = {
    "min_value": date(EARLIEST_YEAR, 1, 1),
    "max_value": date(LATEST_YEAR, 12, 31),
    "format": DATE_FORMAT,
}


@dataclass(frozen=True)
class Scope:
    settings: Settings
    model: str | None  # None: the whole factory

    @property
    def machine(self) -> Machine:
        return (
            self.settings.machine if self.model is None else self.settings.machine_for(self.model)
        )

    @property
    def calendar(self) -> Calendar:
        if self.model is None:
            return self.settings.calendar
        return self.settings.calendar_for(self.model)

    def form(self, name: str) -> Any:
        return st.form(f"{name}-{self.model!r}")

    def shown(self, section: Section, key: str) -> Any:
        """A key's value, in the form of the settings file."""
        return written({key: getattr(getattr(self, section), key)})[key]

    def editor(
        self, label: str, section: Section, key: str, columns: Mapping[str, Any]
    ) -> list[dict[str, Any]]:
        return rows_editor(label, self.shown(section, key), columns, f"{key}-{self.model}")

    def save(self, section: Section, values: Mapping[str, Any], **top_level: Any) -> None:
        """Stores only the keys that the user changed, so that the others stay the factory's."""
        changed = {key: value for key, value in values.items() if value != self.shown(section, key)}

        def change(settings: Settings) -> Settings:
            document = settings_document(settings) | top_level
            if self.model is None:
                document.setdefault(section, {}).update(changed)
            else:
                document.setdefault(f"{section}s", {}).setdefault(self.model, {}).update(changed)
            return parse_settings({key: item for key, item in document.items() if item is not None})

        keys = [*changed, *(key for key, value in top_level.items() if value)]
        detail = ", ".join(filter(None, [self.model, *keys]))
        with say.refusals(), in_form_words():
            update_settings(access.database(), change, detail)
            say.done(tr("Saved."))


def rows_editor(
    label: str, rows: Iterable[Mapping[str, Any]], columns: Mapping[str, Any], key: str
) -> list[dict[str, Any]]:
    """An editable list of tables. An empty cell is left out, for the settings' checks to name."""
    st.markdown(f"**{say.plain(label)}**")
    frame = pd.DataFrame(list(rows), columns=list(columns), dtype=object)
    edited = st.data_editor(
        frame,
        column_config=dict(columns),
        num_rows="dynamic",
        hide_index=True,
        placeholder="",
        key=f"{key}-{hash(frame.to_csv())}",
        alt=label,
    )
    kept = [
        {str(name): _cell(value) for name, value in row.items() if pd.notna(value) and value != ""}
        for row in edited.to_dict("records")
    ]
    return [row for row in kept if row]


def date_column(label: str) -> Any:
    return st.column_config.DateColumn(label, **DATE_LIMITS)


def period_columns() -> dict[str, Any]:
    shifts = st.column_config.NumberColumn(
        tr("Shifts a day"), min_value=2, max_value=3, step=1, default=2
    )
    return {"from": date_column(tr("From")), "to": date_column(tr("To")), "shifts": shifts}


def _cell(value: object) -> object:
    if isinstance(value, pd.Timestamp):
        return value.date()
    return int(value) if isinstance(value, float) and value.is_integer() else value

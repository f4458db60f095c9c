"""Saving Setup's forms, for the whole factory or for one model's machine."""

from collections.abc import Iterable, Iterator, Mapping
from dataclasses import dataclass, replace
from datetime import date
from typing import Any, Literal

import pandas as pd
import streamlit as st

from shoesched.domain.calendar import Calendar
from shoesched.domain.language import list_text, tr
from shoesched.domain.machine import Machine
from shoesched.domain.names import model_text
from shoesched.domain.settings import Setting, Settings
from shoesched.exporting.settings_file import written
from shoesched.importing.settings_file import parse_values
from shoesched.importing.values import EARLIEST_YEAR, LATEST_YEAR, under
from shoesched.reporting.settings import setting_text
from shoesched.season.setup import change_settings
from shoesched.ui import access, say, widgets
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
    is_locked: bool = False  # so that its fields only show their values

    @property
    def machine(self) -> Machine:
        return (
            self.settings.machine if self.model is None else self.settings.machine_for(self.model)
        )

    @property
    def calendar(self) -> Calendar:
        """Without adopted shifts, which are kept apart."""
        own = {} if self.model is None else self.settings.own_keys("calendar", self.model)
        return replace(self.settings.calendar, **own)

    def form(self, name: str) -> Any:
        """The director cannot save, and a form must have a button."""
        return st.container(border=True) if self.is_locked else st.form(f"{name}-{self.model!r}")

    def shown(self, section: Section, key: str) -> Any:
        """A key's value, in the form of the settings file."""
        return written({key: getattr(getattr(self, section), key)})[key]

    def editor(
        self, label: str, section: Section, key: str, columns: Mapping[str, Any]
    ) -> list[dict[str, Any]]:
        return self.rows_editor(label, self.shown(section, key), columns, f"{key}-{self.model}")

    def rows_editor(
        self, label: str, rows: Iterable[Mapping[str, Any]], columns: Mapping[str, Any], key: str
    ) -> list[dict[str, Any]]:
        """An editable list of tables. An empty cell is left out, for the checks to name."""
        st.markdown(f"**{say.plain(label)}**")
        frame = pd.DataFrame(list(rows), columns=list(columns), dtype=object)
        edited = st.data_editor(
            frame,
            column_config=dict(columns),
            num_rows="fixed" if self.is_locked else "dynamic",
            disabled=self.is_locked,
            hide_index=True,
            placeholder="",
            key=f"{key}-{hash(frame.to_csv())}",
            alt=label,
        )
        kept = [
            {
                str(name): _cell(value)
                for name, value in row.items()
                if pd.notna(value) and value != ""
            }
            for row in edited.to_dict("records")
        ]
        return [row for row in kept if row]

    def submitted(self, label: str) -> bool:
        if self.is_locked:
            say.caption(
                tr("Only the planner can change this. To try a change, make a what-if in Compare.")
            )
            return False
        return widgets.submit_button("setup", label)

    def of(self, section: str, values: Mapping[str, Any]) -> dict[Setting, Any]:
        shared = {"compounds_away": self.settings.compounds_of(self.model)}
        return {shared.get(k, Setting(section, k, self.model)): v for k, v in values.items()}

    def save(
        self, typed: Mapping[Setting, Any], exact: Mapping[Setting, Any] | None = None
    ) -> None:
        """`typed` values are in the form of the settings file. Only changes are stored."""
        with say.refusals(), in_form_words():
            values = parse_values(typed) | dict(exact or {})
            with under("settings"):
                overtaken = change_settings(access.database(), self.settings, values)
            if overtaken:
                message = tr(
                    "Someone else has just changed {fields}. Theirs is shown, and yours was not "
                    "saved. Any other change of yours was.",
                    fields=list_text(setting_text(setting.key) for setting in overtaken),
                )
                say.later(message, refused=True)
                st.rerun()
            say.done(" ".join([tr("Saved."), *self._exceptions(values)]))

    def _exceptions(self, values: Mapping[Setting, Any]) -> Iterator[str]:
        """The machines that a change for the whole factory does not reach."""
        seen = self.settings
        changed = [s for s, value in values.items() if s.model is None and value != seen.value(s)]
        for model in seen.models:
            own = seen.own_keys("machine", model) | seen.own_keys("calendar", model)
            if kept := [setting_text(setting.key) for setting in changed if setting.key in own]:
                yield tr(
                    "{model} keeps its own {fields}.",
                    model=model_text(model),
                    fields=list_text(kept),
                )


def date_column(label: str) -> Any:
    return st.column_config.DateColumn(label, **DATE_LIMITS)


def period_columns(can_open: bool = True) -> dict[str, Any]:
    shifts = st.column_config.NumberColumn(
        tr("Shifts a day"), min_value=2 - can_open, max_value=3, step=1, default=2
    )
    opens = {"open": st.column_config.CheckboxColumn(tr("Closed days too"))} if can_open else {}
    return {"from": date_column(tr("From")), "to": date_column(tr("To")), "shifts": shifts} | opens


def _cell(value: object) -> object:
    if isinstance(value, pd.Timestamp):
        return value.date()
    return int(value) if isinstance(value, float) and value.is_integer() else value

"""Entering what was made."""

from collections.abc import Mapping, Sequence
from datetime import datetime
from itertools import product
from typing import Any

import pandas as pd
import streamlit as st

from shoesched.domain.calendar import Span
from shoesched.domain.errors import InputError
from shoesched.domain.floor import floor_days
from shoesched.domain.language import date_text, list_text, moment_text, plural, tr
from shoesched.domain.ledger import OPENING, Entry
from shoesched.domain.orders import sizes_of
from shoesched.domain.scrap import Cell
from shoesched.importing.limits import MOST_MEGABYTES, MOST_PAIRS
from shoesched.importing.produced import read_produced
from shoesched.planning.analysis.progress import next_working_day
from shoesched.reporting.floor_sheet import in_form_order
from shoesched.reporting.running import unrecorded_text
from shoesched.season.days import days_of, gaps_of, missing_shifts, parts_of, planned_for, shifts_of
from shoesched.season.recording import doubt_about, fill_in, record
from shoesched.season.state import Season
from shoesched.ui import access, say
from shoesched.ui.session import stored_season
from shoesched.ui.views.orders.upload import FILE_TYPES, cached_sheets, show_findings
from shoesched.ui.views.setup.scope import DATE_LIMITS

Pairs = Mapping[Cell, int]
_MOST_FILLED = 10  # offered at one click


def forgotten_days(stored: Season, model: str) -> None:
    with st.container():  # always there, so that what follows keeps its place
        if days := days_of(gaps := gaps_of(stored, model)):
            say.warning(unrecorded_text(gaps))
        if not days or access.looks_only():
            return
        with (
            st.form(f"forgotten-{model}"),
            st.container(horizontal=True, vertical_alignment="bottom"),
        ):
            label = tr("Days to fill in")
            picked = st.multiselect(label, days, days[:_MOST_FILLED], date_text, placeholder="")
            as_planned = st.form_submit_button(
                tr("All went as planned"), disabled=not stored.published(model)
            )
            idle = st.form_submit_button(tr("Nothing was made"))
        if (as_planned or idle) and picked:
            with say.refusals():
                fill_in(access.database(), model, picked, as_planned)
                say.done(plural("{n} day recorded.", "{n} days recorded.", len(picked)))


def record_a_day(stored: Season, model: str) -> None:
    start, last = stored.settings.start_for(model), stored.ledger.last_recorded(model)
    after_last = next_working_day(stored.settings.calendar_for(model), max(last, start).date())
    usual = (start if last < start else stored.part_way(model) or after_last).date()
    if published := stored.published(model):  # not a day on which the plan has no work
        usual = next((day for day in floor_days(stored.plan(published)) if day >= usual), usual)
    with st.container(horizontal=True, vertical_alignment="bottom"):
        # The date stays once the day is saved, so that a double click cannot record the next.
        key = f"recorded-day-{model}-{start}"
        st.session_state.setdefault(key, usual)
        day = st.date_input(tr("Date"), width=170, key=key, **DATE_LIMITS)
        if day != usual:
            st.button(
                tr("Next day to record"), on_click=st.session_state.update, args=({key: usual},)
            )
        since = (parts := parts_of(stored, model, day))[-1]
        if len(parts) > 1:
            since = st.selectbox(tr("Made since"), parts[::-1], format_func=moment_text, width=240)
    shift = _pick_shift(stored, model, since)
    _record_form(stored, model, since, planned_for(stored, model, since, shift), shift)


def _pick_shift(stored: Season, model: str, since: datetime) -> Span | None:
    if len(shifts := shifts_of(stored, model, since)) < 2:
        return None
    choices = {tr("The whole day"): None, **{str(shift): shift for shift in shifts}}
    key = f"shift-{model}-{since}"  # it stays once saved, so that a double click counts once
    missing = missing_shifts(stored, model, since)
    st.session_state.setdefault(key, str(missing[0]) if missing else next(iter(choices)))
    if st.session_state[key] not in choices:
        st.session_state[key] = next(iter(choices))
    picked = st.segmented_control(tr("Shift"), list(choices), required=True, key=key)
    if missing:
        say.caption(tr("Still to enter: {shifts}.", shifts=list_text(missing)))
    return choices[str(picked)]


def opening_stock(stored: Season, model: str) -> None:
    say.text(tr("Good pairs that were in stock before the first recorded day."))
    _record_form(stored, model, OPENING, [])


def _record_form(
    stored: Season, model: str, since: datetime, expected: list[Entry], shift: Span | None = None
) -> None:
    planned = {(e.colour, e.size): e.good + e.scrap for e in expected}
    seen = [e for e in stored.ledger.entries if (e.model, e.since) == (model, since)]
    seen = [entry for entry in seen if not shift or entry.shift == shift.start]
    if seen:
        say.caption(tr("This is already recorded. Saving replaces it."))
    form = st.container()
    uploaded = _uploaded(stored, model, since)
    if uploaded is not None:
        counts = {cell: (pairs, 0) for cell, pairs in uploaded.items()}
    else:
        counts = {}
        for each in seen or expected:  # a day's shifts add up
            good, scrap = counts.get((each.colour, each.size), (0, 0))
            counts[each.colour, each.size] = good + each.good, scrap + each.scrap
    cells = in_form_order({*counts, *planned})
    frame = pd.DataFrame(
        [(_name(cell), planned.get(cell, 0), *counts.get(cell, (0, 0))) for cell in cells],
        columns=["boot", "planned", "good", "scrap"],
    ).astype({"boot": str, "planned": int, "good": int, "scrap": int})
    boots = _boots(stored, model, cells)
    key = f"made-{model}-{since}-{shift}-{hash(frame.to_csv())}"
    with form, st.form(f"record-{model}-{since}-{shift}", border=False):
        st.data_editor(
            frame,
            column_config=_columns(boots),
            column_order=["boot", "good"] if since == OPENING else None,
            num_rows="dynamic",
            hide_index=True,
            height="content",
            key=key,
            alt=tr("Pairs made"),
        )
        if since.date() > stored.today:
            label = tr("This day has not come yet. Record it all the same")
            st.checkbox(label, key=f"future-{model}-{since}")
        with st.container():  # always there, so that what follows keeps its place
            if doubt := st.session_state.get(f"doubt-{key}"):
                st.checkbox(tr("The count is right. Record it all the same"), key=f"sure-{doubt}")
        with st.container(horizontal=True):
            arguments = key, frame, boots, model, since, seen, shift
            st.form_submit_button(
                tr("Record these pairs"),
                type="primary",
                on_click=_save,
                args=arguments,
            )
            if seen and st.form_submit_button(tr("Delete this record")):
                with say.refusals():
                    record(access.database(), model, since, [], seen, shift=shift)
                    say.done(tr("Deleted."))


def _name(cell: Cell) -> str:
    return f"{cell[1]} · {cell[0]}"  # the size first, since a phone may cut a long colour short


def _boots(stored: Season, model: str, shown: Sequence[Cell]) -> dict[str, Cell]:
    """Every colour in every size, by name."""
    orders = [order for order in stored.orders if order.model == model]
    colours = {*(order.colour for order in orders), *(colour for colour, _ in shown)}
    sizes = {*sizes_of(orders), *(size for _, size in shown)}
    return {_name(cell): cell for cell in in_form_order(product(colours, sizes))}


def _columns(boots: Mapping[str, Cell]) -> dict[str, Any]:
    """Size and colour share one, or a phone would have no room for the headings."""
    pick, number = st.column_config.SelectboxColumn, st.column_config.NumberColumn
    counted: dict[str, Any] = {"min_value": 0, "max_value": MOST_PAIRS, "step": 1, "default": 0}
    return {
        "boot": pick(tr("Boot"), options=list(boots), width=120),
        "planned": number(
            tr("Planned"),
            help=tr("Pairs to inject, with any rejects allowed for."),
            disabled=True,
            width=60,
            default=0,
        ),
        "good": number(tr("Good"), width=76, **counted),
        "scrap": number(
            tr("Scrap"), help=tr("Scrapped pairs are still to make."), width=68, **counted
        ),
    }


def _uploaded(stored: Season, model: str, since: datetime) -> Pairs | None:
    with st.expander(tr("Fill the grid from a file")), say.refusals():
        label = tr("A file with the columns model, colour, size and pairs")
        key = f"produced-{model}-{since}-{stored.revision}"
        if file := st.file_uploader(label, FILE_TYPES, key=key, max_upload_size=MOST_MEGABYTES):
            made, findings = read_produced(cached_sheets(file.getvalue()), stored.orders)
            show_findings(findings)
            if others := sum(pairs for item, pairs in made.items() if item[0] != model):
                say.warning(tr("Pairs of other models, not recorded here: {n}.", n=others))
            if not findings.problems:
                return {(colour, size): n for (of, colour, size), n in made.items() if of == model}
    return None


def _save(
    key: str,
    frame: pd.DataFrame,
    boots: Mapping[str, Cell],
    model: str,
    since: datetime,
    seen: list[Entry],
    shift: Span | None,
) -> None:
    state = st.session_state[key]
    edits = {int(at): cells for at, cells in state["edited_rows"].items()}
    rows = [row | edits.get(at, {}) for at, row in enumerate(frame.to_dict("records"))]
    rows = [row for at, row in enumerate(rows) if at not in state["deleted_rows"]]
    with say.in_callback():
        entries = [
            _entry(row, boots, model, since)._replace(shift=shift.start if shift else None)
            for row in rows + state["added_rows"]
            if _is_filled(row)
        ]
        if len({(entry.colour, entry.size) for entry in entries}) < len(entries):
            raise InputError(tr("A colour and size is listed twice. Keep one row for each."))
        if not entries and not seen:
            raise InputError(tr("Add a row first. For a day with nothing made, give it 0 pairs."))
        doubt = st.session_state[f"doubt-{key}"] = doubt_about(stored_season(), entries)
        if doubt and not st.session_state.get(f"sure-{doubt}"):
            raise InputError(doubt)
        future = st.session_state.get(f"future-{model}-{since}", False)
        record(access.database(), model, since, entries, seen, future, shift)
        good = sum(entry.good for entry in entries)
        say.later(plural("{n} good pair recorded.", "{n} good pairs recorded.", good))


def _is_filled(row: Mapping[Any, Any]) -> bool:
    return any(row.get(name) for name in ("boot", "good", "scrap"))


def _entry(row: Mapping[Any, Any], boots: Mapping[str, Cell], model: str, since: datetime) -> Entry:
    if not row.get("boot"):
        raise InputError(tr("Give every row its colour and size."))
    good, scrap = (int(row.get(name) or 0) for name in ("good", "scrap"))
    return Entry(model, since, *boots[row["boot"]], good, scrap)

from typing import Any

import streamlit as st

from shoesched.domain.errors import InputError
from shoesched.domain.language import tr
from shoesched.domain.moulds import Mounted
from shoesched.domain.names import PAPER_COLOURS, PAPER_SIZES, Colour, size_key
from shoesched.domain.orders import Order, compounds_of, sizes_of
from shoesched.importing.settings_file import MOST_ARMS
from shoesched.reporting.settings import setting_text
from shoesched.ui import say
from shoesched.ui.views.setup.scope import Scope, date_column


def machine_form(scope: Scope, orders: list[Order]) -> None:
    machine = scope.machine
    with scope.form("machine"):
        columns = st.columns(6, vertical_alignment="bottom")
        arms = columns[0].number_input(
            tr("Arms"), 1, MOST_ARMS, machine.arms, disabled=scope.is_locked
        )
        values: dict[str, Any] = {"arms": arms}
        for column, key, label, note in zip(
            columns[1:5],
            ("pairs_per_hour", "mould_change_minutes", "colour_change_minutes", "scrap_percent"),
            (
                tr("Pairs an hour"),
                tr("Mould change, minutes"),
                tr("Colour change, minutes"),
                tr("Rejects, %"),
            ),
            (
                tr("With every arm working."),
                tr("For one mould. Every arm stops."),
                tr("For one injection point: sole or contour. Every arm stops."),
                tr("Plans make this many more, so that enough are good."),
            ),
            strict=True,
        ):
            now = float(getattr(machine, key))
            values[key] = column.number_input(
                label, 0.0, None, now, 1.0, "%g", help=note, disabled=scope.is_locked
            )
        keep_top = columns[5].number_input(
            tr("Moulds to keep (y)"),
            min_value=0,
            value=machine.keep_top,
            placeholder=tr("As many as arms"),
            help=tr(
                "The paper's y: one packing keeps a mounted mould only if its size is among "
                "the block's y largest quantities."
            ),
            disabled=scope.is_locked,
        )
        values["keep_top"] = "arms" if keep_top is None else keep_top
        say.heading(tr("On the machine at the start"))
        values |= setup_inputs(
            machine.colour, machine.moulds, machine.arms, orders, scope.is_locked
        )
        values["moulds"] = values["moulds"][:arms]
        left, right = st.columns(2)
        with left:
            copies = _copies_editor(scope)
            values["colour_change_table"] = _change_table_editor(scope, orders)
        with right:
            values["moulds_away"] = moulds_away_editor(scope)
            values["compounds_away"] = compounds_editor(scope, orders)
        if scope.submitted(tr("Save the machine")):
            with say.refusals():
                scope.save(scope.of("machine", values | {"mould_copies": _by_size(copies)}))


def _copies_editor(scope: Scope) -> list[dict[str, Any]]:
    columns = {
        "size": st.column_config.TextColumn(tr("Size")),
        "copies": st.column_config.NumberColumn(tr("Moulds"), min_value=1, step=1, default=2),
    }
    rows = [{"size": size, "copies": n} for size, n in scope.machine.mould_copies.items()]
    return scope.rows_editor(setting_text("mould_copies"), rows, columns, f"copies-{scope.model}")


def _change_table_editor(scope: Scope, orders: list[Order]) -> list[dict[str, Any]]:
    columns = {
        "from": _compound_column(tr("Taken out"), scope, orders),
        "to": _compound_column(tr("Put in"), scope, orders),
        "minutes": st.column_config.NumberColumn(tr("Minutes"), min_value=0),
    }
    key = "colour_change_table"
    return scope.editor(setting_text(key), "machine", key, columns)


def compounds_editor(scope: Scope, orders: list[Order]) -> list[dict[str, Any]]:
    columns = {
        "colour": _compound_column(tr("Compound"), scope, orders),
        "back": date_column(tr("Arrives on")),
    }
    return scope.editor(setting_text("compounds_away"), "machine", "compounds_away", columns)


def _compound_column(label: str, scope: Scope, orders: list[Order]) -> Any:
    machine = scope.machine
    listed = {name for row in machine.colour_change_table for name in (row.old, row.new)}
    listed |= {
        *(compounds_of(orders) or PAPER_COLOURS),
        *(c.colour for c in machine.compounds_away),
    }
    return st.column_config.SelectboxColumn(label, options=sorted(listed))


def _by_size(rows: list[dict[str, Any]]) -> dict[str, Any]:
    copies = {row["size"]: row["copies"] for row in rows if len(row) == 2}
    if len(copies) < len(rows):
        message = tr("Give each size once, with its number of moulds.")
        raise InputError(
            tr("{where}: {message}", where=setting_text("mould_copies"), message=message)
        )
    return copies


def setup_inputs(
    colour: Colour | None, moulds: Mounted, arms: int, orders: list[Order], is_locked: bool = False
) -> dict[str, Any]:
    """The loaded colour and each arm's mould, as the settings file has them."""
    colours = sorted(map(str, {order.colour for order in orders} | {colour} - {None}))
    sizes = sorted({*(sizes_of(orders) or PAPER_SIZES), *filter(None, moulds)}, key=size_key)

    def pick(label: str, options: list[str], value: str | None, empty: str, width: int) -> str:
        index = options.index(value) if value else None
        choices = ["", *options]
        picked = st.selectbox(
            label,
            choices,
            0 if index is None else index + 1,
            format_func=lambda option: option or empty,
            accept_new_options=True,
            width=width,
            disabled=is_locked,
        )
        return picked or ""

    loaded = pick(tr("Colour"), colours, colour and str(colour), tr("Unknown"), 260)
    with st.container(horizontal=True):
        held = [
            pick(tr("Arm {n}", n=arm), sizes, size, tr("empty"), 100)
            for arm, size in enumerate([*moulds, *[None] * arms][:arms], 1)
        ]
    while held and not held[-1]:
        held.pop()
    return {"colour": loaded, "moulds": held}


def moulds_away_editor(scope: Scope) -> list[dict[str, Any]]:
    columns = {"size": st.column_config.TextColumn(tr("Size")), "back": date_column(tr("Back on"))}
    return scope.editor(tr("Moulds away or on order"), "machine", "moulds_away", columns)

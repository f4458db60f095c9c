"""A what-if's changes as stored: TOML, since settings are."""

import tomllib
from collections.abc import Iterable
from typing import Any

import tomli_w

from shoesched.domain.changes import (
    AddOrder,
    Change,
    LeaveOut,
    LineName,
    MoreOf,
    MoveDate,
    NewMoulds,
    NewValue,
    Scale,
)
from shoesched.domain.settings import Setting
from shoesched.store.formats.orders import orders_from_json, orders_json
from shoesched.store.formats.settings import value_from_stored, value_stored


def changes_text(changes: Iterable[Change]) -> str:
    rows = [{key: item for key, item in _row(c).items() if item is not None} for c in changes]
    return tomli_w.dumps({"changes": rows})


def changes_from_text(text: str) -> tuple[Change, ...]:
    return tuple(map(_change, tomllib.loads(text)["changes"]))


def _row(change: Change) -> dict[str, Any]:
    match change:
        case NewValue(setting, value):
            return {"kind": "value", "value": value_stored(setting, value), **setting._asdict()}
        case MoreOf(setting, items):
            return {"kind": "more", "value": value_stored(setting, items), **setting._asdict()}
        case NewMoulds(model, sizes, delivery):
            return {"kind": "moulds", "model": model, "sizes": sizes, "delivery": delivery}
        case LeaveOut(lines):
            return {"kind": "leave-out", "lines": lines}
        case MoveDate(lines, due):
            return {"kind": "move", "lines": lines, "due": due}
        case Scale(model, percent, lines):
            return {"kind": "scale", "model": model, "percent": percent, "lines": lines}
        case AddOrder(order):
            return {"kind": "order", "order": orders_json([order])}


def _change(row: dict[str, Any]) -> Change:
    lines = tuple(LineName(*line) for line in row.get("lines", ()))
    match row["kind"]:
        case "value" | "more":
            setting = Setting(row["section"], row["key"], row.get("model"))
            kind = NewValue if row["kind"] == "value" else MoreOf
            return kind(setting, value_from_stored(setting, row["value"]))
        case "moulds":
            return NewMoulds(row.get("model"), tuple(row["sizes"]), row.get("delivery"))
        case "leave-out":
            return LeaveOut(lines)
        case "move":
            return MoveDate(lines, row["due"])
        case "scale":
            return Scale(row["model"], row["percent"], lines)
        case _:
            return AddOrder(*orders_from_json(row["order"]))

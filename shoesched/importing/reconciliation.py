"""An order file's rows, accounted for so that a planner can check them against its source."""

from collections import Counter, defaultdict

from shoesched.domain.language import list_text, plural, tr
from shoesched.importing.headers import Role, role_names
from shoesched.importing.layout import Layout
from shoesched.importing.reading import Reading, Tally
from shoesched.importing.standing import Standing, standing_names


def reconciliation_text(reading: Reading) -> str:
    pairs = Counter({Standing.MAKE: 0})
    for tally in reading.tallies:
        pairs[Standing.MAKE] += tally.to_make
        pairs[Standing.DELIVERED] += tally.delivered
        is_order = tally.standing in (Standing.MAKE, Standing.DELIVERED)
        pairs[Standing.CANCELLED if is_order else tally.standing] += tally.aside
    parts = {
        Standing.MAKE: tr("{n} to make", n=pairs[Standing.MAKE]),
        Standing.DELIVERED: tr("{n} delivered", n=pairs[Standing.DELIVERED]),
        Standing.CANCELLED: tr("{n} cancelled", n=pairs[Standing.CANCELLED]),
        Standing.HELD: tr("{n} on hold, draft or inactive", n=pairs[Standing.HELD]),
        Standing.OTHER: tr("{n} in quotes, returns and the like", n=pairs[Standing.OTHER]),
        Standing.SKIPPED: tr("{n} hidden or struck through", n=pairs[Standing.SKIPPED]),
    }
    return tr(
        "{lines} and {pairs} in the file: {parts}.",
        lines=plural("{n} line", "{n} lines", len(reading.tallies)),
        pairs=plural("{n} pair", "{n} pairs", pairs.total()),
        parts=", ".join(
            text for kind, text in parts.items() if pairs[kind] or kind is Standing.MAKE
        ),
    )


def groups(reading: Reading) -> dict[str, list[Tally]]:
    """By title. Each row of the file is in just one."""
    rows: dict[Standing, list[Tally]] = defaultdict(list)
    for tally in reading.tallies:
        rows[tally.standing].append(tally)
    return {
        plural("{group}: {n} line", "{group}: {n} lines", len(own), group=name): own
        for standing, name in standing_names().items()
        if (own := rows.get(standing))
    }


def machines_text(reading: Reading) -> str:
    models = sorted({order.model for order in reading.orders if order.is_planned})
    if len(models) < 2:
        return tr("Each model is planned on a machine of its own.")
    return tr(
        "Each model is planned on a machine of its own, so this file needs {n}: {models}.",
        n=len(models),
        models=list_text(models, most=20),
    )


def used_columns_text(layout: Layout) -> str:
    names: dict[str, list[str]] = defaultdict(list)
    labels = role_names() | {Role.PAIRS: tr("Sizes")}
    for column in layout.columns:
        if column.role is not Role.IGNORED:
            names[labels[column.role]].append(column.name)
    parts = (f"{label} ← {', '.join(own)}" for label, own in names.items())
    return tr("Columns used: {columns}.", columns="; ".join(parts))


def ignored_columns_text(layout: Layout) -> str:
    ignored = [column.heading for column in layout.of(Role.IGNORED) if column.heading]
    if not ignored:
        return ""
    return tr("Ignored columns: {columns}.", columns=list_text(ignored, most=len(ignored)))

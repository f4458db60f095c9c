"""What each column of an order file is, judged by its values as well as by its heading."""

import re
from collections import defaultdict
from collections.abc import Sequence
from datetime import date

from shoesched.domain.language import tr
from shoesched.domain.names import name_key
from shoesched.importing import vocabulary
from shoesched.importing.body import Body
from shoesched.importing.cells import Cell, Sheet, text_of
from shoesched.importing.dates import readings
from shoesched.importing.findings import Finding, Question
from shoesched.importing.headers import FITS, MARKS, PACKING, PARTS, Role, heading_words, role_names
from shoesched.importing.layout import Column, Layout
from shoesched.importing.moments import is_week
from shoesched.importing.questions import Asker
from shoesched.importing.rivals import keep_one_of_each, names_text, samples_text
from shoesched.importing.sizing import unsized_columns
from shoesched.importing.vocabulary import phrase, words_of

_COUNT = re.compile(r"\d{1,5}(?:[.,]0+)?|\d{1,3}[\s.,]\d{3}|\d(?:[.,]\d+)?[Ee]\+\d+")
_MARK_FOR = {Role.DELIVERED: Role.CLOSED, Role.REFUNDED: Role.CANCELLED}
_OF_DATES = (Role.DUE, Role.UPPERS, Role.CANCELLED, Role.CLOSED)
_OF_WORDS = (*MARKS, Role.ACTIVE, Role.UNIT, *FITS)
_SAMPLE = 500  # distinct values, which is plenty to tell a column's kind


def with_stated_roles(layout: Layout, asker: Asker) -> Layout:
    """Applies the answers such as `column:Notes=ignored`, asked for or not."""
    for column in layout.columns:
        for name in {column.name, column.letter}:
            if asker.given(f"column:{name}") is not None:
                question = column_question(column, "", list(Role))._replace(key=f"column:{name}")
                if role := asker.ask(question):
                    layout = layout.with_columns([column.stated_as(Role(role))])
    return layout


def column_question(column: Column, why: str, roles: Sequence[Role]) -> Question:
    names = role_names()
    text = f"{why} {tr('What is the column {column}?', column=column.name)}".strip()
    return Question(f"column:{column.name}", text, {r: names[r] for r in (Role.IGNORED, *roles)})


def settle_columns(body: Body, sheet: Sheet, asker: Asker) -> None:
    """Leaves the body with the layout by which it is to be read."""
    _Judge(body, asker).settle(sheet)


class _Judge:
    def __init__(self, body: Body, asker: Asker) -> None:
        self._body, self._asker = body, asker
        self._is_plan = any(phrase(c.heading) in vocabulary.PLAN_SIGNS for c in body.layout.columns)

    def settle(self, sheet: Sheet) -> None:
        body = self._body
        unsized = [column.stated_as(Role.PAIRS) for column in unsized_columns(body)]
        body.layout = body.layout.with_columns(c._replace(is_stated=False) for c in unsized)
        judged = [c._replace(role=self._role(c)) for c in body.layout.columns if not c.is_stated]
        body.layout = body.layout.with_columns(judged)
        self._ask_about_hidden(sheet)
        self._warn_of_payment_dates()
        keep_one_of_each(body, self._asker)
        if body.layout.of(Role.SOLE) and body.layout.of(Role.CONTOUR):
            body.layout = body.layout.ignoring(body.layout.of(Role.COLOUR))
        if not body.layout.of(Role.PAIRS, Role.QUANTITY, Role.OPEN) and body.layout.of(Role.SIZE):
            counts = body.layout.of(Role.TOTAL) or body.layout.of(Role.CARTONS)
            body.layout = body.layout.with_columns(c.stated_as(Role.QUANTITY) for c in counts[:1])
        self._ask_about_variants()

    def _role(self, column: Column) -> Role:
        role = column.role
        if role is Role.ORDER and column.doubt:
            return self._order_or_other(column)
        if role in (Role.PAIRS, Role.ORDER, Role.CUSTOMER, Role.COLOUR, Role.DUE, Role.TOTAL):
            return role
        if column.size and role in PARTS:
            return role
        if self._is_plan and phrase(column.heading) in vocabulary.PLAN_RESULTS:
            return Role.IGNORED
        values = self._body.values(column)[:_SAMPLE]
        phrases = {phrase(cell) for cell in values} - vocabulary.NOTHING
        if role is Role.IGNORED:
            return self._unknown(column, values, phrases)
        if role is Role.MODEL and column.doubt and _are_line_numbers(phrases):
            if len(self._body.layout.of(Role.MODEL)) > 1:
                return Role.IGNORED
            return self._ask(column, _holds(values), [Role.MODEL])
        if role in (Role.SOLE, Role.CONTOUR, Role.MODEL):
            is_material = any(vocabulary.MATERIALS.intersection(words_of(v)) for v in values)
            if role is Role.MODEL:
                is_material &= "material" in heading_words(column.heading)
            return Role.IGNORED if is_material and self._body.layout.of(Role.COLOUR) else role
        if role is Role.UPPERS and column.doubt and phrases and not any(map(readings, values)):
            return Role.IGNORED
        if role is Role.QUANTITY and phrases and phrases <= vocabulary.UNITS.keys():
            return Role.UNIT
        if role in (*PARTS, *PACKING, Role.UNIT, *FITS) and not phrases:
            return Role.IGNORED
        if role in PARTS and column.doubt:
            return self._count_or_mark(column, values, phrases)
        if role is Role.STATUS and column.doubt:
            # "State" may be a province, and "Type" a kind of boot.
            known = {p for p in phrases if len(p) > 2} & vocabulary.STATUSES.keys()
            return role if known else self._unknown(column, values, phrases)
        if role is Role.UNIT and column.doubt and not any(map(str.isalpha, "".join(phrases))):
            return self._unknown(column, values, phrases)
        if role is Role.CANCELLED and column.doubt:
            return self._cancellation_or_window(column)
        return role

    def _order_or_other(self, column: Column) -> Role:
        """Beside a surer order number, "Name" is the customer's, and "No." may be the item's."""
        layout, heading = self._body.layout, phrase(column.heading)
        if all(other.doubt >= column.doubt for other in layout.of(Role.ORDER)):
            return Role.ORDER
        values = self._body.values(column)[:_SAMPLE]
        if heading == "name" and not layout.of(Role.CUSTOMER):
            return Role.CUSTOMER
        is_varied = len(values) > 1 and not _are_line_numbers(set(map(phrase, values)))
        if heading == "no" and is_varied and not layout.of(Role.MODEL):
            return self._ask(column, _holds(values), [Role.MODEL])
        return Role.IGNORED

    def _count_or_mark(self, column: Column, values: list[Cell], phrases: set[str]) -> Role:
        mark = _MARK_FOR.get(column.role, Role.ACTIVE)
        if not any(map(_is_count, values)):
            return mark
        if phrases <= vocabulary.YES | vocabulary.NO and phrases & vocabulary.YES:
            return self._ask(column, tr("A 1 could be one pair, or a yes."), [column.role, mark])
        return column.role

    def _cancellation_or_window(self, column: Column) -> Role:
        """In wholesale, a cancel date is the last day on which the order may ship."""
        rows, dues = self._body.rows, self._body.layout.of(Role.DUE)
        dated = [row for row in rows if readings(row.cells[column.place])]
        if dated and len(dated) == len(rows):
            return Role.DUE
        for row in dated[:_SAMPLE]:
            last = max(readings(row.cells[column.place]).values())
            if any(day <= last for due in dues for day in readings(row.cells[due.place]).values()):
                why = tr("Its dates could be cancellations, or the last days to ship.")
                return self._ask(column, why, [Role.CANCELLED, Role.DUE])
        return Role.CANCELLED

    def _unknown(self, column: Column, values: list[Cell], phrases: set[str]) -> Role:
        words = heading_words(column.heading)
        ending = {p for p in phrases if vocabulary.STATUSES.get(p, "make") != "make"}
        is_invoiced = set(words) - {"qty"} <= vocabulary.INVOICED and set(words) - {"qty"}
        if is_invoiced and not phrases <= vocabulary.NO and all(map(_is_count, values)):
            is_told = self._body.layout.of(Role.DELIVERED, Role.OPEN)
            return Role.IGNORED if is_told else self._ask(column, _holds(values), [Role.DELIVERED])
        if vocabulary.HARMLESS_WORDS.intersection(words):
            self._warn_of_cancelling_notes(column, values)
            return Role.IGNORED
        if phrases <= vocabulary.NO or " ".join(words) in vocabulary.HARMLESS_HEADINGS:
            return Role.IGNORED
        if ending:
            return Role.STATUS
        if any(vocabulary.UNITS.get(p) == "several" for p in phrases):
            return self._ask(column, _holds(values), [Role.UNIT])
        if len(phrases) > 1 and any(len(p) > 1 and p in vocabulary.SCALES for p in phrases):
            return self._ask(column, _holds(values), [Role.SCALE])
        if len(phrases) > 1 and phrases <= vocabulary.WIDTHS.keys() and "ee" in phrases:
            return self._ask(column, _holds(values), [Role.WIDTH])
        is_weighty = bool(vocabulary.WEIGHTY_WORDS.intersection(words))
        if vocabulary.LABEL_WORDS.intersection(words) and not is_weighty:
            return Role.IGNORED
        filled = [cell for cell in values if phrase(cell) in phrases]
        if 2 * sum(map(_is_count, filled)) > len(filled):
            ordered = Role.QUANTITY if self._body.layout.of(Role.SIZE) else Role.PAIRS
            return self._ask(column, _holds(values), [ordered, *PARTS, *PACKING])
        if 2 * sum(map(_is_day, filled)) > len(filled):
            return self._ask(column, _holds(values), _OF_DATES)
        return self._ask(column, _holds(values), _OF_WORDS) if is_weighty else Role.IGNORED

    def _ask(self, column: Column, why: str, roles: Sequence[Role]) -> Role:
        self._asker.ask(column_question(column, why, roles))
        return Role.IGNORED  # an answer is applied before any column is judged

    def _ask_about_hidden(self, sheet: Sheet) -> None:
        body = self._body
        hidden = [
            column
            for column in body.layout.columns
            if column.place in sheet.hidden_columns
            and column.role not in (Role.IGNORED, Role.TOTAL, Role.CUSTOMER)
            and body.values(column)
        ]
        if hidden:
            text = tr("Hidden columns: {columns}.", columns=names_text(hidden))
            if self._asker.skips("hidden-columns", text):
                body.layout = body.layout.ignoring(hidden)

    def _ask_about_variants(self) -> None:
        """A code for each size, read as a model, would give each size a machine of its own."""
        layout = self._body.layout
        models = [column for column in layout.of(Role.MODEL) if column.doubt]
        if not models or not layout.of(Role.SIZE):
            return
        line = layout.of(Role.ORDER, Role.COLOUR, Role.SOLE, Role.CONTOUR)
        sizes, codes = defaultdict(set), defaultdict(set)
        for row, size in zip(
            self._body.rows, self._body.cells(layout.of(Role.SIZE)[0]), strict=True
        ):
            code = name_key(text_of(row.cells[models[0].place]))
            sizes[code].add(size)
            codes[tuple(row.cells[c.place] for c in line)].add(code)
        if all(len(own) == 1 for own in sizes.values()) and any(
            len(set().union(*(sizes[code] for code in own))) > 1 for own in codes.values()
        ):
            why = tr("Its value changes with the size, and each model gets a machine of its own.")
            self._ask(models[0], why, [Role.MODEL])

    def _warn_of_payment_dates(self) -> None:
        layout = self._body.layout
        words = {word for column in layout.of(Role.IGNORED) for word in words_of(column.heading)}
        for column in layout.of(Role.DUE) if words & {"terms", "reglement"} else ():
            if len(layout.of(Role.DUE)) == 1 and not column.doubt and not column.is_stated:
                message = tr("The file has payment terms. Check that this is the date to ship.")
                self._body.findings.warnings.append(Finding(message, column=column.name))

    def _warn_of_cancelling_notes(self, column: Column, values: list[Cell]) -> None:
        for cell in values:
            if {"cancelled", "annule"}.intersection(words_of(cell)):
                message = tr("This note speaks of cancelling, but notes are not read.")
                self._body.findings.warnings.append(self._body.finding_at([column], cell, message))


def _is_count(cell: Cell) -> bool:
    return bool(_COUNT.fullmatch(text_of(cell)))


def _are_line_numbers(phrases: set[str]) -> bool:
    return all(map(str.isdecimal, phrases)) and min(map(int, phrases), default=0) in (1, 10)


def _is_day(cell: Cell) -> bool:
    return (
        isinstance(cell, date)
        or (not text_of(cell).isdecimal() and bool(readings(cell)))
        or is_week(cell)
    )


def _holds(values: list[Cell]) -> str:
    return tr("Values such as {values} may change the orders.", values=samples_text(values))

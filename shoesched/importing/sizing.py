"""Sizes that a heading or a cell does not give whole. Different moulds must never merge."""

import re
from collections.abc import Mapping

from shoesched.domain.language import tr
from shoesched.importing import vocabulary
from shoesched.importing.body import Body
from shoesched.importing.cells import Row, folded, text_of
from shoesched.importing.dates import readings
from shoesched.importing.findings import Finding, Question
from shoesched.importing.headers import Role, size_in, size_lead
from shoesched.importing.layout import Column, needs_scale
from shoesched.importing.questions import Asker, rows_text
from shoesched.importing.vocabulary import phrase

_NO_SUFFIX = "none"
_SYSTEMS = ("US", "UK", "EU")
_DAY_AND_MONTH = re.compile(r"\d\d? [a-z]{3,4}|[a-z]{3,4} \d\d?")


def unsized_columns(body: Body) -> list[Column]:
    """Those with pairs, under a date that Excel made of a size such as 7-8."""
    return [
        column
        for column in body.layout.of(Role.IGNORED)
        if not column.is_stated
        and not body.layout.of(Role.SIZE)
        and _is_date(column.heading)
        and any(text_of(cell).isdecimal() for cell in body.values(column))
    ]


def _is_date(heading: str) -> bool:
    is_short = _DAY_AND_MONTH.fullmatch(folded(heading))
    return bool(readings(f"{heading} 2000" if is_short else heading))


def _are_positions(columns: list[Column]) -> bool:
    numbers = [re.sub(r"^[ST]", "", column.size) for column in columns]
    return (
        len(columns) > 1
        and numbers == [str(n) for n in range(1, len(columns) + 1)]
        and bool(size_lead(columns[0].heading) or columns[0].heading[0] in "0STst")
    )


class Sizing:
    def __init__(self, body: Body, asker: Asker) -> None:
        self._body, self._asker = body, asker
        columns, self._scales = body.layout.of(Role.PAIRS), body.layout.of(Role.SCALE)
        self._positions = _are_positions(columns)
        self._unsized = columns if self._positions else [c for c in columns if _is_date(c.heading)]
        self._fits = [
            column
            for column in self._scales + body.layout.of(Role.WIDTH)
            if len(phrases := set(map(phrase, body.values(column)))) > 1
            or not phrases <= vocabulary.USUAL_FITS
        ]
        self.is_needed = bool(self._unsized or self._fits)
        self._known: dict[tuple[object, ...], str] = {}

    def whole(self, row: Row, pairs: Mapping[str, int]) -> dict[str, int]:
        fit = tuple(row.cells[column.place] for column in self._scales + self._fits)
        sized: dict[str, int] = {}
        for size, count in pairs.items():
            if (size, fit) not in self._known:
                self._known[size, fit] = self._fitted(row, self._named(row, size))
            whole = self._known[size, fit]
            sized[whole] = sized.get(whole, 0) + count
        return sized

    def _named(self, row: Row, size: str) -> str:
        places = [column.size for column in self._unsized]
        if size not in places:
            return size
        first, last, key = self._unsized[0], self._unsized[-1], "sizes"
        if self._positions:
            text = tr(
                "{first} to {last} are positions in a size scale, not sizes.",
                first=first.name,
                last=last.name,
            )
            if scale := " ".join(text_of(row.cells[c.place]) for c in self._scales).strip():
                key, text = f"sizes:{scale}", f"{scale}: {text}"
        else:
            text = tr(
                "Columns {first} to {last} are headed by dates: Excel has converted sizes such as "
                "7-8.",
                first=first.letter,
                last=last.letter,
            )
        text += " " + tr("Give their sizes in order, with commas between.")
        example = ",".join(str(7 + n) for n in range(len(places)))

        def sizes(answer: str) -> list[str]:
            found = [size_in(part) or "" for part in answer.split(",")]
            return found if all(found) and len(set(found)) == len(found) == len(places) else []

        answer = self._asker.ask(Question(key, text, {}, example), sizes)
        return sizes(answer)[places.index(size)] if answer else size

    def _fitted(self, row: Row, size: str) -> str:
        suffixes = []
        for column in self._fits:
            value = phrase(row.cells[column.place])
            if column.role is Role.WIDTH and value:
                suffixes.append(self._suffix(row, column, vocabulary.WIDTHS))
            elif value and not self._positions:
                is_system = vocabulary.SCALES.get(value) in _SYSTEMS
                if needs_scale(size) or (is_system and needs_scale(size.rstrip("GP") or size)):
                    suffixes.append(self._suffix(row, column, vocabulary.SCALES))
        whole = size + "".join(sorted(suffixes, key=_SYSTEMS.__contains__))
        if whole != size and size_in(whole) != whole:
            message = tr("{size} is not a size. Check the scale and the width.", size=whole)
            self._body.findings.problems.append(Finding(message, row.number))
        return whole

    def _suffix(self, row: Row, column: Column, known: Mapping[str, str]) -> str:
        cell = row.cells[column.place]
        if suffix := known.get(phrase(cell)):
            return suffix
        suffixes = "PGWYT" if column.role is Role.SCALE else dict.fromkeys(known.values())
        options = {suffix: f"8{suffix}" for suffix in suffixes} | {_NO_SUFFIX: "8"}
        text = tr(
            '{rows}: {column} is "{value}". Which mould is a size 8 there?',
            rows=rows_text(self._body.rows_with(column, {cell})),
            column=column.name,
            value=text_of(cell),
        )
        answer = self._asker.ask(Question(f"{column.role}:{text_of(cell)}", text, options))
        return "" if answer in (None, _NO_SUFFIX) else answer

"""What the reader has to say about a file."""

from collections.abc import Mapping
from dataclasses import dataclass, field
from typing import NamedTuple

from shoesched.domain.errors import InputError
from shoesched.domain.language import plural, tr

_MOST_PRINTED = 200


class Question(NamedTuple):
    key: str  # as `--answer` takes it
    text: str
    options: Mapping[str, str]  # a label for each answer; none if the answer is typed
    example: str = ""  # of a typed answer
    fallback: str | None = None  # a command goes on with this, and warns
    lasts: bool = True  # the answer holds for later files of this layout


class Finding(NamedTuple):
    message: str  # what is wrong, and the remedy
    row: int | None = None  # as the file numbers it
    column: str = ""
    value: str = ""
    question: Question | None = None  # whose answer would settle it

    def __str__(self) -> str:
        place = [tr("Row {row}", row=str(self.row))] if self.row else []
        place += [tr("column {column}", column=self.column)] if self.column else []
        place += [f'"{self.value[:60]}"'] if self.value else []
        where = ", ".join(place)
        return f"{where[0].upper()}{where[1:]}: {self.message}" if where else self.message


@dataclass
class Findings:
    problems: list[Finding] = field(default_factory=list)  # any one stops the import
    warnings: list[Finding] = field(default_factory=list)

    def refuse_if_any(self) -> None:
        if self.problems:
            lines = [str(problem) for problem in self.in_order()[:_MOST_PRINTED]]
            if (more := len(self.problems) - _MOST_PRINTED) > 0:
                lines.append(plural("And {n} more problem.", "And {n} more problems.", more))
            raise InputError("\n".join(lines))

    @property
    def questions(self) -> list[Question]:
        return [found.question for found in (*self.problems, *self.warnings) if found.question]

    def in_order(self) -> list[Finding]:
        return sorted(self.problems, key=lambda problem: problem.row or 0)

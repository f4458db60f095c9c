"""What a file alone cannot settle. The app shows a question; a command names its flag."""

import shlex
from collections.abc import Callable, Iterable, Mapping
from itertools import groupby

from shoesched.domain.language import list_text, tr
from shoesched.importing.findings import Finding, Findings, Question


def answer_key(text: str) -> str:
    return " ".join(text.casefold().split())


class Asker:
    def __init__(self, answers: Mapping[str, str], findings: Findings) -> None:
        self._answers = {answer_key(key): answer.strip() for key, answer in answers.items()}
        self._findings, self._asked = findings, set[str]()
        self.used: set[str] = set()

    def given(self, key: str) -> str | None:
        self.used.add(answer_key(key))
        return self._answers.get(answer_key(key))

    def ask(self, question: Question, fits: Callable[[str], object] | None = None) -> str | None:
        """The answer, or else the fallback. `fits` passes answers beyond the options."""
        answer = self.given(question.key)
        for option in question.options:
            if answer and answer_key(option) == answer_key(answer):
                return option
        if answer and fits and fits(answer):
            return answer
        if question.key not in self._asked:
            self._asked.add(question.key)
            self._note(question, answer)
        return question.fallback

    def skips(self, key: str, text: str) -> bool:
        """Whether to leave out what is out of sight.

        Never remembered: a filter left on next month would drop real orders.
        """
        options = {"read": tr("Read them"), "skip": tr("Leave them out")}
        return self.ask(Question(key, text, options, fallback="read", lasts=False)) == "skip"

    def _note(self, question: Question, unfit: str | None) -> None:
        answers = list(question.options) or [question.example]
        flags = [f"--answer {shlex.quote(f'{question.key}={answer}')}" for answer in answers]
        if len(answers) == 2:
            how = tr("Answer with {one} or {other}.", one=flags[0], other=flags[1])
        else:
            how = tr("Answer as in {flag}.", flag=flags[0])
        if len(answers) > 2:
            how += " " + tr("Other answers: {answers}.", answers=", ".join(answers[1:]))
        if unfit is not None:
            how = f"{tr('{answer} does not answer this.', answer=unfit)} {how}"
        elif question.fallback:
            taken = tr("Taken as: {answer}.", answer=question.options[question.fallback])
            self._findings.warnings.append(
                Finding(f"{question.text} {taken} {how}", question=question)
            )
            return
        self._findings.problems.append(Finding(f"{question.text} {how}", question=question))


def rows_text(numbers: Iterable[int]) -> str:
    """Such as "Rows 3, 7–9 and 12"."""
    rows = sorted(set(numbers))
    if len(rows) == 1:
        return tr("Row {row}", row=str(rows[0]))
    runs = ([n for _, n in run] for _, run in groupby(enumerate(rows), lambda at: at[1] - at[0]))
    spans = [text for r in runs for text in ([f"{r[0]}–{r[-1]}"] if len(r) > 2 else map(str, r))]
    return tr("Rows {rows}", rows=list_text(spans, most=30))

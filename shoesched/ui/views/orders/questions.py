"""The reader's questions, as widgets."""

from collections.abc import Callable, Mapping
from dataclasses import replace
from zoneinfo import available_timezones

import streamlit as st

from shoesched.domain.language import tr
from shoesched.importing.dates import order_text
from shoesched.importing.findings import Question
from shoesched.importing.moments import AS_WRITTEN
from shoesched.importing.reading import Choices, Reading
from shoesched.ui import say

_MOST_IN_A_ROW = 7  # options; more go in a list


class Interview:
    """Reads again after each round of answers, since one answer can raise another question."""

    def __init__(self, read: Callable[[Choices], Reading], choices: Choices, key: str) -> None:
        self._read, self._key = read, key
        self.choices, self.reading = choices, read(choices)
        self.asked: dict[str, Question] = {}
        self.is_complete = True

    def hold(self, remembered: Mapping[str, str]) -> None:
        while new := [q for q in self.reading.findings.questions if q.key not in self.asked]:
            self.asked |= {question.key: question for question in new}
            answers = {q.key: self._ask(q, remembered.get(q.key)) for q in new}
            given = {key: answer for key, answer in answers.items() if answer}
            self.is_complete &= len(given) == len(answers)
            self._revise(replace(self.choices, answers={**self.choices.answers, **given}))
        for question in self.reading.findings.questions:
            if answer := self.choices.answers.get(question.key):
                message = tr("{answer} does not answer this.", answer=answer)
                say.error(f"{message} {tr('For example: {example}', example=question.example)}")
        self._revise(self._ask_of_values())

    def lasting(self, remembered: Mapping[str, str]) -> Choices:
        """The choices to remember for this layout."""
        answers = {k: answer for k, answer in self.choices.answers.items() if self.asked[k].lasts}
        return replace(self.choices, answers={**remembered, **answers})

    def _revise(self, choices: Choices) -> None:
        if choices != self.choices:
            self.choices, self.reading = choices, self._read(choices)

    def _ask(self, question: Question, remembered: str | None) -> str | None:
        label, key = say.plain(question.text), f"answer-{self._key}-{question.key}"
        if remembered:
            label += f" :gray-badge[{tr('Answered last time')}]"
        if not question.options:
            hint = tr("For example: {example}", example=question.example)
            return st.text_input(label, remembered or "", key=key, placeholder=hint).strip()
        options = dict(question.options)
        if AS_WRITTEN in options:
            options |= {zone: zone for zone in sorted(available_timezones())}
        index = list(options).index(remembered) if remembered in options else None
        if len(options) > _MOST_IN_A_ROW:
            return st.selectbox(label, options, index, options.__getitem__, key=key, placeholder="")
        shown = {answer: say.plain(text) for answer, text in options.items()}
        return st.radio(label, shown, index, shown.__getitem__, key=key, horizontal=True)

    def _ask_of_values(self) -> Choices:
        reading, key = self.reading, self._key
        dates, same_as = None, dict(self.choices.same_as)
        if options := reading.date_options:
            example = reading.date_problem.value if reading.date_problem else ""
            dates = st.radio(
                say.plain(tr("Which date is {example}?", example=example)),
                options,
                None,
                format_func=lambda order: tr(
                    "{day} ({order})", day=options[order], order=order_text(order)
                ),
                key=f"dates-{key}",
            )
        for name, usual in reading.near_misses:
            if name not in self.choices.same_as:
                labels = {True: tr("Yes, the same"), False: tr("No, different")}
                question = say.plain(tr("Is {name} the same as {usual}?", name=name, usual=usual))
                same = st.radio(
                    question,
                    labels,
                    None,
                    labels.__getitem__,
                    key=f"same-{key}-{name}",
                    horizontal=True,
                )
                self.is_complete &= same is not None
                same_as |= {name: usual} if same else {}
        adding = reading.has_duplicates and st.checkbox(
            tr("Add duplicate rows together"), key=f"add-{key}"
        )
        return replace(self.choices, dates=dates, same_as=same_as, add_duplicates=adding)

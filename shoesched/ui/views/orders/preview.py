"""What importing a file would change, and the questions that only the stored book raises."""

from dataclasses import replace

import pandas as pd
import streamlit as st

from shoesched.domain.language import plural, tr
from shoesched.domain.ledger import Balance
from shoesched.domain.matching import NEW_LINE, Doubt
from shoesched.domain.orders import Key
from shoesched.domain.revision import Answers, Fate, Quantities, Revision, revise
from shoesched.importing.reading import Choices, Reading
from shoesched.reporting import imports
from shoesched.season.book import import_orders, remember_choices
from shoesched.season.state import Season
from shoesched.ui import access, say, widgets

_MOST_ASKED = 40  # more than this is a file of another kind, and the guesses are listed instead


def preview(reading: Reading, choices: Choices, season: Season, key: str) -> None:
    def revised(answers: Answers) -> Revision:
        return revise(season.ledger, reading.lines, reading.absent, answers, reading.delivered)

    answers = unasked = Answers(reading.quantities, unranked=reading.unranked)
    summary, revision, answered = st.container(), revised(answers), True
    if revision.doubts:
        lines, answered = _ask_which_lines(revision.doubts, key)
        revision = revised(answers := replace(answers, lines=lines))
    if revision.lowered and not reading.quantities:
        answers = replace(answers, quantities=_ask_quantities(revision, key))
        answered &= answers.quantities is not None
    if revision.blank_uppers:
        say.warning(imports.blank_uppers_text(revision))
        erase = st.checkbox(tr("Erase those dates; otherwise they are kept"), key=f"erase-{key}")
        answers = replace(answers, erase_uppers=erase)
    if revision.missing:
        answers = replace(answers, missing=_ask_about_missing(revision.missing, key))
    revision = revised(answers) if answers != unasked else revision

    with summary:
        say.text(imports.revision_text(revision))
    for warning in imports.open_balance_warnings(revision):
        say.warning(warning)
    if shipped := imports.shipped_text(revision):
        say.info(shipped)
    # Keyed by what is asked, so that a question raised by someone else's change is not skipped.
    asked = len(revision.doubts), len(revision.lowered), len(revision.blank_uppers)
    label, disabled = tr("Import these orders"), not answered
    if st.button(label, type="primary", disabled=disabled, key=f"import-{asked}"):
        database = access.database()
        revision = import_orders(
            database, reading.lines, reading.absent, answers, reading.delivered
        )
        remember_choices(database, reading.layout.signature, choices)
        st.session_state["uploads"] = st.session_state.get("uploads", 0) + 1
        st.session_state["next-tab-orders"] = tr("Order book")
        say.done(f"{imports.revision_text(revision)} {imports.shipped_text(revision)}".strip())
    if not answered:
        say.caption(tr("Answer the questions above first."))
    widgets.table(imports.revision_table(revision))


def _ask_which_lines(doubts: list[Doubt], key: str) -> tuple[dict[Key, str], bool]:
    """The answers so far, and whether every question has one."""
    answers, doubts = {}, sorted(doubts, key=lambda doubt: doubt.is_likely)
    for row, candidates, _, is_likely in doubts[:_MOST_ASKED]:
        labels = {line.order.id: imports.line_text(line) for line in candidates}
        labels[NEW_LINE] = tr("A new line")
        question = tr(
            "The file has {order}, {colour}, {pairs} pairs due {due}. Which line is that?",
            order=row.number,
            colour=row.colour,
            pairs=row.total_pairs,
            due=row.due,
        )
        shown = {line: say.plain(label) for line, label in labels.items()}
        picked = st.radio(
            say.plain(question),
            shown,
            0 if is_likely else None,
            shown.__getitem__,
            key=f"line-{key}-{row.key}",
        )
        if picked is not None:
            answers[row.key] = picked
    if guessed := doubts[_MOST_ASKED:]:
        say.warning("\n".join(map(imports.doubt_text, guessed)))
    return answers, len(answers) == len(doubts[:_MOST_ASKED])


def _ask_quantities(revision: Revision, key: str) -> Quantities | None:
    labels = {
        Quantities.OPEN: tr("Pairs have shipped: the file shows what is still to ship"),
        Quantities.ORDERED: tr("The order shrank: the file shows all that is ordered"),
    }
    question = say.plain(f"{imports.lowered_text(revision)} {tr('Why?')}")
    return st.radio(question, labels, None, labels.__getitem__, key=f"quantities-{key}")


def _ask_about_missing(missing: list[Balance], key: str) -> dict[str, Fate]:
    labels = {
        Fate.KEEP: tr("Keep"),
        Fate.REMOVE: tr("Remove"),
        Fate.SHIPPED: tr("Ship its stock, and remove"),
    }
    title = plural(
        "{n} stored line is not in the file.", "{n} stored lines are not in the file.", len(missing)
    )
    with st.container(border=True):
        say.text(f"{title} {tr('Choose for all, or row by row. A removed line frees its stock.')}")
        usual = st.segmented_control(
            tr("For all of them"),
            labels,
            default=Fate.KEEP,
            required=True,
            format_func=labels.__getitem__,
            key=f"missing-{key}",
            label_visibility="collapsed",
        )
        columns = [tr("What to do"), tr("Order"), tr("Customer"), tr("Colour"), tr("Due")]
        columns += [tr("Shipped"), tr("In stock"), tr("To make")]
        rows = [
            [
                labels[usual],
                b.order.number,
                b.order.customer,
                str(b.order.colour),
                b.order.due,
                *b.totals,
            ]
            for b in missing
        ]
        choice = st.column_config.SelectboxColumn(
            options=list(labels.values()), required=True, width=220
        )
        chosen = st.data_editor(
            pd.DataFrame(rows, columns=columns),
            column_config={
                columns[0]: choice,
                tr("Due"): st.column_config.DateColumn(format=widgets.DATE_FORMAT),
            },
            disabled=columns[1:],
            hide_index=True,
            key=f"fates-{key}-{usual}-{hash(tuple(line.order.id for line in missing))}",
            alt=title,
        )
    fates = {label: fate for fate, label in labels.items()}
    return {
        line.order.id: fates[label] for line, label in zip(missing, chosen[columns[0]], strict=True)
    }

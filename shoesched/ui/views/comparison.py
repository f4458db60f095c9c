"""Scenarios side by side."""

from collections.abc import Sequence

import pandas as pd
import streamlit as st

from shoesched.domain.language import number_text, plural, tr
from shoesched.domain.plan import Plan
from shoesched.reporting.measures import measures
from shoesched.ui import say, widgets


def comparison_answer(plans: Sequence[Plan], names: Sequence[str], baseline: int) -> None:
    def rank(place: int) -> tuple[float, ...]:
        """A plan with more hours to work in is no fair rival."""
        return plans[place].figures.added_hours, *plans[place].rank

    best = min(reversed(range(len(plans))), key=rank)
    figures, base = plans[best].figures, plans[baseline].figures
    sentence = plural(
        "{name} does best: {n} late order, and production ends on {end}.",
        "{name} does best: {n} late orders, and production ends on {end}.",
        figures.late_orders,
        name=names[best],
        end=figures.end_date,
    )
    if (saved := base.working_days - figures.working_days) > 0:
        sentence += " " + plural(
            "It saves {n} working day on {baseline}.",
            "It saves {n} working days on {baseline}.",
            saved,
            baseline=names[baseline],
        )
    say.answer(sentence, good=not figures.late_orders)


def comparison_table(plans: Sequence[Plan], names: Sequence[str], baseline: int) -> None:
    base, rows = plans[baseline].figures, []
    for measure in measures().values():
        cells = [(measure.text(p.figures), measure.difference(p.figures, base)) for p in plans]
        rows.append([measure.label, *(f"{a}  ({b})" if b else a for a, b in cells)])
    saved = [base.working_days - plan.figures.working_days for plan in plans]
    rows.insert(3, [tr("Working days saved"), *(number_text(days) for days in saved)])
    headers = [say.plain(name).replace(" · ", "  \n") for name in names]
    frame = pd.DataFrame(
        [[say.plain(cell) for cell in row[1:]] for row in rows],
        index=[f"**{say.plain(row[0])}**" for row in rows],
        columns=headers,
    )
    st.table(frame, border="horizontal")
    say.caption(tr("In brackets: the difference from the baseline."))
    with st.expander(tr("What these figures mean")):
        st.markdown("\n".join(f"- **{m.label}.** {m.help}" for m in measures().values()))
    widgets.download_button(
        tr("Download as CSV"), widgets.csv_bytes([["", *names], *rows]), "comparison.csv"
    )

"""Scenarios side by side."""

from collections.abc import Sequence
from html import escape

import streamlit as st

from shoesched.domain.language import number_text, plural, tr
from shoesched.domain.plan import Plan
from shoesched.planning.goals import SHORTEST
from shoesched.planning.methods import BEST
from shoesched.reporting.measures import measures
from shoesched.ui import say, widgets

_STYLE = """<style>
.comparison { overflow-x: auto; font-size: 0.9rem; white-space: nowrap }
.comparison table { width: 100%; border-collapse: collapse }
.comparison tr { border-bottom: 1px solid #8b929b40 }
.comparison th, .comparison td { padding: 0.3rem 0.5rem; text-align: left; vertical-align: top }
.comparison th { font-weight: 600 }
</style>"""


def comparison_answer(plans: Sequence[Plan], names: Sequence[str], baseline: int) -> None:
    def rank(place: int) -> tuple[float, ...]:
        """A plan with more hours to work in is no fair rival."""
        plan = plans[place]
        return plan.figures.added_hours, *SHORTEST.rank(plan), plan.method != BEST

    best = min(range(len(plans)), key=rank)
    figures, base = plans[best].figures, plans[baseline].figures
    sentence = plural(
        "The best is “{name}”: {n} late order, and production ends on {end}.",
        "The best is “{name}”: {n} late orders, and production ends on {end}.",
        figures.late_orders,
        name=names[best],
        end=figures.end_date,
    )
    if (saved := base.working_days - figures.working_days) > 0:
        sentence += " " + plural(
            "It saves {n} working day on “{baseline}”.",
            "It saves {n} working days on “{baseline}”.",
            saved,
            baseline=names[baseline],
        )
    say.answer(sentence, good=not figures.late_orders)


def comparison_table(plans: Sequence[Plan], names: Sequence[str], baseline: int) -> None:
    base, rows = plans[baseline].figures, []
    for key, measure in measures().items():
        cells = [(measure.text(p.figures), measure.difference(p.figures, base)) for p in plans]
        shows_change = key != "end_date"  # the next rows give it, in working days
        rows.append([measure.label, *(f"{a} ({b})" if b and shows_change else a for a, b in cells)])
        if key == "working_days":
            saved = (base.working_days - plan.figures.working_days for plan in plans)
            rows.append([tr("Working days saved"), *map(number_text, saved)])
    st.html(_html_table(names, rows))
    say.caption(tr("In brackets: the difference from the baseline."))
    with st.expander(tr("What these figures mean")):
        st.markdown("\n".join(f"- **{m.label}.** {m.help}" for m in measures().values()))
    widgets.download_button(
        tr("Download as CSV"), lambda: widgets.csv_bytes([["", *names], *rows]), "comparison.csv"
    )


def _html_table(names: Sequence[str], rows: Sequence[Sequence[str]]) -> str:
    """A grid cannot wrap its headings, and `st.table` is slow with this many cells."""
    head = "".join(f"<th>{escape(name).replace(' · ', '<br>')}</th>" for name in ["", *names])
    body = "".join(
        f"<tr><th>{escape(label)}</th>{''.join(f'<td>{escape(cell)}</td>' for cell in cells)}</tr>"
        for label, *cells in rows
    )
    return f'{_STYLE}<div class="comparison"><table><tr>{head}</tr>{body}</table></div>'

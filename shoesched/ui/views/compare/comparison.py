"""The tables and charts that set scenarios side by side."""

from collections.abc import Iterable, Sequence
from html import escape

import streamlit as st

from shoesched.domain.language import plural, tr
from shoesched.reporting.comparison import LEADING, Contender, best_in, changed_orders, figure_table
from shoesched.reporting.measures import measures
from shoesched.ui import say, widgets
from shoesched.ui.charts.timeline import stacked_timelines

_STYLE = """<style>
.comparison { overflow-x: auto; font-size: 0.9rem }
.comparison table { width: 100%; border-collapse: collapse }
.comparison tr { border-bottom: 1px solid #8b929b40 }
.comparison th, .comparison td { padding: 0.35rem 0.5rem; text-align: right; vertical-align: top }
.comparison th { font-weight: 600 }
.comparison td { white-space: nowrap }
.comparison tr > :first-child { text-align: left; min-width: 9rem; overflow-wrap: anywhere }
.comparison small { display: block; font-weight: 400; opacity: 0.75 }
.comparison .best { font-weight: 700; background: #2e7d4526 }
.comparison .older { opacity: 0.55 }
.comparison td[colspan] { text-align: left; white-space: normal }
</style>"""


def leading_figures(
    shown: Sequence[Contender], waiting: Iterable[tuple[str, str, str]] = ()
) -> None:
    """A row for each. One that is `waiting` has a name, its changes, and why it has no figures."""
    leading = {key: measures()[key] for key in LEADING}
    best = {key: best_in(shown, key) for key in leading}
    head = "".join(f'<th title="{escape(m.help)}">{escape(m.label)}</th>' for m in leading.values())
    rows = [f"<tr><th></th>{head}</tr>"]
    for each in shown:
        cells = "".join(
            f'<td class="best">★ {text}</td>' if each in best[key] else f"<td>{text}</td>"
            for key, measure in leading.items()
            for text in [escape(measure.text(each.figures))]
        )
        kind = "current" if each.is_current else "older"
        rows.append(f'<tr class="{kind}">{_name_cell(each.name, each.assumes)}{cells}</tr>')
    for name, assumes, why in waiting:
        rows.append(
            f'<tr>{_name_cell(name, assumes)}<td colspan="{len(leading)}">{escape(why)}</td></tr>'
        )
    _html_table(rows)
    if any(best.values()):
        say.caption(tr("★ marks the best of each figure."))


def every_figure(shown: Sequence[Contender], baseline: Contender) -> None:
    table = figure_table(shown, baseline)
    head = "".join(f"<th>{escape(name).replace(' · ', '<br>')}</th>" for name in table.columns)
    body = (
        f"<tr><th>{escape(label)}</th>{''.join(f'<td>{escape(cell)}</td>' for cell in cells)}</tr>"
        for label, *cells in table.rows
    )
    _html_table([f"<tr>{head}</tr>", *body])
    say.caption(tr("In brackets: the difference from “{name}”.", name=baseline.name))
    with st.expander(tr("What these figures mean")):
        st.markdown("\n".join(f"- **{m.label}.** {m.help}" for m in measures().values()))


def timelines(shown: Sequence[Contender]) -> None:
    figure = stacked_timelines(
        [each.forecast.plan for each in shown], [each.name for each in shown]
    )
    widgets.chart(figure, tr("Each scenario's blocks on one time axis"))


def orders_that_change(everyone: Sequence[Contender], usual: Contender) -> None:
    by_name = {each.name: each for each in everyone}
    with st.container(horizontal=True):
        one = by_name[st.selectbox(tr("Scenario A"), by_name)]
        other = by_name[st.selectbox(tr("Scenario B"), by_name, everyone.index(usual))]
    if one is other:
        say.text(tr("Pick two different scenarios."))
        return
    table = changed_orders(one, other)
    say.text(plural("{n} order changes.", "{n} orders change.", len(table.rows)))
    if table.rows:
        widgets.table(table, tr("changed-orders.csv"), alt=tr("Orders that change"))
    timelines([one, other])


def _name_cell(name: str, assumes: str) -> str:
    return f"<th>{escape(name)}<small>{escape(assumes) * (assumes != name)}</small></th>"


def _html_table(rows: Iterable[str]) -> None:
    """A grid cannot wrap its headings, and `st.table` is slow with this many cells."""
    st.html(f'{_STYLE}<div class="comparison"><table>{"".join(rows)}</table></div>')

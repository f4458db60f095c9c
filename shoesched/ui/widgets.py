"""Tables, charts and figures, drawn the same way on every page."""

from collections.abc import Callable, Mapping, Sequence
from contextvars import Context, copy_context
from datetime import date, datetime
from functools import partial
from typing import Any, TypeVar, cast

import pandas as pd
import plotly.graph_objects as go
import streamlit as st

from shoesched.domain.language import tr
from shoesched.exporting.csv_files import csv_text
from shoesched.planning.analysis.forecast import Forecast
from shoesched.reporting.measures import measures
from shoesched.reporting.tables import Table
from shoesched.ui import access, say

T = TypeVar("T")
DATE_FORMAT = "YYYY-MM-DD"
_CHART_TOOLS = {"displaylogo": False, "modeBarButtons": [["toImage", "resetScale2d"]]}


def chart(figure: go.Figure, alt: str, **options: Any) -> Any:
    return st.plotly_chart(figure, config=_CHART_TOOLS, alt=alt, **options)


def table(
    shown: Table,
    download: str | None = None,
    own_formats: Mapping[str, Any] | None = None,
    download_key: str = "",
    **options: Any,
) -> None:
    """`download` is a file name, to offer the table as CSV."""
    frame = pd.DataFrame(shown.rows, columns=shown.columns)
    formats = {
        name: _column(next((row[at] for row in shown.rows if row[at] is not None), None))
        for at, name in enumerate(shown.columns)
    }
    formats |= own_formats or {}
    if not shown.rows:
        say.caption(tr("Nothing to show."))
        return
    st.dataframe(frame, hide_index=True, column_config=formats, placeholder="", **options)
    if download:
        download_button(
            tr("Download as CSV"),
            lambda: csv_bytes([shown.columns, *shown.rows]),
            download,
            download_key,
        )


def lazy_tabs(
    page: str, sections: Mapping[str, Callable[[], object]], default: str | None = None
) -> None:
    """Only the open tab is worked out."""
    if wanted := st.session_state.pop(f"next-tab-{page}", None):
        st.session_state[f"tab-{page}"] = wanted
    # Not as the widget's default: when that changes, the open tab would jump.
    st.session_state.setdefault(f"tab-{page}", default or next(iter(sections)))
    tabs = st.tabs(list(sections), on_change="rerun", key=f"tab-{page}")
    for tab, draw in zip(tabs, sections.values(), strict=True):
        if tab.open:
            with tab:
                draw()


def csv_bytes(rows: Sequence[Sequence[object]]) -> bytes:
    return csv_text(rows).encode("utf-8-sig")  # Excel needs the mark to read accents


def download_button(label: str, content: Any, file_name: str, key: str = "") -> None:
    """`content` may be a function, to make the file only when it is asked for."""
    if callable(content):  # it will run in another thread, which must speak this one's language
        content = partial(_in_context, copy_context(), content)
    icon = ":material/download:"
    st.download_button(label, content, file_name, icon=icon, on_click="ignore", key=file_name + key)


def _in_context(context: Context, make: Callable[[], Any]) -> Any:
    return context.copy().run(make)


def figures(forecast: Forecast, keys: Sequence[str], before: Forecast | None = None) -> None:
    """A row of figures, each with its change since `before`."""
    shown = [measures()[key] for key in keys]
    changes = [m.difference(forecast.figures, before.figures) for m in shown] if before else []
    cards(
        [(m.label, m.text(forecast.figures), m.help) for m in shown],
        changes,
        [m.is_chance for m in shown],
    )


def cards(
    shown: Sequence[tuple[str, str, str]],
    changes: Sequence[str] = (),
    more_is_better: Sequence[bool] = (),
) -> None:
    """Each is a label, a value and its help."""
    with st.container(horizontal=True):
        for at, (label, value, meaning) in enumerate(shown):
            st.metric(
                label,
                say.plain(value),
                changes[at].replace("−", "-") or None if changes else None,
                delta_color="normal" if more_is_better and more_is_better[at] else "inverse",
                help=meaning,
                border=True,
                height="stretch",
            )


def _column(sample: object) -> Any:
    if isinstance(sample, datetime):
        return st.column_config.DatetimeColumn(format=f"{DATE_FORMAT} HH:mm")
    if isinstance(sample, date):
        return st.column_config.DateColumn(format=DATE_FORMAT)
    if type(sample) in (int, float):
        return st.column_config.NumberColumn(format="localized")
    return {}


def as_seen(form: str, fresh: T) -> T:
    """What the form was drawn from, on the run that submits it; otherwise `fresh`.

    A field whose stored value changes becomes another widget, and would lose what was typed in it.
    """
    if not st.session_state.pop(f"submitting-{form}", False):
        st.session_state[f"seen-{form}"] = fresh
    return cast(T, st.session_state.setdefault(f"seen-{form}", fresh))


def planners_button(label: str, **options: Any) -> bool:
    """For a change to the real data, which the director is not offered."""
    return not access.looks_only() and st.button(label, **options)


def submit_button(form: str, label: str) -> bool:
    """For a form that is drawn from `as_seen`."""
    mark = partial(st.session_state.update, {f"submitting-{form}": True})
    return st.form_submit_button(label, type="primary", on_click=mark)

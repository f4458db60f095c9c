"""What the charts share."""

import html
from collections.abc import Iterable, Sequence
from datetime import date
from typing import Any, NamedTuple

import numpy as np
import plotly.graph_objects as go

from shoesched.domain.language import date_text, number_text, tr
from shoesched.domain.names import Colour
from shoesched.domain.today import today
from shoesched.reporting.paint import ACCENT, OUTLINE, ink_on, paint
from shoesched.reporting.time_axis import at, tick_days, with_today

_NARROWEST_LABELLED = 0.012  # of the chart's width
_DENSE = 1000  # bars; each is then about a pixel wide, with no room for an outline or a sole


class Bar(NamedTuple):
    row: float
    start: float
    end: float
    hover: str
    label: str = ""
    key: int = 0  # what a click on it reports


def literal(*lines: object) -> str:
    """Plotly reads its text as HTML and fills in `%{...}`; this keeps users' text as it is."""
    escaped = (html.escape(str(line), quote=False).replace("%", "&#37;") for line in lines)
    return "<br>".join(escaped)


def new_figure(height: int) -> go.Figure:
    return go.Figure(
        layout={
            "template": "none",
            "height": height,
            "margin": {"l": 8, "r": 12, "t": 34, "b": 8},
            "barmode": "overlay",
            "legend": {"orientation": "h", "x": 0, "y": 1, "yanchor": "bottom"},
            "hoverlabel": {"align": "left"},
            "separators": number_text(0.5)[1] + number_text(10000)[2],
            "xaxis": {"automargin": True, "zeroline": False},
            "yaxis": {"automargin": True, "zeroline": False, "fixedrange": True},
        }
    )


def time_axis(figure: go.Figure, first: date, last: date, reach_today: bool = True) -> None:
    """It marks today, if that falls on it."""
    first = with_today(first, today()) if reach_today else first
    if first <= today() <= last:
        _mark_today(figure)
    days, pattern = tick_days(first, last)
    margin = (last - first).days * 0.01
    figure.update_xaxes(
        range=[at(first) - 1 - margin, at(last) + margin],
        tickvals=[at(day) - 1 for day in days],
        ticktext=[date_text(day, pattern) for day in days],
        showgrid=True,
        fixedrange=True,
    )


def _mark_today(figure: go.Figure) -> None:
    x, line = at(today()) - 1, {"color": ACCENT, "width": 1.5, "dash": "dot"}
    label = {"text": tr("Today"), "showarrow": False, "font": {"size": 11, "color": ACCENT}}
    figure.update_layout(
        shapes=[
            {"type": "line", "x0": x, "x1": x, "yref": "paper", "y0": 0, "y1": 1, "line": line}
        ],
        annotations=[
            {"x": x, "xanchor": "left", "yref": "paper", "y": 0, "yanchor": "bottom", **label}
        ],
    )


def whole_ticks(values: Iterable[float]) -> dict[str, Any]:
    """For an axis of counts. Over a short span, Plotly would mark fractions."""
    ends = [0, *values]
    span = max(ends) - min(ends)
    steps = {"tickmode": "linear", "dtick": 1 if span <= 6 else 2}
    return {"tickformat": ",d"} | (steps if span <= 12 else {"tickmode": "auto"})


def row_axis(figure: go.Figure, labels: Sequence[object]) -> None:
    figure.update_yaxes(
        range=[len(labels) - 0.5, -0.5],
        tickvals=list(range(len(labels))),
        ticktext=[literal(label) for label in labels],
        showgrid=False,
    )


def add_bars(figure: go.Figure, bars: Sequence[Bar], name: str | None = None, **style: Any) -> None:
    """One trace for them all: Plotly is slow with many."""
    if bars:
        figure.add_bar(
            orientation="h",
            y=np.array([bar.row for bar in bars]),
            base=np.array([bar.start for bar in bars]),
            x=np.array([bar.end - bar.start for bar in bars]),
            hovertext=np.array([bar.hover for bar in bars]),
            customdata=[bar.key for bar in bars],
            name=name,
            showlegend=bool(name),
            selected={"marker": {"opacity": 1}},
            unselected={"marker": {"opacity": 1}},
            **{"hoverinfo": "text", **style},
        )


def add_boot_bars(figure: go.Figure, bars: Sequence[Bar], colours: Sequence[Colour]) -> None:
    """Bars painted like the boots: the contour above, the sole below."""
    if not bars:
        return
    span = max(bar.end for bar in bars) - min(bar.start for bar in bars)
    # The browser measures every label, even one that it then hides for want of room.
    labelled = [
        bar.label if bar.end - bar.start > span * _NARROWEST_LABELLED else "" for bar in bars
    ]
    contours = [paint(colour.contour) for colour in colours]
    add_bars(
        figure,
        bars,
        width=0.76,
        marker={
            **_palette(contours),
            "line": {"color": OUTLINE, "width": 0.8 * (len(bars) < _DENSE)},
        },
        text=np.array(labelled),
        textposition="inside",
        insidetextanchor="middle",
        textangle=0,
        textfont={"size": 12, "color": np.array([ink_on(contour) for contour in contours])},
    )
    two_tone = [at for at, colour in enumerate(colours) if colour.sole != colour.contour]
    if two_tone and len(bars) < _DENSE:
        soles = {**_palette([paint(colours[at].sole) for at in two_tone]), "line_width": 0}
        add_bars(figure, [bars[at] for at in two_tone], width=0.11, offset=0.26, marker=soles)
    figure.update_layout(uniformtext={"minsize": 9, "mode": "hide"})


def add_marks(
    figure: go.Figure, marks: Sequence[tuple[float, float, str]], name: str, **marker: Any
) -> None:
    """Marks given as x, y and hover text."""
    if marks:
        x, y, hover = map(np.array, zip(*marks, strict=True))
        figure.add_scatter(
            x=x,
            y=y,
            hovertext=hover,
            hoverinfo="text",
            mode="markers",
            marker=marker,
            name=name,
            showlegend=True,
            unselected={"marker": {"opacity": 1}},
        )


def _palette(paints: Sequence[str]) -> dict[str, Any]:
    """Colours as numbers on a scale, because Plotly checks colour names one by one, slowly."""
    index = {paint: place for place, paint in enumerate(dict.fromkeys([*paints, OUTLINE, "#000"]))}
    last = len(index) - 1
    return {
        "color": np.array([index[paint] for paint in paints]),
        "colorscale": [[place / last, paint] for paint, place in index.items()],
        "cmin": 0,
        "cmax": last,
    }

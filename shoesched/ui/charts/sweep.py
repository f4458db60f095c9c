"""Lateness, chance and the end date, as one number varies."""

from collections.abc import Sequence

import plotly.graph_objects as go

from shoesched.domain.language import date_text, number_text
from shoesched.planning.analysis.forecast import ForecastFigures
from shoesched.reporting.measures import measures
from shoesched.reporting.paint import ACCENT, COLOUR_STOP, LATE
from shoesched.ui.charts.base import literal, new_figure, whole_ticks


def sweep_chart(
    label: str, values: Sequence[float], figures: Sequence[ForecastFigures]
) -> go.Figure:
    ends = sorted({each.end_date for each in figures})
    ticks = dict.fromkeys([ends[0], ends[0] + (ends[-1] - ends[0]) / 2, ends[-1]])
    panels = {
        "days_late": ([each.days_late for each in figures], LATE),
        "chance": ([100 * each.chance for each in figures], ACCENT),
        "end_date": ([each.end_date.toordinal() for each in figures], COLOUR_STOP),
    }
    titles = [measures()[key].label for key in panels]
    figure = new_figure(480).set_subplots(3, 1, shared_xaxes=True, subplot_titles=titles)
    for row, (key, (heights, colour)) in enumerate(panels.items(), 1):
        hover = [
            literal(f"{label}: {number_text(value)}", measures()[key].text(each))
            for value, each in zip(values, figures, strict=True)
        ]
        line = {"mode": "lines+markers", "line_color": colour, "cliponaxis": False}
        figure.add_scatter(
            x=values, y=heights, hovertext=hover, hoverinfo="text", row=row, col=1, **line
        )
    figure.update_xaxes(tickvals=values, fixedrange=True, automargin=True, zeroline=False)
    figure.update_yaxes(fixedrange=True, automargin=True, zeroline=False)
    return figure.update_layout(
        showlegend=False,
        xaxis3_title=literal(label),
        yaxis={"rangemode": "tozero", **whole_ticks(each.days_late for each in figures)},
        yaxis2={"range": [0, 104], "ticksuffix": "%"},
        yaxis3={
            "tickvals": [day.toordinal() for day in ticks],
            "ticktext": [date_text(day, "d MMM") for day in ticks],
        },
    ).update_annotations(font_size=13)

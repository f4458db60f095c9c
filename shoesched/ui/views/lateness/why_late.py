"""Each late order's cause and remedy."""

from functools import lru_cache

import streamlit as st

from shoesched.domain.language import plural, tr
from shoesched.domain.orders import HIGH, Order
from shoesched.domain.policy import Policy
from shoesched.planning.analysis.causes import Diagnosis
from shoesched.planning.analysis.forecast import Delay, Forecast, Line
from shoesched.reporting.causes import remedy_text, what_to_do_text, why_text
from shoesched.season.advice import advice_for
from shoesched.season.steering import set_priority
from shoesched.ui import access, say, steering
from shoesched.ui.session import View

_diagnosis = lru_cache(maxsize=4)(Diagnosis)
_remedy = lru_cache(maxsize=32)(Diagnosis.remedy)
_BIG_BOOK_ORDERS = 2000


def why_late(forecast: Forecast, policy: Policy, lines: list[Line], view: View | None) -> None:
    # Each remedy is checked by evaluating a whole plan, so a big book shows fewer at a time.
    shown = 5 if len(forecast.lines) < _BIG_BOOK_ORDERS else 1
    say.heading(tr("Why they are late"))
    say.caption(
        tr("Each remedy keeps this sequence. Shifts plans afresh, and may need fewer hours.")
    )
    cards = st.container()
    pages = -(-len(lines) // shown)
    page = st.pagination(pages, key=f"why-{pages}") if pages > 1 else 1
    if pages > 1:
        say.caption(tr("{shown} of {n} at a time, the latest first.", shown=shown, n=len(lines)))
    found = _diagnosis(forecast.plan, policy) if forecast.plan_if_any else None
    advised = advice_for(view.season, view.plan).plan if view else None
    for line in lines[(page - 1) * shown : page * shown]:
        order, remedy = line.order, what_to_do_text(line)
        if found and line.place is not None:
            remedy = remedy_text(
                forecast.plan, line.place, _remedy(found, line.place), policy, advised
            )
        title = [order.number, order.customer, str(order.colour)]
        title.append(plural("{n} day late", "{n} days late", line.days_late))
        card = cards.container(border=True, horizontal=True, vertical_alignment="center")
        card.markdown(
            f"**{say.plain(' · '.join(filter(None, title)))}**  \n"
            f"{say.plain(why_text(line, found))}"
            + (f"  \n:material/build: {say.plain(remedy)}" if remedy else ""),
            width="stretch",
        )
        if view and line.delay is Delay.MACHINE and line.place is not None:
            with card:
                _protect_button(view, order)


def _protect_button(view: View, order: Order) -> None:
    def news() -> str:
        return tr("{order} now has a high priority.", order=order.number)

    if order.priority == HIGH or access.looks_only():
        return
    note = tr("Gives it a high priority, plans again, and says what that costs.")
    if st.button(tr("Protect"), icon=":material/shield:", help=note, key=f"protect-{order.id}"):
        with say.refusals():
            steering.follow_up(view, set_priority(access.database(), order, HIGH), news, order.id)
            say.done(tr("{news} Its price is at the top of this page.", news=news()))

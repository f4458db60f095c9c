"""Each late order's cause and remedy."""

from functools import lru_cache

import streamlit as st

from shoesched.domain.language import plural, tr
from shoesched.domain.plan import Plan
from shoesched.domain.policy import Policy
from shoesched.planning.analysis.causes import Diagnosis
from shoesched.reporting.causes import cause_text, remedy_text
from shoesched.ui import say

_diagnosis = lru_cache(maxsize=4)(Diagnosis)
_remedy = lru_cache(maxsize=32)(Diagnosis.remedy)
_BIG_BOOK_ORDERS = 2000


def why_late(plan: Plan, policy: Policy, places: list[int]) -> None:
    # Each remedy is checked by evaluating a whole plan, so a big book shows fewer at a time.
    shown = 5 if len(plan.outcomes) < _BIG_BOOK_ORDERS else 1
    say.heading(tr("Why they are late"))
    say.caption(
        tr("Each remedy keeps this sequence. Shifts plans afresh, and may need fewer hours.")
    )
    cards = st.container()
    pages = -(-len(places) // shown)
    page = st.pagination(pages, key=f"why-{pages}") if pages > 1 else 1
    found = _diagnosis(plan, policy)
    for place in places[(page - 1) * shown : page * shown]:
        outcome = plan.outcomes[place]
        order, days = outcome.order, outcome.days_late + outcome.uppers_days_late
        title = [order.number, order.customer, str(order.colour)]
        title.append(plural("{n} day late", "{n} days late", days))
        remedy = remedy_text(plan, place, _remedy(found, place), policy)
        cards.container(border=True).markdown(
            f"**{say.plain(' · '.join(filter(None, title)))}**  \n"
            f"{say.plain(cause_text(order, found.cause(place)))}  \n"
            f":material/build: {say.plain(remedy)}"
        )

from functools import partial

from shoesched.domain.language import tr
from shoesched.planning.retime import with_shifts
from shoesched.reporting.decision import advice_text
from shoesched.reporting.verdict import is_safe, verdict
from shoesched.season.advice import advice_for, needs_decision
from shoesched.ui import navigation, say, session, widgets
from shoesched.ui.views.shifts import shift_advice
from shoesched.ui.views.shifts.simulator import simulator

navigation.enter()
view = session.open_view(with_advice=True)
policy, undecided = view.season.settings.policy, needs_decision(view.plan)

advice = advice_text(view.forecast, advice_for(view.season, view.plan), policy)
say.answer(advice, not undecided and is_safe([view.forecast]))
as_it_stands = view.forecast_for(with_shifts(view.plan, ()))
say.text(tr("As it stands: {verdict}", verdict=verdict([as_it_stands])))
shift_advice.decided(view, policy)

sections = {tr("Try your own"): simulator}
if undecided:
    sections = {
        tr("Recommendation"): shift_advice.recommendation_view,
        tr("What more or fewer hours buy"): shift_advice.trade_off_view,
        tr("The paper's backward rule"): shift_advice.against_the_paper,
        **sections,
    }
widgets.lazy_tabs(
    "shifts", {title: partial(draw, view, policy) for title, draw in sections.items()}
)

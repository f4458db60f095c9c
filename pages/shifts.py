from collections.abc import Callable
from functools import partial

from shoesched.domain.language import tr
from shoesched.domain.policy import Policy
from shoesched.planning.retime import with_shifts
from shoesched.reporting.decision import advice_text
from shoesched.reporting.outlook import mould_texts
from shoesched.reporting.verdict import is_safe, verdict
from shoesched.season.advice import advice_for, needs_decision
from shoesched.season.outlook import outlook
from shoesched.ui import navigation, say, session, widgets
from shoesched.ui.session import View
from shoesched.ui.views.shifts import shift_advice
from shoesched.ui.views.shifts.mould_advice import moulds_view
from shoesched.ui.views.shifts.simulator import simulator

navigation.enter()
view = session.open_view(with_advice=True)
policy, undecided = view.season.settings.policy, needs_decision(view.plan)

advice = advice_text(view.forecast, advice_for(view.season, view.plan), policy)
say.answer(advice, not undecided and is_safe([view.forecast]))
as_it_stands = view.forecast_for(with_shifts(view.plan, ()))
say.text(tr("As it stands: {verdict}", verdict=verdict([as_it_stands])))
for text in mould_texts(found := outlook(view.season), found.of(view.model)):
    say.text(tr("Or buy moulds. {advice}", advice=text) if undecided else text)
shift_advice.decided(view, policy)

sections: dict[str, Callable[[View, Policy], None]] = {
    tr("Try your own"): simulator,
    tr("Buy moulds"): lambda view, _: moulds_view(view),
}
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

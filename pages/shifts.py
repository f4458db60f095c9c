from functools import partial

from shoesched.domain.language import tr
from shoesched.reporting.decision import decision_text
from shoesched.reporting.verdict import verdict
from shoesched.ui import advice, navigation, say, session, widgets
from shoesched.ui.views.shifts import shift_advice
from shoesched.ui.views.shifts.simulator import simulator

navigation.enter()
view = session.open_view()
policy, undecided = view.workspace.settings.policy, advice.needs_decision(view.plan)

say.answer(decision_text(advice.recommendation(view), policy), good=not undecided)
say.text(tr("As it stands: {verdict}", verdict=verdict([view.plan])))
shift_advice.undo_button(view)

sections = {tr("Try your own"): simulator}
if undecided:
    sections = {
        tr("Recommendation"): shift_advice.recommendation_view,
        tr("Fewer hours, more lateness"): shift_advice.trade_off_view,
        tr("The paper's backward rule"): shift_advice.against_the_paper,
        **sections,
    }
widgets.lazy_tabs(
    "shifts", {title: partial(draw, view, policy) for title, draw in sections.items()}
)

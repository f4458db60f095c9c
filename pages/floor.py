from shoesched.domain.language import tr
from shoesched.planning.analysis.progress import first_unrecorded
from shoesched.ui import navigation, say, session
from shoesched.ui.views.floor.publishing import pick_publication, publish_offer
from shoesched.ui.views.floor.sheets import floor_sheets

navigation.enter()
view = session.open_view(follow_published=True)
publish_offer(view)

if view.scenario.published:
    plan = pick_publication(view)
    next_day = first_unrecorded(plan.problem, view.workspace.production).date()
    floor_sheets(plan, view.workspace.settings.policy, next_day)
else:
    say.caption(tr("The floor sheets and the Overview follow the published plan."))

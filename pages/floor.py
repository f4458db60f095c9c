from shoesched.domain.language import tr
from shoesched.reporting.verdict import verdict
from shoesched.ui import navigation, say, session
from shoesched.ui.views.floor.publishing import pick_publication, publish_offer
from shoesched.ui.views.floor.sheets import floor_sheets

navigation.enter()
view = session.open_view(follow_published=True)
publish_offer(view)

if view.scenario.published:
    plan = pick_publication(view)
    next_day = view.problem.start.date()
    floor_sheets(plan, view.season.settings.policy, next_day, lambda: verdict([view.forecast]))
else:
    say.caption(tr("The floor sheets and the Overview follow the published plan."))

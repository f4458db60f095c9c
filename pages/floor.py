from shoesched.domain.floor import Edition
from shoesched.domain.language import tr
from shoesched.reporting.verdict import verdict
from shoesched.ui import navigation, say, session, widgets
from shoesched.ui.views.floor.publishing import pick_publication, publish_offer
from shoesched.ui.views.floor.sheets import floor_sheets, weekly_needs

navigation.enter()
view = session.open_view(follow_published=True)
publish_offer(view)


def sheets() -> None:
    picked, season = pick_publication(view), view.season
    floor_sheets(
        season.plan(picked),
        Edition(
            picked.created,
            view.problem.start,
            season.excess(view.model).pairs,
            picked != view.scenario,
        ),
        season.settings.policy,
        lambda: verdict([view.forecast]),
    )


if view.scenario.published:
    widgets.lazy_tabs(
        "floor",
        {tr("Shift by shift"): sheets, tr("Needs by week"): lambda: weekly_needs(view.forecast)},
    )
else:
    say.caption(tr("The floor sheets and the Overview follow the published plan."))

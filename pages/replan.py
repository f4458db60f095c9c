from shoesched.domain.language import tr
from shoesched.ui import navigation, say, session
from shoesched.ui.views.replan.replanning import proposal, replan_form

navigation.enter()
view = session.open_view(follow_published=True)

if not proposal(view):
    say.info(
        tr(
            "Plan what is left, starting from the published plan. "
            "You see what moves before anything is published."
        )
    )
    replan_form(view)

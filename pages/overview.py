from shoesched.domain.language import tr
from shoesched.domain.names import model_text
from shoesched.reporting.proof import proof_text
from shoesched.reporting.tables import model_table
from shoesched.reporting.verdict import all_on_time, verdict
from shoesched.ui import navigation, say, session, widgets
from shoesched.ui.charts.timeline import block_timeline
from shoesched.ui.charts.volumes import made_against_due
from shoesched.ui.views.overview import director

navigation.enter()
view = session.open_view(follow_published=True, warn_if_stale=False)
views = [
    session.view_of(view.workspace, model, follow_published=True)
    for model in view.workspace.problems
]
plans, plan = [each.plan for each in views], view.plan
policy = view.workspace.settings.policy

if stale := [each for each in views if each.is_stale]:
    session.offer_to_plan_again(stale)
say.answer(verdict(plans), all_on_time(plans) and not stale)
director.progress_lines(views)
director.decisions(views, policy)
if len(plans) > 1:
    widgets.table(model_table([(each.plan, each.is_stale) for each in views]))
    say.heading(model_text(plan.problem.model))
    say.text(verdict([plan]))
director.headline_figures(plan, policy)

say.heading(tr("The season, colour by colour"))
widgets.chart(block_timeline(plan), tr("Blocks and due dates by colour"))
say.text(proof_text(plan))
director.load_by_week(plan)
say.heading(tr("Pairs made against pairs due"))
widgets.chart(made_against_due(plan), tr("Running totals of pairs made and pairs due"))
director.moulds_holding_back(plan)
director.summary_download(views, policy)

from shoesched.domain.language import tr
from shoesched.domain.names import model_text
from shoesched.planning.goals import GOALS
from shoesched.planning.methods import plan_title
from shoesched.reporting.proof import proof_text
from shoesched.reporting.tables import model_table
from shoesched.reporting.verdict import verdict
from shoesched.season.outlook import outlook
from shoesched.ui import access, approvals, navigation, say, searches, session, widgets
from shoesched.ui.charts.chance import stock_chart
from shoesched.ui.charts.timeline import block_timeline
from shoesched.ui.charts.volumes import planned_against_due
from shoesched.ui.views.overview import margins, risk, standing
from shoesched.ui.views.shifts import mould_advice

navigation.enter()
season = session.open_season()
plans = [each.plan for each in outlook(season).forecasts if each.plan_if_any]
if [plan for plan in plans if searches.advise_if_lacking(access.database(), plan)]:
    season = session.stored_season()
found = outlook(season)

session.show_jobs()
standing.headline(season, found)
approvals.requests(season)
standing.decisions(season, found)
if len(found.models) > 1:
    widgets.table(model_table(found.forecasts))
model = found.of(session.pick_model(season.models))
forecast = model.forecast
if len(found.models) > 1:
    say.heading(model_text(forecast.model))
    say.text(verdict([forecast]))

if plan := forecast.plan_if_any:
    margins.headline_figures(forecast, found.policy)
    risk.how_safe(season, found, model)
    say.heading(tr("The season, colour by colour"))
    widgets.chart(block_timeline(forecast), tr("Blocks and due dates by colour"))
    say.text(proof_text(plan))
    margins.load_by_week(plan)
    say.heading(tr("Pairs planned against pairs due"))
    widgets.chart(planned_against_due(plan), tr("Running totals of pairs planned and pairs due"))
    if GOALS[plan.problem.goal].waits:
        say.heading(tr("Stock over time"))
        say.text(tr("It peaks at {n} pairs.", n=plan.figures.peak_stock_pairs))
        widgets.chart(stock_chart([plan], [plan_title(plan)]), tr("Stock over time"))
    say.heading(tr("Would more moulds pay?"))
    mould_advice.options_table(found, model)

from shoesched.domain.language import tr
from shoesched.domain.names import model_text
from shoesched.planning.analysis.progress import made_by_day, standing
from shoesched.reporting.running import standing_text, stock_table
from shoesched.ui import navigation, say, session, widgets
from shoesched.ui.charts.volumes import planned_against_made
from shoesched.ui.views.production.recording import opening_stock, record_a_day
from shoesched.ui.views.production.shipping import order_progress

navigation.enter()
stored = session.workspace()
# With nothing left to make, a model has no plan; its stock must still be open to correction.
for model in sorted({entry.model for entry in stored.production.entries} - stored.problems.keys()):
    say.heading(model_text(model))
    opening_stock(stored, model)

view = session.open_view(follow_published=True)
stored, plan = view.workspace, view.plan
production = stored.production

if now := standing(plan, production):
    say.answer(standing_text(now), good=now.days_ahead > -0.05)
    navigation.link("replan", tr("Plan again from here"))
else:
    say.info(tr("Nothing is recorded since the plan's start. A day as planned takes one click."))
if not view.scenario.published:
    navigation.link("floor", tr("Publish a plan"))


def stock() -> None:
    widgets.table(stock_table(plan.problem.model, stored.orders, production), "stock.csv")
    say.heading(tr("Opening stock"))
    opening_stock(stored, plan.problem.model)


title = tr("Planned against actual")
widgets.lazy_tabs(
    "production",
    {
        tr("Record a day"): lambda: record_a_day(stored, plan),
        title: lambda: widgets.chart(
            planned_against_made(plan, made_by_day(plan, production)), title
        ),
        tr("Orders and shipping"): lambda: order_progress(stored, plan),
        tr("Stock"): stock,
    },
)

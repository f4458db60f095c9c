from shoesched.domain.language import tr
from shoesched.ui import navigation, session, widgets
from shoesched.ui.views.promise import answers, questions

navigation.enter()
season = session.open_season()
model = session.pick_model(season.models)
session.show_jobs()

answers.show_answer(season, model)
widgets.lazy_tabs(
    "promise",
    {
        tr("Enter an order"): lambda: questions.typed_order(season, model),
        tr("Upload orders"): lambda: questions.uploaded_orders(season, model),
    },
)

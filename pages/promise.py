from shoesched.domain.language import tr
from shoesched.ui import navigation, session, widgets
from shoesched.ui.views.promise import promising

navigation.enter()
view = session.open_view(follow_published=True)

promising.answer(view)
widgets.lazy_tabs(
    "promise",
    {
        tr("Enter an order"): lambda: promising.typed_order(view),
        tr("Upload orders"): lambda: promising.uploaded_orders(view),
    },
)

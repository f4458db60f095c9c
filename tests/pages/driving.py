from streamlit.testing.v1 import AppTest

from tests.builders import ROOT

PAGES = sorted(path.stem for path in (ROOT / "pages").glob("*.py"))


def open_page(name, tab=None, language="en"):
    app = AppTest.from_file(ROOT / "app.py", default_timeout=120)
    app.session_state["language"] = language
    if tab:
        app.session_state[f"tab-{name}"] = tab
    return sound(app.switch_page(f"pages/{name}.py").run())


def sound(app):
    assert not app.exception
    assert not app.error, app.error[0].value
    return app


def labelled(widgets, label):
    return next(widget for widget in widgets if widget.label.startswith(label))


def click(app, label):
    return labelled(app.button, label).click().run()


def words(app):
    """Everything that the page says, without Markdown's escapes."""
    parts = [*app.success, *app.warning, *app.info, *app.error, *app.markdown, *app.caption]
    return " ".join(part.value for part in parts).replace("\\", "").replace("\u2060", "")

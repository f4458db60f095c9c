import pytest

from shoesched.store.workspace import load_sample
from shoesched.ui import jobs
from tests.builders import TIGHT, orders_in, settings_for


@pytest.fixture(autouse=True)
def quick_jobs(monkeypatch):
    """Searches are short, and are over before the page goes on."""
    submit = jobs.submit
    monkeypatch.setattr(jobs, "SECONDS", 0.2)
    monkeypatch.setattr(jobs, "submit", lambda *job: (submit(*job), jobs.wait())[0])


@pytest.fixture
def tight(database):
    load_sample(database, orders_in(TIGHT), settings_for(TIGHT))

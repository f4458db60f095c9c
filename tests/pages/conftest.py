import threading

import pytest

from shoesched.planning.limits import Limits
from shoesched.season import moulds
from shoesched.season.samples import load_sample
from shoesched.ui import jobs
from tests.builders import TIGHT, orders_in, settings_for


@pytest.fixture(autouse=True)
def quick_jobs(monkeypatch):
    """Searches are short and repeatable, and are over before the page goes on."""
    submit = jobs.submit
    for name in ("LIMITS", "BRIEF_LIMITS"):
        monkeypatch.setattr(jobs, name, Limits(iterations=15_000))

    monkeypatch.setattr(moulds, "USUAL_COUNT", 1)

    def submit_and_wait(*arguments):
        job = submit(*arguments)
        if threading.current_thread().name != "shoesched-jobs":  # one job may start another
            jobs.wait()
        return job

    monkeypatch.setattr(jobs, "submit", submit_and_wait)


@pytest.fixture
def tight(database):
    load_sample(database, orders_in(TIGHT), settings_for(TIGHT))

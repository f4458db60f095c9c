import pytest

from shoesched.store.workspace import load_sample
from tests.builders import TIGHT, orders_in, settings_for


@pytest.fixture
def tight(database):
    load_sample(database, orders_in(TIGHT), settings_for(TIGHT))

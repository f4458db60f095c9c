import re

import pytest

from shoesched.domain.errors import InputError
from shoesched.exporting.settings_file import settings_toml
from shoesched.importing.settings_file import read_settings
from tests.builders import BLACK, FILES

EVERY_KEY = (FILES / "every-key.toml").read_bytes()


def test_a_model_overrides_only_the_keys_it_names():
    settings = read_settings(EVERY_KEY)
    astro, other = settings.machine_for("ASTRO"), settings.machine_for("OTHER")
    assert (astro.arms, astro.colour, astro.pairs_per_hour) == (6, None, 50)
    assert (other.arms, other.colour) == (8, BLACK)


def test_written_settings_read_back_the_same():
    settings = read_settings(EVERY_KEY)
    assert read_settings(settings_toml(settings).encode()) == settings


@pytest.mark.parametrize(
    ("toml", "message"),
    [
        ("[machine]\narm = 8", "machine.arm: Unknown key. Did you mean arms?"),
        ("[machine]\narms = 0", "machine.arms: Expected a whole number"),
        ("[machine]\narms = true", "machine.arms: Expected a whole number"),
        ("[machine]\npairs_per_hour = nan", "machine.pairs_per_hour: Expected a number"),
        ("[machine]\nmoulds = ['7G', '7g']", "7G is listed 2 times"),
        ("[machine]\nmoulds = ['7G', '8G']\n[machines.X]\narms = 1", "machines.X: moulds"),
        ("[calendar]\nweekdays = []", "never open"),
        ("[calendar]\nweekdays = ['lundi']", "calendar.weekdays[1]"),
        ("[calendar]\nextra = [{from = 2027-02-02, to = 2027-02-01, shifts = 2}]", "before it"),
        ("[calendar]\nextra = [{from = 2027-02-02}]", "calendar.extra[1].to: This key is"),
        ("calendar = 3", "calendar: Expected a table"),
        ("start = 2207-03-01", "start: Expected a year"),
        ("start = ", "not valid TOML"),
    ],
)
def test_a_bad_setting_is_named(toml, message):
    with pytest.raises(InputError, match=re.escape(message)):
        read_settings(toml.encode())


@pytest.mark.parametrize(
    ("section", "key", "value"),
    [
        ("policy", "lost_days_percent", 100),
        ("policy", "lost_days_percent", -1),
        ("policy", "confidence_percent", 100),
        ("policy", "goal", '"fastest"'),
        ("policy", "assembly_days", 1.5),
        ("machine", "scrap_percent", 100),
    ],
)
def test_a_percentage_or_goal_out_of_range_is_refused_by_name(section, key, value):
    with pytest.raises(InputError, match=f"{section}.{key}"):
        read_settings(f"[{section}]\n{key} = {value}".encode())

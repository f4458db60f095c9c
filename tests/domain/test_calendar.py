import re
import time
from datetime import date, datetime

import holidays
import pytest

from shoesched.domain.calendar import Calendar, Maintenance, Period, Region, Span
from shoesched.domain.clock import Clock
from shoesched.domain.errors import InputError
from shoesched.importing.settings_file import read_settings
from tests.builders import day


def spans(*texts):
    return tuple(map(Span.parse, texts))


def clock(start=datetime(2027, 3, 1), **calendar):
    return Clock(Calendar(**calendar), start)


NIGHTS = {"shifts": 3, "shift_hours": spans("06:00-14:00", "14:00-22:00", "22:00-06:00")}


@pytest.mark.parametrize(
    ("calendar", "hours"),
    [
        ({}, 45),
        ({"shifts": 2}, 85),
        ({"shifts": 3}, 120),
        ({"breaks": spans("12:00-12:30")}, 42.5),
        ({"weekday_hours": {"fri": spans("07:00-12:00")}, "shifts": 2}, 4 * 17 + 5),
        ({"weekdays": ("mon", "sat"), "weekday_hours": {"sat": spans("08:00-12:00")}}, 13),
        ({"shutdowns": (Period(day(1), day(3)),)}, 18),
        ({"maintenance": (Maintenance(day(2), Span.parse("14:00-18:00")),)}, 43),
        ({"extra": (Period(day(0), day(1), 2), Period(day(1), day(1), 3))}, 45 + 8 + 15),
        (NIGHTS, 120),
        (NIGHTS | {"breaks": spans("23:45-00:15")}, 117.5),
        (NIGHTS | {"maintenance": (Maintenance(day(5), Span.parse("02:00-09:00")),)}, 116),
    ],
)
def test_open_hours_in_a_week(calendar, hours):
    assert clock(**calendar).hours_by(day(6)) == hours


def test_a_night_shift_runs_into_the_weekend_and_that_is_late():
    nights = clock(**NIGHTS)
    assert nights.hours_by(day(4)) == 114
    assert nights.end_moment(120) == datetime(2027, 3, 6, 6)
    assert nights.days_late(day(4), nights.day_of(115)) == 1


def test_work_that_ends_at_midnight_belongs_to_the_day_before():
    assert clock(shifts=2).day_of(17) == day(0)


def test_a_start_in_mid_shift_keeps_only_the_rest_of_it():
    assert clock(datetime(2027, 3, 1, 13, 30)).hours_by(day(1)) == 2.5 + 9


def test_holidays_follow_the_province():
    fete_nationale = date(2027, 6, 24)
    assert not Calendar(holidays=Region("CA", "QC")).is_working_day(fete_nationale)
    assert Calendar(holidays=Region("CA", "ON")).is_working_day(fete_nationale)


@pytest.mark.skipif(not hasattr(time, "tzset"), reason="needs tzset")
def test_daylight_saving_moves_nothing(monkeypatch):
    with monkeypatch.context() as patch:
        patch.setenv("TZ", "EST5EDT,M3.2.0,M11.1.0")
        time.tzset()
        spring_forward = clock(datetime(2027, 3, 14), shifts=3, weekdays=("sun",))
        moment = spring_forward.end_moment(2.5)
    time.tzset()
    assert moment == datetime(2027, 3, 14, 2, 30)


@pytest.mark.parametrize(
    ("calendar", "message"),
    [
        (
            {"shift_hours": spans("07:00-16:00", "15:00-23:00")},
            "07:00-16:00 and 15:00-23:00 overlap",
        ),
        (
            {"shift_hours": spans("07:00-16:00", "22:00-08:00")},
            "22:00-08:00 and 07:00-16:00 overlap",
        ),
        (NIGHTS | {"weekday_hours": {"tue": spans("05:00-12:00")}}, "weekday_hours.tue"),
        ({"shifts": 2, "shift_hours": spans("07:00-16:00")}, "shift 2 is worked but has no hours"),
        ({"holidays": Region("CA", "ZZ")}, "none are known for CA ZZ"),
    ],
)
def test_a_calendar_that_cannot_be_worked_is_refused(calendar, message):
    with pytest.raises(InputError, match=re.escape(message)):
        Calendar(**calendar)


def test_every_province_on_offer_can_be_saved():
    for country, provinces in holidays.list_supported_countries(include_aliases=False).items():
        for province in (each for each in provinces if each != each.upper()):
            text = f'[calendar]\nholidays = {{ country = "{country}", province = "{province}" }}'
            calendar = read_settings(text.encode()).calendar
            assert any(map(calendar.holiday_name, (date(2027, 1, 1), date(2027, 12, 25))))

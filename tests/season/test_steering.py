import json
from dataclasses import replace

import pytest

from shoesched.domain.errors import InputError
from shoesched.domain.ledger import OPENING, Entry
from shoesched.domain.machine import CompoundAway, Pin
from shoesched.domain.orders import HIGH, LOW, NORMAL
from shoesched.domain.settings import Setting, Settings
from shoesched.planning.best import optimise
from shoesched.planning.limits import Limits
from shoesched.reporting.outlook import warnings
from shoesched.reporting.steering import price_text
from shoesched.season.book import import_orders
from shoesched.season.outlook import outlook
from shoesched.season.publishing import publish, publish_proposals
from shoesched.season.recording import record
from shoesched.season.replanning import propose, usual_restart
from shoesched.season.samples import load_sample
from shoesched.season.setup import change_settings
from shoesched.season.state import load_season
from shoesched.season.steering import change_pins, set_customer_priority, set_priority
from shoesched.ui.views.setup.scope import Scope
from tests.builders import BLACK, RED, day, order, problem
from tests.season.running import as_planned

RIVALS = order("N", 1, pairs={"7G": 18}), order("H", 2, pairs={"7G": 18}, customer="Big")


def start(database, *orders, **machine):
    load_sample(database, orders, Settings(day(0), machine=problem(order(), **machine).machine))
    return published(database)


def published(database):
    for made in load_season(database).problems.values():
        publish(database, optimise(made, Limits(iterations=2000)))
    return load_season(database)


def lines(database):
    (forecast,) = outlook(load_season(database)).forecasts
    return {x.order.number: (x.balance.totals[1], x.days_late) for x in forecast.lines}


def test_protecting_an_order_has_a_price(database):
    season = start(database, *RIVALS)
    shown = set_priority(database, season.orders[1], HIGH)
    now = load_season(database)
    price = price_text(
        outlook(season).forecasts[0], now.forecast("", now.plan(shown)), now.orders[1].id
    )
    assert price == "H is now on time. 1 normal order loses 2 days."


@pytest.mark.parametrize("scrap_percent", [0, 3])
def test_the_pairs_made_for_a_high_order_stay_its_own(scrap_percent, database, set_today):
    start(database, RIVALS[0], replace(RIVALS[1], priority=HIGH), scrap_percent=scrap_percent)
    late = lines(database)["N"][1]
    for worked in range(3):
        as_planned(database, worked)
        assert lines(database)["H"][1] == 0 and lines(database)["N"][1] == late
        set_today(worked + 1 if worked < 2 else worked)
        if worked == 1:
            assert lines(database)["N"][0] == 0 < lines(database)["H"][0]


@pytest.mark.parametrize(("due", "stock"), [(1, [0, 18]), (9, [18, 0])])
def test_opening_stock_goes_to_a_high_order_only_if_it_needs_it(due, stock, database):
    orders = order("N", 0, pairs={"7G": 18}), order("H", due, pairs={"7G": 30}, priority=HIGH)
    load_sample(database, orders, Settings(day(0), machine=problem(order()).machine))
    record(database, "", OPENING, [Entry("", OPENING, BLACK, "7G", 18)], [])
    assert [b.totals[1] for b in load_season(database).ledger.balances] == stock
    published(database)
    assert lines(database)["H"] == (stock[1], 0)


def test_priorities_are_read_kept_inherited_and_printed(database, cli, tmp_path):
    def imported(head, *rows, flags=()):
        text = "\n".join([f"order,customer,colour,due,7G{head}", *rows])
        (tmp_path / "book.csv").write_text(text, encoding="utf-8")
        code, _, err = cli("import", tmp_path / "book.csv", *flags)
        return err if code else [o.priority for o in load_season(database).orders]

    a, b, c = (f"{name},Big,RED,2027-05-03,5" for name in "ABC")
    assert imported("", a, b) == [NORMAL, NORMAL] and "priority" not in cli("export")[1]
    assert imported(",Priorité", f"{a},Urgente", f"{b},low") == [HIGH, LOW]
    assert cli("export")[1].splitlines()[1].endswith(",1,high,5")
    assert imported("", a, b) == imported(",priority", f"{a},", f"{b},") == [HIGH, LOW]
    assert "priority:1=high" in imported(",priority", f"{a},1")
    assert imported(",priority", f"{a},1", flags=["--answer", "priority:1=normal"]) == [NORMAL, LOW]
    set_customer_priority(database, "Big", HIGH)
    assert imported("", c, "D,Small,RED,2027-05-03,5") == [HIGH, HIGH, HIGH, NORMAL]


def test_a_pin_lasts_through_imports_and_replans_until_it_is_done(database, cli, set_today):
    season = start(database, order("B", 20, pairs={"7G": 60}), order("R", 20, RED, {"7G": 12}))
    shown = change_pins(database, "", pin := Pin(RED, day(2), day(20)))
    now = load_season(database)
    assert now.plan(shown).pinned_blocks[pin].first_day == day(2)
    # The floor still follows the published plan, and the forecast says so.
    (model,) = outlook(now).models
    assert model.forecast.plan.schedule.steps == season.plan(season.published("")).schedule.steps
    assert warnings(model) == ["This plan does not keep the pin of BLACK-RED on 3 March 2027."]

    import_orders(database, [order("NEW", 25, pairs={"8G": 30})])
    for worked in range(5):
        set_today(worked)
        assert cli("replan", "--publish", "--iterations", 500)[::2] == (0, "")
        as_planned(database, worked)
        assert not warnings(outlook(load_season(database)).models[0])
    now = load_season(database)
    assert sorted({e.since.day for e in now.ledger.entries if e.colour == RED})[0] == 3
    assert not now.settings.machine.pins


def test_a_pin_is_refused_with_its_reason_or_flagged_later(database):
    start(database, order("B", 20, pairs={"7G": 60}), order("R", 20, RED, {"7G": 12}))
    change_pins(database, "", Pin(BLACK, day(0)))
    for offset, reason in (
        (5, "closed that day"),
        (0, "same day"),
        (1, "not end in time"),
        (-1, "passed"),
    ):
        with pytest.raises(InputError, match=reason):
            change_pins(database, "", Pin(RED, day(offset)))
    change_pins(database, "", Pin(RED, day(14)), removed=[Pin(BLACK, day(0))])
    season = published(database)
    change_settings(database, season.settings, {Setting("calendar", "closed"): (day(14),)})
    (model,) = outlook(load_season(database)).models
    assert "The factory is closed that day." in " ".join(warnings(model))


def test_a_pin_is_for_one_models_machine(database):
    start(database, *(order(m, 20, RED, model=m) for m in "AB"))
    change_pins(database, "A", Pin(RED, day(3)))
    assert [len(each.pins) for each in load_season(database).problems.values()] == [1, 0]


def test_a_file_with_a_pin_that_cannot_be_kept_is_refused_but_the_paper_ignores_it(cli, tmp_path):
    (tmp_path / "b.csv").write_text("order,colour,due,priority,7G\nA,RED,2027-05-03,low,5\n")
    (tmp_path / "s.toml").write_text('machine.pins = [{ colour = "RED", day = 2027-03-06 }]')
    plan = "plan", tmp_path / "b.csv", "--settings", tmp_path / "s.toml", "--json"
    code, _, err = cli(*plan)
    assert code == 2 and "The factory is closed that day" in err
    _, out, err = cli(*plan, "--method", "sim4")
    assert (
        "ignores priorities and pins" in err
        and json.loads(out)["plans"][0]["orders"][0]["priority"] == LOW
    )


@pytest.mark.parametrize("through", ["a replan", "the model's Setup"])
def test_a_compound_that_is_late_for_one_model_is_late_for_all(database, through):
    season = start(database, *(order(m, 3, RED, model=m) for m in "AB"))
    late = (CompoundAway("RED", day(9)),)
    if through == "a replan":
        restart = usual_restart(season, "A")
        restart = restart._replace(machine=replace(restart.machine, compounds_away=late))
        publish_proposals(database, [propose(season, restart, Limits(iterations=500))])
    else:
        values = Scope(season.settings, "A").of("machine", {"compounds_away": late})
        change_settings(database, season.settings, values)
    assert [len(each.late) for each in outlook(load_season(database)).forecasts] == [1, 1]
    assert not load_season(database).settings.machines


def test_a_pin_follows_its_order_to_a_later_due_date(database):
    start(database, order(), order("R", 18, RED))
    change_pins(database, "", Pin(RED, day(7), day(18)))
    published(database)
    import_orders(database, [order("R", 22, RED)])
    (forecast,) = outlook(load_season(database)).forecasts
    assert list(forecast.plan.pinned_blocks) == [Pin(RED, day(7), day(22))]

"""Short ways to run a stored season."""

from shoesched.domain.floor import planned_pairs
from shoesched.domain.ledger import Entry
from shoesched.domain.revision import Answers, Fate
from shoesched.domain.today import midnight
from shoesched.planning.methods import simulate
from shoesched.season.book import import_orders
from shoesched.season.days import planned_for
from shoesched.season.outlook import outlook
from shoesched.season.publishing import publish
from shoesched.season.recording import record_days
from shoesched.season.shipping import ship
from shoesched.season.state import load_season
from tests.builders import BLACK, day


def book(database):
    return load_season(database).orders


def balance(database, number):
    return next(b for b in load_season(database).ledger.balances if b.order.number == number)


def totals(database):
    """Shipped, in stock and to make, for each line."""
    return [(b.order.number, *b.totals) for b in load_season(database).ledger.balances]


def lines(database):
    found = outlook(load_season(database)).forecasts
    return {line.order.number: line for forecast in found for line in forecast.lines}


def replace_book(database, rows, **answers):
    removal = dict.fromkeys((order.id for order in book(database)), Fate.REMOVE)
    return import_orders(database, rows, answers=Answers(missing=removal, **answers))


def make(database, good, on=0, colour=BLACK, size="7G", model="", scrap=0):
    record_days(database, [Entry(model, midnight(day(on)), colour, size, good, scrap)], future=True)


def send(database, number, pairs=None, on=0):
    line = balance(database, number)
    ship(database, [(line, pairs or line.unshipped)], day(on))


def published(database, model="", method="sim4"):
    (plan,) = simulate(load_season(database).problems[model], [method])
    publish(database, plan)
    return plan


def update_sheets(database, model=""):
    season = load_season(database)
    publish(database, season.carried_on(season.published(model)).plan)


def as_planned(database, on, model=""):
    record_days(database, planned_for(load_season(database), model, midnight(day(on))), future=True)


def work(database, plan, days, share=1.0):
    entries = [
        Entry(plan.problem.model, midnight(each), colour, size, int(pairs * share))
        for each in days
        for (colour, size), pairs in planned_pairs(plan, each).items()
    ]
    record_days(database, entries, future=True)

"""A whole season, week by week, with the optimiser."""

import random
from collections import Counter
from dataclasses import replace
from datetime import timedelta

from shoesched.domain.floor import floor_days, planned_pairs
from shoesched.domain.ledger import OPENING, Entry
from shoesched.domain.moulds import MouldAway
from shoesched.domain.today import midnight
from shoesched.planning.best import optimise
from shoesched.planning.limits import Limits
from shoesched.planning.promise import promise
from shoesched.season.book import edit_orders
from shoesched.season.promising import accept, current_plan, question
from shoesched.season.publishing import publish, publish_proposals
from shoesched.season.recording import record
from shoesched.season.replanning import propose, usual_restart
from shoesched.season.samples import load_sample
from shoesched.season.shipping import ship
from shoesched.season.state import load_season
from tests.builders import BLACK, RED, SEASON, order, orders_in, settings_for
from tests.rules import assert_runnable
from tests.season.running import book, replace_book

MODEL, QUICK = "AVENGER", Limits(iterations=2000)


def work_a_week(database, plan, rng, made, set_today):
    for day in floor_days(plan)[:5]:
        set_today(day)
        since, entries = midnight(day), []
        for (colour, size), pairs in planned_pairs(plan, day).items():
            short, scrap = (rng.choice([0, 0, 0, rng.randint(0, pairs // 3)]) for _ in range(2))
            entries.append(Entry(MODEL, since, colour, size, pairs - short - scrap, scrap))
            made[MODEL, colour, size] += pairs - short - scrap
        record(database, MODEL, since, entries, [])
    record(database, MODEL, since, entries, [])  # a second click
    balances = load_season(database).ledger.balances
    ship(database, [(b, b.in_stock) for b in balances if b.in_stock and not b.to_make], day)


def test_every_pair_is_accounted_for(database, set_today):
    rng, made = random.Random(7), Counter({(MODEL, BLACK, "7G"): 90})
    load_sample(database, orders_in(SEASON)[:24], settings_for(SEASON))
    record(database, MODEL, OPENING, [Entry(MODEL, OPENING, BLACK, "7G", 90)], [])
    publish(database, plan := optimise(load_season(database).problems[MODEL], QUICK))
    cancelled = None

    for week in range(30):
        work_a_week(database, plan, rng, made, set_today)
        if week == 4:  # the cancellation, of an order that is partly made
            balances = load_season(database).ledger.balances
            cancelled = next(b.order for b in balances if b.in_stock and b.to_make)
            edit_orders(database, [(cancelled, None)])
            replace_book(database, book(database)[::-1])
        if not (season := load_season(database)).problems:
            break
        restart = usual_restart(season, MODEL)
        if week == 2:  # the broken mould
            broken = MouldAway("8G", restart.start.date() + timedelta(10))
            restart = restart._replace(machine=replace(restart.machine, moulds_away=(broken,)))
        if week == 6:  # the rush order
            rush = order("RUSH", 0, RED, {"7G": 300, "8G": 300}, model=MODEL)
            plan = promise(question(season, MODEL, [rush]), 1, current_plan(season, MODEL), QUICK)
            accept(database, [plan.problem.orders[-1]], plan)
        else:
            publish_proposals(database, [propose(season, restart, QUICK, kept_days=week % 3)])
        plan = (season := load_season(database)).plan(season.published(MODEL))
        assert_runnable(plan)

    ledger = season.ledger
    assert 8 < week < 29 and all(balance.is_shipped for balance in ledger.balances)
    assert "RUSH" in {o.number for o in ledger.orders} and sum(e.scrap for e in ledger.entries)
    out = Counter()
    for line in ledger.orders:
        out.update({(MODEL, line.colour, size): n for size, n in line.pairs.items()})
    assert made == out + ledger.spare
    assert all(
        pairs <= cancelled.pairs.get(size, 0) for (_, _, size), pairs in ledger.spare.items()
    )
    assert len(season.publications(MODEL)) == week + 1

"""A whole season, week by week, through the store."""

import random
from collections import Counter
from dataclasses import replace
from datetime import datetime, time, timedelta

from shoesched.domain.floor import floor_days, planned_pairs
from shoesched.domain.machine import MouldAway
from shoesched.domain.production import OPENING, Entry, serve
from shoesched.planning.analysis.progress import first_unrecorded, proposed_restart
from shoesched.planning.best import optimise
from shoesched.planning.limits import Limits
from shoesched.planning.promise import promise
from shoesched.planning.replan import replan
from shoesched.store.orders import edit_orders, import_orders
from shoesched.store.production import record, ship
from shoesched.store.publishing import accept_orders, publish
from shoesched.store.workspace import load_sample, load_workspace
from tests.builders import BLACK, RED, SEASON, order, orders_in, settings_for
from tests.rules import assert_runnable

MODEL, QUICK = "AVENGER", Limits(iterations=2000)


def work_a_week(database, plan, rng, made):
    for day in floor_days(plan)[:5]:
        since, entries = datetime.combine(day, time()), []
        for (colour, size), pairs in planned_pairs(plan, day).items():
            short, scrap = (rng.choice([0, 0, 0, rng.randint(0, pairs // 3)]) for _ in range(2))
            entries.append(Entry(MODEL, since, colour, size, pairs - short - scrap, scrap))
            made[MODEL, colour, size] += pairs - short - scrap
        record(database, MODEL, since, entries, [])
    record(database, MODEL, since, entries, [])  # a second click
    stored = load_workspace(database)
    complete = {o.key for o in stored.production.left_to_make(stored.orders) if not o.pairs}
    ship(database, [o for o in stored.orders if o.key in complete], day)


def test_every_pair_is_accounted_for(database):
    rng, made = random.Random(7), Counter({(MODEL, BLACK, "7G"): 90})
    load_sample(database, orders_in(SEASON)[:24], settings_for(SEASON))
    record(database, MODEL, OPENING, [Entry(MODEL, OPENING, BLACK, "7G", 90)], [])
    plan = optimise(load_workspace(database).problems[MODEL], QUICK)
    publish(database, plan)
    cancelled = None

    for week in range(30):
        work_a_week(database, plan, rng, made)
        stored = load_workspace(database)
        if week == 4:  # the cancellation, of an order that is partly made
            left = {o.key: o.total_pairs for o in stored.production.left_to_make(stored.orders)}
            cancelled = next(o for o in stored.orders if 0 < left.get(o.key, 0) < o.total_pairs)
            edit_orders(database, [(cancelled, None)])
            import_orders(database, load_workspace(database).orders[::-1], replace=True)
            stored = load_workspace(database)
        start = first_unrecorded(plan.problem, stored.production)
        restart = proposed_restart(plan, plan.problem.machine, start)
        if week == 2:  # the broken mould
            broken = MouldAway("8G", start.date() + timedelta(10))
            restart = restart._replace(machine=replace(restart.machine, moulds_away=(broken,)))
        if (problem := stored.problem_from(restart)) is None:
            break
        plan = replan(problem, plan, QUICK, kept_days=week % 3)
        if week == 6:  # the rush order
            rush = order("RUSH", 0, RED, {"7G": 300, "8G": 300}, model=MODEL)
            plan = promise(replace(problem, orders=(*problem.orders, rush)), 1, plan, QUICK)
            accept_orders(database, [plan.problem.orders[-1]], plan, restart)
        else:
            publish(database, plan, restart)
        assert_runnable(plan)

    stored = load_workspace(database)
    shipped = [shipment.order for shipment in stored.production.shipments]
    assert 8 < week < 29 and cancelled not in shipped
    assert sorted(o.number for o in shipped) == sorted(o.number for o in stored.orders)
    assert "RUSH" in {o.number for o in shipped} and sum(e.scrap for e in stored.production.entries)
    surplus = serve([], stored.production.stock())[1]
    out = sum(
        (Counter({(MODEL, o.colour, s): n for s, n in o.pairs.items()}) for o in shipped), Counter()
    )
    assert made == out + surplus
    assert all(pairs <= cancelled.pairs.get(size, 0) for (_, _, size), pairs in surplus.items())
    assert sum(scenario.published for scenario in stored.scenarios) == week + 1

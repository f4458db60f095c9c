"""Random seasons, played on the product and on paper at once.

SHOESCHED_LONG_TEST=1 plays more and longer ones, unseeded. To see what was exercised, add
--hypothesis-show-statistics.
"""

import json
import os
import tempfile
from collections import Counter
from copy import deepcopy
from dataclasses import fields, replace
from datetime import datetime, timedelta
from itertools import count
from pathlib import Path

import pytest
from hypothesis import HealthCheck, Phase, event, settings
from hypothesis import strategies as st
from hypothesis.stateful import RuleBasedStateMachine, initialize, invariant, precondition, rule

from shoesched.domain.calendar import Period
from shoesched.domain.errors import InputError
from shoesched.domain.ledger import OPENING, Entry
from shoesched.domain.machine import Machine
from shoesched.domain.moulds import MouldAway
from shoesched.domain.orders import Order
from shoesched.domain.revision import Answers, Fate, Quantities
from shoesched.domain.settings import Setting, Settings
from shoesched.domain.steps import Run
from shoesched.domain.today import VARIABLE, midnight
from shoesched.exporting.status_json import status_json
from shoesched.importing.logs import ShippedRow
from shoesched.planning.limits import Budget, Limits, unwatched
from shoesched.planning.methods import BEST, simulate
from shoesched.planning.promise import answer
from shoesched.season import book, promising, publishing, recording, replanning, shipping
from shoesched.season.days import days_of, gaps_of, parts_of, planned_for
from shoesched.season.outlook import outlook
from shoesched.season.samples import load_sample
from shoesched.season.setup import change_settings
from shoesched.season.state import load_season, season_in
from shoesched.store import backups
from shoesched.store.connection import StoreError
from shoesched.store.database import Database
from tests.builders import BLACK, MONDAY, RED, day
from tests.season.paper_ledger import Line, PaperLedger, PaperSettings, RefusedError

IS_LONG = os.environ.get("SHOESCHED_LONG_TEST") == "1"
KING, KING_RESPELT, TRAPPER = "SNOW KING", "SNOW-KING", "TRAPPER"
MODELS, COLOURS, SIZES = (KING, TRAPPER), (BLACK, RED), ("7G", "8G", "9G")
QUICK = Limits(iterations=200)

# At about 18 pairs a day, each machine has a week's work and something is late.
MACHINE = Machine(arms=2, pairs_per_hour=2)
BOOK = [
    Line(0, "SPLIT", KING, BLACK, day(2), {"7G": 20, "8G": 10}),
    Line(1, "SPLIT", KING, BLACK, day(9), {"7G": 20, "8G": 10}),
    Line(2, "SAME DAY", KING, BLACK, day(2), {"7G": 12, "9G": 8}),
    Line(3, "UPPERS", KING, RED, day(4), {"7G": 15, "8G": 15}, day(7)),
    Line(4, "TIGHT", TRAPPER, BLACK, day(1), {"7G": 30, "8G": 20}),
    Line(5, "LINED", TRAPPER, RED, day(11), {"8G": 25, "9G": 10}, day(3)),
]
ROW_CHANGES = ("lower", "move", "miss", "raise", "come back", "add", "uppers")
GRID_EDITS = ("due", "colour", "pairs", "number", "active", "delete", "add", "add again")

pick = st.sampled_from
models = pick(MODELS)
some_pairs = st.dictionaries(pick(SIZES), st.integers(1, 30), min_size=1, max_size=2)
some_cells = st.dictionaries(
    st.tuples(pick(COLOURS), pick(SIZES)), st.integers(0, 30), min_size=1, max_size=4
)


def order_of(line):
    return Order(
        *(line.number, line.colour, line.due, dict(line.pairs)),
        model=line.model,
        uppers_arrival=line.uppers_arrival,
        active=line.active,
    )


def flat(**sections):
    return {
        (name, each.name): getattr(section, each.name)
        for name, section in sections.items()
        for each in fields(section)
    }


def pairs_run_by(plan):
    pairs = Counter()
    for timed in plan.steps:
        if isinstance(timed.step, Run):
            pairs.update({(timed.colour, size): n for size, n in timed.step.pairs.items()})
    return +pairs


def planned_cells(season, model, since):
    return {(e.colour, e.size): e.good for e in planned_for(season, model, since)}


class Seasons(RuleBasedStateMachine):
    def __init__(self):
        super().__init__()
        self.folder, self.environment = tempfile.TemporaryDirectory(), pytest.MonkeyPatch()
        self.database = Database(Path(self.folder.name).resolve() / "season.duckdb")
        self.serials = count(len(BOOK))
        self.may_try_undo = False
        self.backup = self.backed_up_revision = None
        self.ids = {}  # the product's, by serial, with which to answer its doubts about a row
        self.move_today(MONDAY)

    def teardown(self):
        self.environment.undo()
        self.folder.cleanup()

    @initialize(
        models_at_first=pick([MODELS, MODELS, (KING,)]),
        has_own_machine=st.booleans(),
        start=pick([MONDAY, None]),
        stock=some_cells,
        is_published=pick([True, False]),
    )
    def open_the_season(self, models_at_first, has_own_machine, start, stock, is_published):
        lines = [line for line in BOOK if line.model in models_at_first]
        own = {KING_RESPELT: {"colour_change_minutes": 60}} if has_own_machine else {}
        first = Settings(start, machine=MACHINE, machines=own)
        load_sample(self.database, [order_of(line) for line in lines], first)
        self.look_again()
        self.paper = PaperLedger(lines)
        self.paper_settings = PaperSettings(
            flat(machine=MACHINE, calendar=first.calendar, policy=first.policy),
            {KING: {("machine", "colour_change_minutes"): 60}} if has_own_machine else {},
            start and midnight(start),
        )
        # Some pairs are made and some have left, so that a short season has both to lose.
        self.enter(KING, OPENING, stock | {(BLACK, "7G"): 25, (BLACK, "8G"): 10}, "opening stock")
        shipping.ship(self.database, [(self.balance_of(BOOK[0]), {"7G": 6})], MONDAY)
        self.paper.ship(BOOK[0], {"7G": 6}, MONDAY)
        for model in self.models_with_work() if is_published else ():
            (plan,) = simulate(self.look_again().problems[model], ["sim4"])
            publishing.publish(self.database, plan)
            self.note_publication(plan)
        self.the_product_agrees_with_the_paper()
        self.back_up()

    # Orders

    @rule(data=st.data())
    def import_ordered_quantities(self, data):
        self.import_orders(data, Quantities.ORDERED)

    @rule(data=st.data())
    def import_open_quantities(self, data):
        self.import_orders(data, Quantities.OPEN)

    def import_orders(self, data, quantities):
        are_open, fates, touched = quantities is Quantities.OPEN, {}, set()

        def row_of(line):
            return replace(line, pairs=dict(self.paper.still_open(line))) if are_open else line

        rows = {line.serial: row_of(line) for line in self.paper.book}
        for change in data.draw(st.lists(pick(ROW_CHANGES), min_size=1, max_size=3)):
            lines = self.paper.book
            if change == "add":
                lines = [self.new_line(data)]
            elif change == "come back":
                lines = self.lines_that_can_return()
            # Two changes to one order can make a file that nobody could read rightly.
            if not (lines := [line for line in lines if line.number not in touched]):
                continue
            row = row_of(data.draw(pick(lines)))
            touched.add(row.number)
            rows[row.serial] = self.changed_row(data, row, change)
            if change == "miss":
                del rows[row.serial]
                fates[row.serial] = data.draw(pick(["shipped", "remove", "keep"]))
                change = f"miss and {fates[row.serial]}"
            event(f"import {quantities}: {change}")
        rows = list(rows.values())[:: data.draw(pick([1, -1]))]
        answers = Answers(
            quantities,
            {row.key: self.ids.get(row.serial, "") for row in rows},
            {self.ids[serial]: Fate(fate) for serial, fate in fates.items()},
        )
        self.both(
            "import",
            lambda paper: paper.import_rows(rows, are_open, fates, self.today),
            lambda: book.import_orders(self.database, list(map(order_of, rows)), (), answers),
        )
        self.may_try_undo = True
        if any(parcel.inferred_by == self.paper.imports for parcel in self.paper.parcels):
            event("import inferred a shipment")

    @precondition(lambda self: self.paper.undoable or self.may_try_undo)
    @rule()
    def undo_import(self):
        self.may_try_undo = bool(self.paper.undoable)  # one refusal for each import is enough
        self.both("undo import", PaperLedger.undo_import, lambda: book.undo_import(self.database))

    @rule(data=st.data(), edit=pick(GRID_EDITS))
    def edit_the_grid(self, data, edit):
        if edit.startswith("add") or not self.paper.book:
            again = self.paper.gone if edit == "add again" else []
            line = data.draw(pick(again)) if again else self.new_line(data)
            line = replace(line, serial=next(self.serials))
            self.both(
                "grid add again" if again else "grid add",
                lambda paper: paper.add(line),
                lambda: book.edit_orders(self.database, [(None, order_of(line))]),
            )
            return
        old, new = data.draw(pick(self.paper.book)), None
        if edit != "delete":
            values = {
                "due": self.days(-3, 15) | pick([line.due for line in self.paper.book]),
                "colour": pick([colour for colour in COLOURS if colour != old.colour]),
                "pairs": some_pairs | st.just({}),
                "number": pick(["RENAMED", "SPLIT"]),
                "active": st.just(not old.active),
            }
            new = replace(old, **{edit: data.draw(values[edit])})
        lines = list(filter(None, (new if line == old else line for line in self.paper.book)))
        edits = [(self.balance_of(old).order, new and order_of(new))]
        self.both(
            f"grid {edit}",
            lambda paper: paper.write_book(lines),
            lambda: book.edit_orders(self.database, edits),
        )

    # Production

    @rule(days=pick([1, 2, 3, 7]))
    def let_days_pass(self, days):
        event("days pass")
        self.move_today(self.today + timedelta(days))

    @rule(model=models, share_and_scrap=pick([(1, 0), (0.6, 0), (1, 0), (1, 2), (1.3, 0)]))
    def work_a_day(self, model, share_and_scrap):
        share, scrap = share_and_scrap
        since = parts_of(self.season, model, self.today)[-1]
        planned = planned_cells(self.season, model, since)
        if cells := {cell: max(0, int(n * share) - scrap) for cell, n in planned.items()}:
            label = "work as planned" if (share, scrap) == (1, 0) else "work off plan"
            self.enter(model, since, cells, label, scrap)
        self.move_today(self.today + timedelta(1))

    @rule(model=models, days_ago=pick([0, 1, 2, 5, -1]), cells=some_cells, scrap=pick([0, 3]))
    def record_a_whole_day(self, model, days_ago, cells, scrap):
        on = self.today - timedelta(days_ago)
        since = parts_of(self.season, model, on)[-1]
        entries = [Entry(model, midnight(on), *cell, n, scrap) for cell, n in cells.items()]
        self.both(
            "record a whole day",
            lambda paper: paper.record(model, since, cells, self.today, whole_day=True),
            lambda: recording.record_days(self.database, entries),
        )

    @rule(data=st.data(), cells=some_cells)
    def correct_a_record(self, data, cells):
        self.enter(*data.draw(pick(list(self.paper.records))), cells, "correct a record")

    @precondition(lambda self: self.forgotten())
    @rule(data=st.data(), as_planned=pick([True, False]))
    def fill_in_forgotten_days(self, data, as_planned):
        model, days = data.draw(pick(self.forgotten()))
        days, season = days[: data.draw(pick([len(days), 1]))], self.season

        def on_paper(paper):
            for since in (parts_of(season, model, each)[-1] for each in days):
                assert (model, since) not in paper.records
                cells = planned_cells(season, model, since) if as_planned else {}
                paper.record(model, since, cells, self.today)

        self.both(
            "fill in as planned" if as_planned else "fill in with nothing",
            on_paper,
            lambda: recording.fill_in(self.database, model, days, as_planned),
        )
        assert not set(days) & set(days_of(gaps_of(self.look_again(), model)))

    # Shipments

    @precondition(lambda self: self.paper.book)
    @rule(data=st.data(), clicks_twice=st.booleans())
    def ship(self, data, clicks_twice):
        line, pairs, on = self.consignment(data)
        going = [(self.balance_of(line), pairs)]
        had = self.paper.shipped(line)

        def click():
            shipping.ship(self.database, going, on)

        self.both("ship", lambda paper: paper.ship(line, pairs, on), click)
        if clicks_twice and self.paper.shipped(line) != had:
            self.assert_refused("ship: second click", click)

    @precondition(lambda self: self.paper.book)
    @rule(data=st.data(), times=pick([2, 1]))
    def ship_from_a_log(self, data, times):
        line, pairs, on = self.consignment(data)
        rows = [
            ShippedRow(row, on, line.number, line.boots(size), n, line.due)
            for row, (size, n) in enumerate(pairs.items(), 2)
        ]
        for label in ("ship rows", "ship the same rows again")[:times]:
            new, shipped = self.both(
                label,
                lambda paper: paper.ship_from_log(line, pairs, on),
                lambda: shipping.ship_rows(self.database, rows),
            )
            assert shipped is None or shipped[:2] == (new, sum(pairs.values()) - new)

    @precondition(lambda self: self.paper.parcels)
    @rule(data=st.data())
    def unship(self, data):
        parcel, ledger = data.draw(pick(self.paper.parcels)), self.season.ledger
        (order,) = (o for o in ledger.orders + ledger.removed if o.id == self.ids[parcel.serial])
        self.both(
            "unship",
            lambda paper: paper.unship(parcel.serial, parcel.day),
            lambda: shipping.unship(self.database, order, parcel.day),
        )

    # Settings and plans

    @rule(
        data=st.data(),
        spelling=pick([KING, KING_RESPELT, None, TRAPPER]),
        key=pick(["pairs_per_hour", "moulds_away", "shutdowns", "extra"]),
    )
    def change_a_setting(self, data, spelling, key):
        def periods(shifts):
            return self.days(0, 6).map(lambda first: Period(first, first + timedelta(2), shifts))

        section, values = {
            "pairs_per_hour": ("machine", pick([1.5, 3, 2])),
            "moulds_away": ("machine", st.builds(MouldAway, pick(SIZES), self.days(0, 6))),
            "shutdowns": ("calendar", periods(0)),
            "extra": ("calendar", periods(2)),
        }[key]
        if key != "pairs_per_hour":
            values = st.tuples(values) | st.just(())
        event(f"setting {key}")
        event(f"setting for {spelling or 'the factory'}")
        self.change(spelling, section, key, data.draw(values))

    @precondition(lambda self: self.models_with_work())
    @rule(
        data=st.data(),
        method=pick(["sim4", "sim4", "sim4", BEST]),
        kept_days=pick([0, 0, 1, 2]),
        hours_later=pick([0, 0, 0, 11]),
        meanwhile=pick([None, None, None, None, "the day passes", "the pace falls"]),
    )
    def replan_and_publish(self, data, method, kept_days, hours_later, meanwhile):
        model, season = data.draw(pick(self.models_with_work())), self.season
        restart = replanning.usual_restart(season, model)
        if restart.start == midnight(restart.start.date()):  # mid-shift, a day has two records
            restart = restart._replace(start=restart.start + timedelta(hours=hours_later))
        proposal = replanning.propose(season, restart, QUICK, method=method, kept_days=kept_days)
        self.assert_makes_what_is_left(proposal.plan, model)

        def publish():
            publishing.publish_proposals(self.database, [proposal])

        if meanwhile == "the day passes":
            self.move_today(restart.start.date() + timedelta(1))
        elif meanwhile:
            self.change(model, "machine", "pairs_per_hour", proposal.seen.pairs_per_hour * 0.75)
        if meanwhile:
            self.assert_refused(f"publish: {meanwhile}", publish)
            return
        event(f"replan with {method}{', keeping days' if kept_days else ''}")
        publish()
        self.note_publication(proposal.plan)

    @precondition(lambda self: self.models_with_work())
    @rule(data=st.data())
    def publish_the_outlooks_plan(self, data):
        model = data.draw(pick(self.models_with_work()))
        plan = outlook(self.season).of(model).forecast.plan
        event("publish")
        publishing.publish(self.database, plan)
        self.note_publication(plan)

    @precondition(lambda self: self.late_models())
    @rule(data=st.data())
    def adopt_shifts(self, data):
        model = data.draw(pick(self.late_models()))
        shown, was_published = outlook(self.season).of(model), self.season.published(model)
        advised = shown.advice.plan
        self.assert_makes_what_is_left(advised, model)
        publishing.adopt(self.database, advised, shown.forecast.plan)
        if was_published:
            self.note_publication(advised)
        if advised.added_shifts:
            event("adopt shifts")
            self.paper_settings.adopt(model, advised.added_shifts)
            self.paper_settings.undoable[model] = advised.added_shifts
        adopted = outlook(self.look_again()).of(model).forecast.plan
        assert adopted.figures.days_late == advised.figures.days_late

    @precondition(lambda self: self.paper_settings.adopted)
    @rule(data=st.data())
    def undo_adoption(self, data):
        model = data.draw(pick(list(self.paper_settings.adopted)))
        before = self.season.published(model)
        self.both(
            "undo adoption",
            lambda paper: paper.undo_adoption(model),
            lambda: publishing.undo_adoption(self.database, model),
            paper_name="paper_settings",
        )
        if (after := self.look_again().published(model)) != before:  # the former plan still fitted
            self.assert_makes_what_is_left(self.season.plan(after), model)
            self.note_publication(self.season.plan(after))

    @rule(data=st.data(), with_shifts=st.booleans())
    def promise_an_order(self, data, with_shifts):
        line, season = self.new_line(data, may_split=False), self.season
        problem = promising.question(season, line.model, [order_of(line)])
        current = promising.current_plan(season, line.model)
        policy = season.settings.policy if with_shifts else None
        found = answer(problem, 1, current, policy, Budget(QUICK, unwatched))
        plan, line_as_asked = found.plan, line
        line = replace(line, due=found.promised[0].due)
        if found.sooner and found.sooner.with_shifts:
            plan, line = found.sooner.with_shifts, line_as_asked
        event("promise with shifts" if plan.added_shifts else "promise")
        promising.accept(self.database, [order_of(line)], plan)
        self.paper.add(line)
        if self.paper.left(line.model):
            if season.published(line.model):
                self.note_publication(plan)
            if plan.added_shifts:
                self.paper_settings.adopt(line.model, plan.added_shifts)
        self.look_again()
        assert self.status()[1][self.status_key(line)]["days_late"] == 0

    @precondition(lambda self: self.season.revision != self.backed_up_revision)
    @rule()
    def back_up(self):
        event("back up")
        self.backed_up_revision = self.season.revision
        papers = deepcopy((self.paper, self.paper_settings, self.ids))
        self.backup = backups.backup_bytes(self.database), papers

    @rule(is_cut_short=pick([False, False, False, True]))
    def restore(self, is_cut_short):
        content, papers = self.backup
        if is_cut_short:
            self.assert_refused(
                "restore: cut short",
                lambda: backups.restore(self.database, content[:5000], "backup"),
                StoreError,
            )
            return
        event("restore")
        backups.restore(self.database, content, "backup")
        self.paper, self.paper_settings, self.ids = deepcopy(papers)

    # After every step

    @invariant()
    def the_product_agrees_with_the_paper(self):
        self.look_again()
        self.assert_every_pair_is_where_the_paper_has_it()
        self.assert_the_status_agrees_with_the_paper()
        self.assert_the_outlook_plans_what_is_left()
        self.assert_no_other_setting_has_changed()

    def assert_every_pair_is_where_the_paper_has_it(self):
        paper, ledger = self.paper, self.season.ledger
        assert list(ledger.orders) == [order_of(line) for line in paper.book]
        for line, balance in zip(paper.book, ledger.balances, strict=True):
            self.ids[line.serial] = balance.order.id
            assert dict(balance.shipped) == dict(paper.shipped(line))
            assert dict(balance.in_stock) == dict(paper.in_stock(line))
            assert dict(balance.to_make) == dict(paper.to_make(line))
        assert ledger.stock == +paper.shelf()

    def assert_the_status_agrees_with_the_paper(self):
        paper, (status, rows) = self.paper, self.status()
        active = [line for line in paper.book if line.active]
        assert len(status["orders"]) == len(active)
        assert status["spare_pairs"] == paper.spare_pairs()
        for line in active:
            row = rows[self.status_key(line)]
            parts = [row["shipped"], row["in_stock"], row["to_make"]]
            assert row["ordered"] == sum(parts) == paper.ordered(line)
            assert parts == [
                f(line).total() for f in (paper.shipped, paper.in_stock, paper.to_make)
            ]
            if paper.still_open(line):
                ships = datetime.fromisoformat(row["ships"]).date()
                assert ships >= max(self.today, line.uppers_arrival or self.today)
                assert bool(row["days_late"]) == (ships > line.due)

    def assert_the_outlook_plans_what_is_left(self):
        plans = {each.model: each.plan_if_any for each in outlook(self.season).forecasts}
        assert {model for model in plans if plans[model]} == set(self.models_with_work())
        for model in self.models_with_work():
            self.assert_makes_what_is_left(plans[model], model)
            assert not plans[model].added_shifts

    def assert_no_other_setting_has_changed(self):
        stored, paper = self.season.settings, self.paper_settings
        factory = flat(machine=stored.machine, calendar=stored.calendar, policy=stored.policy)
        assert factory == paper.factory
        for spelling in (*MODELS, KING_RESPELT):
            model = KING if spelling == KING_RESPELT else spelling
            machine, calendar = stored.machine_for(spelling), stored.calendar_for(spelling)
            found = flat(machine=machine, calendar=calendar, policy=stored.policy)
            assert found == self.settings_in_force(model)
            assert stored.adopted_for(spelling) == paper.adopted.get(model, ())
            assert stored.start_for(spelling) == paper.start_for(model, self.today)

    def assert_makes_what_is_left(self, plan, model):
        left, wanted, problem = self.paper.left(model), Counter(), plan.problem
        for line in left:
            wanted.update({(line.colour, size): n for size, n in line.pairs.items()})
        assert pairs_run_by(plan) == wanted
        assert list(problem.orders) == [order_of(line) for line in left]
        assert problem.start >= midnight(self.today)
        assert all(since < problem.start for own, since in self.paper.records if own == model)

        found = flat(machine=problem.machine, calendar=problem.calendar)
        in_force = self.settings_in_force(model)
        differing = {key for (part, key), value in found.items() if value != in_force[part, key]}
        assert differing <= {"colour", "moulds", "moulds_away"}
        away = set(in_force["machine", "moulds_away"])
        still_away = {mould for mould in away if mould.back > problem.start.date()}
        assert still_away <= set(problem.machine.moulds_away) <= away

    def assert_refused(self, label, action, error=InputError):
        def stored():
            with self.database.read() as connection:  # not `load_season`, which remembers
                now = season_in(connection)
            return now.revision, now.ledger, now.settings, now.scenarios, now.undoable

        before = stored()
        with pytest.raises(error) as refusal:
            action()
        assert error is StoreError or not isinstance(refusal.value, StoreError)
        assert stored() == before
        event(f"refused {label}")

    # Doing a thing twice over

    def both(self, label, on_paper, on_product, paper_name="paper"):
        """The paper goes first, and says whether the product must refuse. Returns both results."""
        draft = deepcopy(getattr(self, paper_name))
        try:
            expected = on_paper(draft)
        except RefusedError as reason:
            self.assert_refused(f"{label}: {reason}", on_product)
            return None, None
        event(label)
        setattr(self, paper_name, draft)
        return expected, on_product()

    def enter(self, model, since, cells, label, scrap=0):
        seen = [entry for entry in self.season.entries_of(model) if entry.since == since]
        entries = [Entry(model, since, *cell, good, scrap) for cell, good in cells.items()]
        self.both(
            label,
            lambda paper: paper.record(model, since, cells, self.today),
            lambda: recording.record(self.database, model, since, entries, seen),
        )

    def change(self, spelling, section, key, value):
        values = {Setting(section, key, spelling): value}
        assert not change_settings(self.database, self.season.settings, values)
        model = KING if spelling == KING_RESPELT else spelling
        self.paper_settings.change(model, (section, key), value)

    def note_publication(self, plan):
        problem = plan.problem
        state = {key: getattr(problem.machine, key) for key in ("colour", "moulds")}
        is_only_model = len({line.model for line in self.paper.book}) == 1
        self.paper_settings.publish(problem.model, problem.start, state, is_only_model, self.today)

    def look_again(self):
        """Opening the file is most of the test's time, so it is not done at every glance."""
        self.season = load_season(self.database)
        return self.season

    def move_today(self, to):
        self.today = to
        self.environment.setenv(VARIABLE, str(to))

    # Drawing

    def days(self, first, last):
        return st.integers(first, last).map(lambda offset: self.today + timedelta(offset))

    def free_day(self, data, line):
        """A row on the date of another delivery would be that delivery."""
        taken = {
            each.due for each in self.paper.book + self.paper.gone if each.number == line.number
        }
        due = data.draw(self.days(-2, 15))
        while due in taken:
            due += timedelta(1)
        return due

    def new_line(self, data, may_split=True):
        serial = next(self.serials)
        number = data.draw(pick([f"N{serial}", "SPLIT"])) if may_split else f"N{serial}"
        model, colour, pairs = data.draw(st.tuples(models, pick(COLOURS), some_pairs))
        uppers = data.draw(st.none() | self.days(0, 10))
        line = Line(serial, number, model, colour, self.today, pairs, uppers)
        return replace(line, due=self.free_day(data, line))

    def changed_row(self, data, row, change):
        if change == "move" or (change == "come back" and data.draw(st.booleans())):
            return replace(row, due=self.free_day(data, row))
        if change == "uppers":
            return replace(row, uppers_arrival=data.draw(self.days(0, 10)))
        if change == "raise":
            return replace(row, pairs=dict(Counter(row.pairs) + Counter(data.draw(some_pairs))))
        if change == "lower":
            cut = dict.fromkeys(row.pairs, data.draw(pick([4, 11, 18])))
            return replace(row, pairs=dict(Counter(row.pairs) - Counter(cut)))
        return row

    def consignment(self, data):
        """Mostly some of a line's own stock; otherwise anything, which is often too much."""
        on = self.today - timedelta(data.draw(pick([0, 0, 1, 3])))
        stocked = [line for line in self.paper.book if self.paper.in_stock(line)]
        if not stocked or data.draw(pick([False, False, True])):
            return data.draw(pick(self.paper.book)), data.draw(some_pairs), on
        line, most = data.draw(pick(stocked)), data.draw(pick([5, 100]))
        return line, {size: min(n, most) for size, n in self.paper.in_stock(line).items()}, on

    # Looking

    def lines_that_can_return(self):
        """Not one whose number, boots and date another line has had too."""
        keys = Counter(line.key for line in self.paper.book + self.paper.gone)
        return [line for line in self.paper.gone if keys[line.key] == 1]

    def models_with_work(self):
        return [model for model in MODELS if self.paper.left(model)]

    def late_models(self):
        forecasts = outlook(self.season).forecasts
        return [f.model for f in forecasts if f.plan_if_any and f.plan.figures.days_late]

    def forgotten(self):
        found = outlook(self.season).models
        return [(m.forecast.model, m.unrecorded_days) for m in found if m.unrecorded_days]

    def balance_of(self, line):
        return self.season.ledger.balances[self.paper.book.index(line)]

    def settings_in_force(self, model):
        values = self.paper_settings.values(model)
        values["calendar", "extra"] += self.paper_settings.adopted.get(model, ())
        return values

    def status(self):
        status = json.loads(status_json(outlook(self.season)))
        rows = {(r["order"], r["model"], r["colour"], r["due"]): r for r in status["orders"]}
        return status, rows

    @staticmethod
    def status_key(line):
        return tuple(map(str, line.key))


TestSeasons = Seasons.TestCase
TestSeasons.settings = settings(
    max_examples=36 if IS_LONG else 8,
    stateful_step_count=50 if IS_LONG else 22,
    derandomize=not IS_LONG,
    database=None,
    deadline=None,
    phases=[Phase.generate],  # every step writes to a file, so shrinking would take many minutes
    suppress_health_check=list(HealthCheck),
)

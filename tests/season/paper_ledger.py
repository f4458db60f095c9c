"""A season as a clerk would keep it on paper, to hold the product against.

It imports nothing of the product's, so that the two cannot share a mistake. It needs no matching
either: it is told which line each row is. An action that it refuses may leave it half changed,
so actions are tried on a copy.
"""

from collections import Counter
from dataclasses import dataclass, field, replace
from datetime import date, datetime, time


class RefusedError(Exception):
    """The product must refuse this too."""


@dataclass(frozen=True)
class Line:
    serial: int  # no edit changes it
    number: str
    model: str
    colour: tuple
    due: date
    pairs: dict
    uppers_arrival: date | None = None
    active: bool = True

    @property
    def key(self):
        return self.number, self.model, self.colour, self.due

    def boots(self, size):
        return self.model, self.colour, size


@dataclass
class Parcel:
    day: date
    serial: int
    boots: tuple  # model, colour and size, as they were when they left
    pairs: int
    inferred_by: int = 0  # the import, counted from 1


@dataclass
class PaperLedger:
    book: list = field(default_factory=list)
    gone: list = field(default_factory=list)  # in the order that they left the book
    records: dict = field(default_factory=dict)  # by model and moment, good pairs by boots
    parcels: list = field(default_factory=list)
    imports: int = 0
    undoable: tuple | None = None  # the import, and the book before it

    def shipped(self, line):
        sizes = Counter()
        for parcel in self.parcels:
            if parcel.serial == line.serial:
                sizes[parcel.boots[2]] += parcel.pairs
        return sizes

    def still_open(self, line):
        return Counter(line.pairs) - self.shipped(line)

    def shelf(self, by=date.max):
        pairs = Counter()
        for (_, since), good in self.records.items():
            if since.date() <= by:
                pairs.update(good)
        for parcel in self.parcels:
            if parcel.day <= by:
                pairs[parcel.boots] -= parcel.pairs
        return pairs

    def in_stock(self, line):
        """What the lines ahead of it in the queue leave on the shelf."""
        queue = sorted((each for each in self.book if each.active), key=lambda each: each.due)
        if line not in queue:
            return Counter()
        left = self.shelf()
        for ahead in queue[: queue.index(line)]:
            left.subtract({ahead.boots(size): n for size, n in self.still_open(ahead).items()})
        return self.still_open(line) & Counter({s: left[line.boots(s)] for s in line.pairs})

    def to_make(self, line):
        return self.still_open(line) - self.in_stock(line)

    def ordered(self, line):
        return (Counter(line.pairs) | self.shipped(line)).total()

    def spare_pairs(self):
        return self.shelf().total() - sum(self.in_stock(line).total() for line in self.book)

    def left(self, model):
        """The lines that a plan must make, each with the pairs that it lacks."""
        own = (line for line in self.book if line.active and line.model == model)
        return [replace(line, pairs=dict(pairs)) for line in own if (pairs := self.to_make(line))]

    def write_book(self, book):
        if len({line.key for line in book}) < len(book):
            raise RefusedError("the same line twice")
        if book != self.book:
            self.undoable = None
        kept = {line.serial for line in book}
        self.gone = [line for line in self.gone + self.book if line.serial not in kept]
        self.book = list(book)

    def add(self, line):
        """Typed in as it was when it left the book, it is the same line."""
        former = [each for each in self.gone if each.key == line.key and self.shipped(each)]
        self.write_book([*self.book, replace(line, serial=former[-1].serial) if former else line])

    def import_rows(self, rows, are_open, fates, today):
        """`fates` says, by serial, what becomes of a line that the file lacks."""
        self.imports += 1
        unplaced, leaving = {row.serial: row for row in rows}, []
        for row in rows if are_open else ():
            gone = Counter()
            for line in (each for each in self.book if each.serial == row.serial):
                gone = (self.still_open(line) - Counter(row.pairs)) & self.in_stock(line)
                leaving.append((line, gone))
            pairs = self.shipped(row) + gone + Counter(row.pairs)
            unplaced[row.serial] = replace(row, pairs=dict(pairs))
        before, book = self.book, []
        for line in before:
            if line.serial in unplaced or fates.get(line.serial, "keep") == "keep":
                book.append(unplaced.pop(line.serial, line))
            elif fates[line.serial] == "shipped":
                leaving.append((line, self.in_stock(line)))
        day = max([today, *(since.date() for _, since in self.records)])
        inferred = [
            Parcel(day, line.serial, line.boots(size), n, self.imports)
            for line, pairs in leaving
            for size, n in pairs.items()
        ]
        self.parcels += inferred
        self.write_book([*book, *unplaced.values()])
        if inferred or self.book != before:
            self.undoable = self.imports, before

    def undo_import(self):
        if not self.undoable:
            raise RefusedError("nothing to undo")
        undone, book = self.undoable
        self.parcels = [parcel for parcel in self.parcels if parcel.inferred_by != undone]
        self.write_book(book)
        self.undoable = None

    def record(self, model, since, cells, today, whole_day=False):
        if since.date() > today:
            raise RefusedError("a day to come")
        for own, moment in list(self.records) if whole_day else ():
            if (own, moment.date()) == (model, since.date()):
                del self.records[own, moment]
        self.records[model, since] = {(model, *cell): good for cell, good in cells.items()}
        self._refuse_shortage()

    def ship(self, line, pairs, day):
        for size, n in pairs.items():
            had = self.shipped(line)[size]
            self._explain_inferred(line, size, n, day)
            self.parcels.append(Parcel(day, line.serial, line.boots(size), n))
            if self.shipped(line)[size] > max(had, line.pairs.get(size, 0)):
                raise RefusedError("more than ordered")
        self._refuse_shortage()

    def ship_from_log(self, line, pairs, day):
        """Returns the pairs that were not entered already."""
        same = {each.serial for each in self.book + self.gone if each.key == line.key}
        entered = {(p.day, p.boots, p.pairs): p for p in self.parcels[::-1] if p.serial in same}
        new = {}
        for size, n in pairs.items():
            if parcel := entered.get((day, line.boots(size), n)):
                parcel.inferred_by = 0  # the log vouches for it, so it outlasts the import
            else:
                new[size] = n
        self.ship(line, new, day)
        return sum(new.values())

    def unship(self, serial, day):
        self.parcels = [each for each in self.parcels if (each.serial, each.day) != (serial, day)]

    def _explain_inferred(self, line, size, pairs, day):
        """A later import saw these same pairs gone, and they left only once."""
        for parcel in self.parcels:
            is_same = (parcel.serial, parcel.boots[2]) == (line.serial, size)
            if is_same and parcel.inferred_by and day < parcel.day:
                explained = min(pairs, parcel.pairs)
                parcel.pairs -= explained
                pairs -= explained
        self.parcels = [parcel for parcel in self.parcels if parcel.pairs]

    def _refuse_shortage(self):
        if any(n < 0 for parcel in self.parcels for n in self.shelf(parcel.day).values()):
            raise RefusedError("not in stock")


@dataclass
class PaperSettings:
    """Values are by section and key. A model has one spelling here."""

    factory: dict
    own: dict  # by model, the values in which it does not follow the factory
    start: datetime | None  # None: today
    starts: dict = field(default_factory=dict)
    adopted: dict = field(default_factory=dict)  # by model, a tuple of periods
    undoable: dict = field(default_factory=dict)  # by model, the periods adopted last

    def values(self, model):
        return self.factory | self.own.get(model, {})

    def start_for(self, model, today):
        return self.starts.get(model) or self.start or datetime.combine(today, time())

    def change(self, model, name, value):
        """A `model` of None is the factory."""
        if value != self.values(model)[name]:
            (self.own.setdefault(model, {}) if model else self.factory)[name] = value

    def publish(self, model, start, machine_state, is_only_model, today):
        """A factory's only machine is kept in the factory's own settings."""
        differs = any(section == "machine" for own in self.own.values() for section, _ in own)
        shared = is_only_model and not differs and not self.starts
        for key, value in machine_state.items():
            self.change(None if shared else model, ("machine", key), value)
        self.start = start if shared else self.start_for(None, today)
        if start != self.start_for(model, today):
            self.starts[model] = start

    def adopt(self, model, periods):
        self.adopted[model] = self.adopted.get(model, ()) + periods

    def undo_adoption(self, model):
        if model not in self.undoable:
            raise RefusedError("nothing to undo")
        undone = self.undoable.pop(model)
        self.adopted[model] = tuple(each for each in self.adopted[model] if each not in undone)

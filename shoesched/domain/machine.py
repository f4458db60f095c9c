from collections import Counter
from collections.abc import Iterable, Mapping
from dataclasses import dataclass, field, replace
from datetime import date
from functools import cached_property
from typing import NamedTuple

from shoesched.domain.errors import InputError
from shoesched.domain.language import plural, tr
from shoesched.domain.moulds import Mould, MouldAway, Mounted, moulds_on, turns_for
from shoesched.domain.names import Colour, name_key, points_changed


class ColourTime(NamedTuple):
    """To change one injection point from one compound to another."""

    old: str
    new: str
    minutes: float


class CompoundAway(NamedTuple):
    colour: str
    back: date


class Pin(NamedTuple):
    """A block that makes its first pair that day, and runs until these orders are finished."""

    colour: Colour
    day: date
    through: date | None = None  # the last due date that it serves; None: all of them


@dataclass(frozen=True)
class Machine:
    arms: int = 8
    pairs_per_hour: float = 55
    mould_change_minutes: float = 30
    colour_change_minutes: float = 45
    colour: Colour | None = None
    moulds: Mounted = ()
    moulds_away: tuple[MouldAway, ...] = ()
    keep_top: int | None = None  # the paper's y; None means the number of arms
    scrap_percent: float = 0  # of the pairs injected
    mould_copies: Mapping[str, int] = field(default_factory=dict)  # a size not listed has one
    colour_change_table: tuple[ColourTime, ...] = ()  # the exceptions
    compounds_away: tuple[CompoundAway, ...] = ()
    pins: tuple[Pin, ...] = ()

    def __post_init__(self) -> None:
        if len(self.moulds) > self.arms:
            raise InputError(
                tr(
                    "moulds: {n} are listed, but the machine has {arms} arms.",
                    n=len(self.moulds),
                    arms=self.arms,
                )
            )
        for size, copies in self.mould_copies.items():
            if copies > self.arms:
                message = tr(
                    "{n} moulds of {size} are more than the machine's {arms} arms can hold.",
                    n=copies,
                    size=size,
                    arms=self.arms,
                )
                raise InputError(f"mould_copies: {message}")
        away = [mould.size for mould in self.moulds_away]
        for key, sizes in (("moulds", list(self.moulds)), ("moulds_away", away)):
            for size, listed in Counter(filter(None, sizes)).items():
                if listed > self.copies(size):
                    message = plural(
                        "{size} is listed {times} times, but it has {n} mould.",
                        "{size} is listed {times} times, but it has {n} moulds.",
                        self.copies(size),
                        size=size,
                        times=listed,
                    )
                    raise InputError(f"{key}: {message}")

        changes = Counter(
            (name_key(old), name_key(new)) for old, new, _ in self.colour_change_table
        )
        for old, new, _ in self.colour_change_table:
            if changes[name_key(old), name_key(new)] > 1 or name_key(old) == name_key(new):
                message = tr("List {old} to {new} once, and only if they differ.", old=old, new=new)
                raise InputError(f"colour_change_table: {message}")

    def copies(self, size: str) -> int:
        return self.mould_copies.get(size, 1)

    @cached_property
    def returns(self) -> dict[Mould, date]:
        """The day on which each mould that is away is back."""
        here = {size: self.copies(size) for size, _ in self.moulds_away}
        returns = {}
        for size, back in sorted(self.moulds_away, key=lambda away: away.back, reverse=True):
            returns[Mould(size, here[size])] = back
            here[size] -= 1
        return returns

    @property
    def turn_hours(self) -> float:
        return self.arms / self.pairs_per_hour

    @property
    def mould_change_hours(self) -> float:
        return self.mould_change_minutes / 60

    @property
    def colour_change_hours(self) -> float:
        """For one injection point, unless the table has another time."""
        return self.colour_change_minutes / 60

    def point_hours(self, old: str, new: str) -> float:
        """To change the compound at one injection point."""
        if old == new:
            return 0.0
        return (
            self._table_minutes.get((name_key(old), name_key(new)), self.colour_change_minutes) / 60
        )

    def hours_to_load(self, loaded: Colour | None, wanted: Colour) -> float:
        if loaded is None or not self.colour_change_table:
            return points_changed(loaded, wanted) * self.colour_change_hours
        return sum(map(self.point_hours, loaded, wanted))

    def compound_awaited(self, colour: Colour) -> CompoundAway | None:
        """The last to come, of those that the colour needs."""
        needed = set(map(name_key, colour))
        awaited = (away for away in self.compounds_away if name_key(away.colour) in needed)
        return max(awaited, key=lambda away: away.back, default=None)

    @cached_property
    def _table_minutes(self) -> dict[tuple[str, str], float]:
        return {(name_key(old), name_key(new)): n for old, new, n in self.colour_change_table}

    @property
    def mounted(self) -> Mounted:
        """Every arm at the start. A mould that is away is off the machine."""
        present = tuple(
            mould.size if mould and mould not in self.returns else None
            for mould in moulds_on(self.moulds)
        )
        return present + (None,) * (self.arms - len(present))

    def on(self, day: date) -> "Machine":
        """With the moulds and compounds that are back by then no longer away."""
        return replace(
            self,
            moulds_away=tuple(m for m in self.moulds_away if m.back > day),
            compounds_away=tuple(c for c in self.compounds_away if c.back > day),
        )

    def with_moulds(self, sizes: Iterable[str], delivery: date | None = None) -> "Machine":
        """With a copy more for each size listed. Until it is delivered, it is away."""
        added = Counter(sizes)
        awaited = (MouldAway(size, delivery) for size in added.elements() if delivery)
        copies = {**self.mould_copies, **{size: self.copies(size) + n for size, n in added.items()}}
        return replace(self, mould_copies=copies, moulds_away=(*self.moulds_away, *awaited))

    def fewest_turns(self, pairs: Mapping[str, int]) -> int:
        """McNaughton's rule: the slowest size, or all the pairs spread over the arms."""
        slowest = max((turns_for(n, self.copies(size)) for size, n in pairs.items()), default=0)
        return max(slowest, turns_for(sum(pairs.values()), self.arms))

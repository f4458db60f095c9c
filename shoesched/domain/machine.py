from collections import Counter
from collections.abc import Iterable, Mapping
from dataclasses import dataclass, field, replace
from datetime import date
from functools import cached_property

from shoesched.domain.errors import InputError
from shoesched.domain.language import plural, tr
from shoesched.domain.moulds import Mould, MouldAway, Mounted, moulds_on, turns_for
from shoesched.domain.names import Colour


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
        """For one injection point."""
        return self.colour_change_minutes / 60

    @property
    def mounted(self) -> Mounted:
        """Every arm at the start. A mould that is away is off the machine."""
        present = tuple(
            mould.size if mould and mould not in self.returns else None
            for mould in moulds_on(self.moulds)
        )
        return present + (None,) * (self.arms - len(present))

    def on(self, day: date) -> "Machine":
        """With the moulds that are back by then no longer away."""
        return replace(self, moulds_away=tuple(m for m in self.moulds_away if m.back > day))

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

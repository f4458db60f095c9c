from dataclasses import dataclass, replace
from datetime import date
from typing import NamedTuple

from shoesched.domain.errors import InputError
from shoesched.domain.language import tr
from shoesched.domain.names import Colour

Mounted = tuple[str | None, ...]  # the size on each arm, from arm 1


class MouldAway(NamedTuple):
    size: str
    back: date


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

    def __post_init__(self) -> None:
        if len(self.moulds) > self.arms:
            raise InputError(
                tr(
                    "moulds: {n} are listed, but the machine has {arms} arms.",
                    n=len(self.moulds),
                    arms=self.arms,
                )
            )
        away = [mould.size for mould in self.moulds_away]
        for key, sizes in (("moulds", list(self.moulds)), ("moulds_away", away)):
            if twice := next((size for size in sizes if size and sizes.count(size) > 1), None):
                message = tr("{size} is listed twice, but a size has one mould.", size=twice)
                raise InputError(f"{key}: {message}")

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
        away = {mould.size for mould in self.moulds_away}
        present = tuple(None if size in away else size for size in self.moulds)
        return present + (None,) * (self.arms - len(present))

    def on(self, day: date) -> "Machine":
        """With the moulds that are back by then no longer away."""
        return replace(self, moulds_away=tuple(m for m in self.moulds_away if m.back > day))

    def fewest_turns(self, quantities: list[int]) -> int:
        """McNaughton's rule: the biggest size, or all the pairs spread over the arms."""
        return max(max(quantities, default=0), -(-sum(quantities) // self.arms))


def mount(mounted: Mounted, arm: int, size: str) -> Mounted:
    """The arms after a mould change. A mould taken from another arm leaves that arm empty."""
    arms = [None if held == size else held for held in mounted]
    arms[arm - 1] = size
    return tuple(arms)

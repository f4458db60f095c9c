"""What a method decides: steps in order, with no times."""

from collections.abc import Mapping
from dataclasses import dataclass
from datetime import date, datetime
from typing import NamedTuple

from shoesched.domain.machine import Machine
from shoesched.domain.names import Colour


@dataclass(frozen=True, slots=True)
class ColourChange:
    colour: Colour


@dataclass(frozen=True, slots=True)
class MouldChange:
    arm: int  # from 1
    size: str


@dataclass(frozen=True, slots=True)
class Run:
    turns: int
    pairs: Mapping[str, int]  # each size is made from the first turn on


@dataclass(frozen=True, slots=True)
class Wait:
    hours: float
    until: datetime | None = None  # set when it is chosen, not forced by a mould that is away
    pin: date | None = None  # set before a pinned block's first run; it may last no time at all


Step = ColourChange | MouldChange | Run | Wait


def is_pause(step: Step) -> bool:
    return isinstance(step, Wait) and step.until is not None


class FormedBlock(NamedTuple):
    """A block as the published method formed it. Two in a row may share a colour."""

    end_step: int  # the position after its last step
    due: date
    orders: int


class VisitNote(NamedTuple):
    """How the search described a part of the schedule, so that a later search can go on from it."""

    colour: Colour
    due: date
    order: str
    low_size: str
    high_size: str
    style: tuple[int, ...]


@dataclass(frozen=True)
class Schedule:
    steps: tuple[Step, ...]
    formed_blocks: tuple[FormedBlock, ...] = ()  # without them, a block is a stretch of one colour
    emptied_blocks: int = 0
    visits: tuple[VisitNote, ...] = ()


def step_hours(step: Step, machine: Machine, loaded: Colour | None) -> float:
    if isinstance(step, Run):
        return step.turns * machine.turn_hours
    if isinstance(step, MouldChange):
        return machine.mould_change_hours
    if isinstance(step, ColourChange):
        return machine.hours_to_load(loaded, step.colour)
    return step.hours

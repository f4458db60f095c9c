"""Block forming alone, with the figure's own durations and every day worked."""

from datetime import date
from typing import NamedTuple

import pytest

from shoesched.planning.paper.blocks import Setup, Shop, form_blocks


class Group(NamedTuple):
    colour: str
    due: date
    days: float


GROUPS = [
    Group(colour, date(2002, 9, due), days)
    for colour, due, days in [
        *[("NN", 15, 8), ("NB", 20, 5), ("MM", 21, 2), ("NN", 25, 4)],
        *[("BB", 26, 1), ("NB", 27, 4), ("MM", 30, 2)],
    ]
]
MERGED_DAYS = {"NN": 11.5, "NB": 8.5, "MM": 3.5}
SHOP = Shop(
    start=Setup(None, ()),
    merge=lambda block, group: block._replace(days=MERGED_DAYS[block.colour]),
    make=lambda block, setup: (block.days, Setup(block.colour, ())),
    deadline_hours=lambda due: due.day,
    cure_start=lambda due, hours: None,
)


@pytest.mark.parametrize(
    ("step", "blocks"),
    [
        (1, "NN 8"),
        (2, "NN 8, NB 13"),
        (3, "NN 8, NB 13, MM 15"),
        (4, "NN 11.5, NB 16.5, MM 18.5"),
        (5, "NN 11.5, NB 16.5, MM 18.5, BB 19.5"),
        (6, "NN 11.5, NB 16.5, MM 18.5, BB 19.5, NB 23.5"),
        (7, "NN 11.5, NB 16.5, MM 20, BB 21, NB 25"),
    ],
)
def test_each_step(step, blocks):
    slots = form_blocks(GROUPS[:step], SHOP)
    assert ", ".join(f"{slot.batch.colour} {slot.end_hours:g}" for slot in slots) == blocks

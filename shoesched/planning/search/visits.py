"""A visit: load an order's colour, and make a range of sizes up to and including that order."""

from typing import Any

import numpy as np

from shoesched.planning.search.instance import NONE

Visit = Any  # a record of this type:
VISIT = np.dtype(
    [
        ("order", "i4"),
        ("reach", "i4"),  # spare arms take moulds for this many later orders; NONE: never
        ("low_size", "i2"),
        ("high_size", "i2"),
        ("patience", "i2"),  # a place in PATIENCE
        ("queue_rule", "i2"),  # which queued mould a dry arm takes
        ("ahead", "i4"),  # mounted moulds make pairs for only so many later orders; NONE: for all
        ("thrift", "i2"),  # a place in THRIFT
        ("timing", "i2"),  # what it does about a mould or a compound that is still to come
    ]
)
PASSES_IT_BY, ENDS_FOR_IT, WAITS_FOR_IT = TIMINGS = 0, 1, 2
LARGEST_NEED, SMALLEST_SIZE, LARGEST_SIZE = RULES = 0, 1, 2
# How long to wait for an arm to run dry rather than displace its mould, in mould changes.
PATIENCE = (0.0, 1.0, 4.0, 16.0, 64.0)
USUAL_REACH, USUAL_PATIENCE = 4, 2


def whole_visit(order: int, high_size: int, patience: int = USUAL_PATIENCE) -> tuple[int, ...]:
    """Of every size, in the usual way."""
    return order, USUAL_REACH, 0, high_size, patience, LARGEST_NEED, NONE, 0, PASSES_IT_BY

"""A command that plans a file refuses a pin that it cannot keep."""

from collections.abc import Iterable, Sequence

from shoesched.domain.errors import InputError
from shoesched.domain.pins import Fault, fault_text, is_done
from shoesched.domain.plan import Plan
from shoesched.domain.problem import Problem


def refuse_bad_pins(problems: Sequence[Problem]) -> None:
    """The factory's pins reach every model, and need suit only those that have the colour."""
    standing = {pinned.pin for problem in problems for pinned in problem.pins}
    for problem in problems:
        for pin, fault in problem.pin_faults.items():
            is_anothers = fault is Fault.NOTHING_LEFT and pin in standing
            if not is_anothers and not is_done(pin, problem.orders, problem.clock.first_day):
                raise InputError(fault_text(pin, fault))


def refuse_broken_pins(plans: Iterable[Plan]) -> None:
    for pin in (pin for plan in plans for pin in plan.broken_pins):
        raise InputError(fault_text(pin, Fault.NOT_KEPT))

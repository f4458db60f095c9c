"""What priorities and pins cost, and where a plan does not heed them."""

from collections import defaultdict

from shoesched.domain.language import plural, tr
from shoesched.domain.orders import HIGH, LOW, NORMAL, PRIORITIES
from shoesched.domain.pins import fault_text, pin_text
from shoesched.domain.plan import Plan
from shoesched.planning.analysis.forecast import Forecast, Line
from shoesched.planning.methods import BEST


def ignored_text(plan: Plan) -> str:
    """Empty unless it is the paper's, and the book has priorities or pins."""
    is_steered = plan.problem.machine.pins or len(set(plan.problem.weights)) > 1
    if plan.method == BEST or not is_steered:
        return ""
    return tr("The paper's method ignores priorities and pins.")


def pin_warnings(plan: Plan) -> list[str]:
    return [
        *(fault_text(pin, fault) for pin, fault in plan.problem.pin_faults.items()),
        *(
            tr("This plan does not keep the pin of {pin}.", pin=pin_text(p))
            for p in plan.broken_pins
        ),
    ]


def price_text(before: Forecast, after: Forecast, protected: str = "") -> str:
    """`protected` is the id of the line that the change was for, if any."""
    was = {line.order.id: line.days_late for line in before.lines}
    sentences, losses, gains = [], defaultdict(list), []
    for line in (line for line in after.lines if line.order.id in was):
        change = line.days_late - was[line.order.id]
        if line.order.id == protected:
            sentences.append(_protected_text(line, change))
        elif change > 0:
            losses[line.order.priority].append(change)
        elif change < 0:
            gains.append(-change)
    sentences += [_loss_text(level, losses[level]) for level in PRIORITIES if losses[level]]
    if not any(losses.values()):
        sentences.append(tr("No other order is later.") if protected else tr("No order is later."))
    if gains:
        gain = plural(
            "{n} other gains {days}.",
            "{n} others gain {days} in all.",
            len(gains),
            days=_days(gains),
        )
        sentences.append(gain)
    return " ".join(sentences)


def _protected_text(line: Line, change: int) -> str:
    if not line.days_late:
        return tr("{order} is now on time.", order=line.order.number)
    words = {"order": line.order.number, "days": _days([line.days_late])}
    if change < 0:
        return tr(
            "{order} is still {days} late, down from {n}.", n=line.days_late - change, **words
        )
    return tr("{order} is still {days} late.", **words)


def _loss_text(priority: str, days: list[int]) -> str:
    n, lost = len(days), _days(days)
    return {
        HIGH: plural(
            "{n} high order loses {days}.", "{n} high orders lose {days} in all.", n, days=lost
        ),
        NORMAL: plural(
            "{n} normal order loses {days}.", "{n} normal orders lose {days} in all.", n, days=lost
        ),
        LOW: plural(
            "{n} low order loses {days}.", "{n} low orders lose {days} in all.", n, days=lost
        ),
    }[priority]


def _days(days: list[int]) -> str:
    return plural("{n} day", "{n} days", sum(days))

"""Advice as the changes that the director approves, and answering them once they are made."""

from shoesched.domain.changes import Change, MoreOf, NewMoulds
from shoesched.domain.plan import Plan
from shoesched.domain.settings import Setting
from shoesched.season.state import Season
from shoesched.store import replies, what_ifs
from shoesched.store.connection import Connection


def changes_for(season: Season, plan: Plan) -> list[Change]:
    """That buy an advised plan's moulds, and add its shifts."""
    model, sizes = plan.problem.model, plan.problem.added_moulds
    owner = None if len({order.model for order in season.orders}) == 1 else model
    moulds = [NewMoulds(owner, sizes, season.settings.policy.mould_delivery)] * bool(sizes)
    return [
        *moulds,
        *(MoreOf(Setting("calendar", "extra", model), (p,)) for p in plan.added_shifts),
    ]


def settle_requests(connection: Connection, season: Season, plan: Plan) -> None:
    """For advice adopted by itself. An approval of it, left open, would be adopted twice."""
    changes = tuple(changes_for(season, plan))
    for what_if in (each for each in season.what_ifs if each.approved and each.changes == changes):
        replies.save_reply(connection, what_if, is_adopted=True)
        what_ifs.delete_what_if(connection, what_if.id)

"""The history and the backups' names, which are stored in no language, in the visitor's."""

from collections.abc import Iterable
from pathlib import Path

from shoesched.domain.language import tr
from shoesched.reporting.settings import setting_text
from shoesched.reporting.tables import Table
from shoesched.season.setup import CHANGED_SETTINGS
from shoesched.store.history import Change
from shoesched.ui.access import role_names


def history_table(changes: Iterable[Change]) -> Table:
    rows = []
    for when, user, action, detail in changes:
        role, space, address = user.partition(" ")
        if action == CHANGED_SETTINGS:
            detail = ", ".join(map(setting_text, detail.split(", ")))
        who = role_names().get(role, role) + space + address if address else user
        rows.append([when, who, tr(action), detail])
    return Table([tr("Time"), tr("Who"), tr("Change"), tr("Details")], rows)


def backup_text(file_name: str) -> str:
    kinds = {
        "daily": tr("daily"),
        "before-replace": tr("before a replacement"),
        "before-restore": tr("before a restore"),
        "before-upgrade": tr("before an upgrade"),
    }
    day, _, rest = Path(file_name).stem.partition("_")
    time, _, kind = rest.partition("_")
    return (
        f"{day} {time[:2]}:{time[2:4]}:{time[4:6]} · {kinds[kind]}" if kind in kinds else file_name
    )

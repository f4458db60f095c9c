"""The user's corrections, remembered for each layout of order file."""

import json

from shoesched.importing.headers import Role
from shoesched.importing.orders import Choices
from shoesched.store.database import Database


def remember_choices(database: Database, signature: str, choices: Choices) -> None:
    """Not the order of dates: next month's file may come from someone else."""
    text = json.dumps({"roles": choices.roles, "same_as": choices.same_as})
    with database.write(None) as connection:
        connection.execute("DELETE FROM layouts WHERE signature = ?", [signature])
        connection.execute("INSERT INTO layouts VALUES (?, ?)", [signature, text])


def recall_choices(database: Database, signature: str) -> Choices:
    with database.read() as connection:
        query = "SELECT choices FROM layouts WHERE signature = ?"
        row = connection.execute(query, [signature]).fetchone()
    if row is None:
        return Choices()
    saved = json.loads(row[0])
    roles = {int(place): Role(role) for place, role in saved["roles"].items()}
    return Choices(roles=roles, same_as=saved["same_as"])

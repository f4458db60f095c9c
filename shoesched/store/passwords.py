"""Passwords, as salted scrypt hashes. They sit beside the database, and so in no backup."""

import hashlib
import hmac
import json
import secrets
import unicodedata
from pathlib import Path
from typing import Any

from shoesched.domain.errors import InputError
from shoesched.domain.language import tr
from shoesched.store.copies import folder_beside

PLANNER, DIRECTOR = ROLES = "planner", "director"
SHORTEST = 8
_COST = {"n": 2**15, "r": 8, "p": 3}


def set_password(database_path: Path, role: str, password: str) -> None:
    if len(password) < SHORTEST:
        raise InputError(tr("A password needs at least {n} characters.", n=SHORTEST))
    if any(is_right(database_path, other, password) for other in ROLES if other != role):
        raise InputError(tr("The planner and the director need different passwords."))
    salt, path = secrets.token_hex(16), _path(database_path)
    entry = {"salt": salt, "cost": _COST, "hash": _hash(password, salt, _COST)}
    hashes = load_hashes(database_path) | {role: entry}
    path.parent.mkdir(parents=True, exist_ok=True)
    with folder_beside(path) as folder:
        (partial := folder / path.name).touch(0o600)
        partial.write_text(json.dumps(hashes))
        partial.replace(path)


def is_right(database_path: Path, role: str, password: str) -> bool:
    entry = load_hashes(database_path).get(role)
    if entry is None:
        return False
    return hmac.compare_digest(_hash(password, entry["salt"], entry["cost"]), entry["hash"])


def are_set(database_path: Path) -> bool:
    return load_hashes(database_path).keys() >= set(ROLES)


def load_hashes(database_path: Path) -> dict[str, Any]:
    path = _path(database_path)
    try:
        return dict(json.loads(path.read_text())) if path.exists() else {}
    except (OSError, ValueError, TypeError):
        message = tr("{path} cannot be read. Delete it, and set the passwords again.", path=path)
        raise InputError(message) from None


def _path(database_path: Path) -> Path:
    return database_path.with_name(f"{database_path.name}.passwords")


def _hash(password: str, salt: str, cost: dict[str, int]) -> str:
    secret = unicodedata.normalize("NFC", password).encode()
    return hashlib.scrypt(secret, salt=bytes.fromhex(salt), maxmem=2**27, **cost).hex()

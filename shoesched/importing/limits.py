"""Far above real use, so that a wrong file is refused before it can hang anything."""

from shoesched.domain.errors import InputError
from shoesched.domain.language import tr

MOST_MEGABYTES = 50
MOST_BYTES = MOST_MEGABYTES * 10**6
MOST_UNPACKED_BYTES = 500_000_000
MOST_ROWS = 200_000
MOST_COLUMNS = 1000
MOST_SIZES = 200
MOST_NAMES = 500  # of colours, and of models
MOST_PAIRS = 1_000_000  # in one cell
MOST_CHARACTERS = 200  # in a name


def check_bytes(count: int) -> None:
    if count > MOST_BYTES:
        raise InputError(tr("The file is larger than {n} MB.", n=MOST_MEGABYTES))


def check_shape(rows: int, columns: int) -> None:
    if rows > MOST_ROWS + 1:
        raise InputError(tr("The file has more than {n} rows.", n=MOST_ROWS))
    if columns > MOST_COLUMNS:
        raise InputError(tr("The file has more than {n} columns.", n=MOST_COLUMNS))

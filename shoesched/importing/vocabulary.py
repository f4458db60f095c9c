"""The words of `vocabulary.toml`, ready to be looked up."""

import tomllib
from functools import lru_cache
from importlib.resources import files

from shoesched.importing.cells import Cell, folded

_SOURCE = tomllib.loads(files(__package__).joinpath("vocabulary.toml").read_text("utf-8"))


def entries(text: str) -> list[str]:
    return [entry.strip() for entry in text.split(",")]


_FILLERS = frozenset(entries(_SOURCE["fillers"]))
_SYNONYMS = {word: usual for usual, text in _SOURCE["synonyms"].items() for word in entries(text)}


@lru_cache(maxsize=4096)
def words_of(cell: Cell) -> tuple[str, ...]:
    words = folded(cell).split()
    return tuple(_SYNONYMS.get(w, w) for w in words if w not in _FILLERS or len(words) == 1)


def phrase(cell: Cell) -> str:
    return " ".join(words_of(cell))


def _meanings(table: str) -> dict[str, str]:
    return {phrase(entry): name for name, text in _SOURCE[table].items() for entry in entries(text)}


def _phrases(table: str, name: str) -> frozenset[str]:
    return frozenset(map(phrase, entries(_SOURCE[table][name])))


HEADINGS: dict[str, list[str]] = _SOURCE["headings"]
HARMLESS_HEADINGS = _phrases("words", "harmless_headings")
HARMLESS_WORDS = _phrases("words", "harmless")
LABEL_WORDS = _phrases("words", "labels")
WEIGHTY_WORDS = _phrases("words", "weighty")
PLAN_SIGNS = _phrases("words", "plan_signs")
PLAN_RESULTS = _phrases("words", "plan_results")
DOZENS = _phrases("words", "dozens")
INVOICED = _phrases("words", "invoiced")
OF_A_LINE = _phrases("words", "of_a_line")
REASONS = _phrases("words", "reasons")
MATERIALS = _phrases("words", "materials")
BANDS = _meanings("bands")
BAND_SCALES = _meanings("band_scales")
RIVAL_BAND_SCALES = _meanings("rival_band_scales")
STATUSES = _meanings("statuses")
PRIORITIES = _meanings("priorities")
UNITS = _meanings("units")
SCALES = _meanings("scales")
WIDTHS = _meanings("widths")
YES = _phrases("values", "yes")
NO = _phrases("values", "no")
NOTHING = _phrases("values", "nothing") | {""}
USUAL_FITS = _phrases("values", "usual")

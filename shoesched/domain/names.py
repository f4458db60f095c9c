"""Colours, sizes and models, each in one spelling."""

import re
import unicodedata
from functools import lru_cache
from typing import NamedTuple

from shoesched.domain.errors import InputError
from shoesched.domain.language import tr

PAPER_SIZES = (*(f"{n}P" for n in range(5, 14)), *(f"{n}G" for n in range(1, 14)))
PAPER_COLOURS = ("BLACK", "CLEAR", "FUSHIA", "MAUVE", "NAVY", "RED", "STATE BLUE", "VIOLET")

# Infants' and children's scales come before the scales that restart at 1.
_SCALE_RANK = {"I": 0, "T": 0, "P": 1, "C": 1, "K": 1, "Y": 2, "J": 2}
_ADULT_RANK = 3
LETTER_SIZES = ("XXS", "XS", "S", "M", "L", "XL", "XXL", "2XL", "XXXL", "3XL", "4XL", "5XL", "6XL")


class Colour(NamedTuple):
    sole: str
    contour: str

    def __str__(self) -> str:
        return f"{self.sole}-{self.contour}"

    @classmethod
    def parse(cls, text: str) -> "Colour":
        """Read `SOLE-CONTOUR`, or one name for both points."""
        names = [tidy_name(part) for part in re.split(r"[-/\\|+–—,;]", text)]
        if len(names) > 2 or not all(names):
            raise InputError(tr("Write a colour as sole-contour, such as BLACK-RED."))
        return cls(names[0], names[-1])


def points_changed(loaded: Colour | None, wanted: Colour) -> int:
    if loaded is None:
        return 2
    return (loaded.sole != wanted.sole) + (loaded.contour != wanted.contour)


def tidy_name(text: str) -> str:
    return " ".join(unicodedata.normalize("NFC", text).upper().split())


@lru_cache(maxsize=4096)
def name_key(name: str) -> str:
    """Equal for names that differ only in case, spacing or separator."""
    return re.sub(
        r"[\s\-/\\|–—,;_]", "", tidy_name(unicodedata.normalize("NFKC", name)).rstrip(".")
    )


@lru_cache(maxsize=4096)
def tidy_size(text: str) -> str:
    """`7,5 g`, `7½G` and `07.50G` are all `7.5G`."""
    size = re.sub(r"\s*(½|(?<=\d)\s1/2)", ".5", tidy_name(text))
    size = re.sub(r"(?<=\d)\s*[/–-]\s*(?=\d)", "-", size.replace(",", "."))
    return re.sub(r"\d+(\.\d+)?", lambda n: f"{float(n[0]):g}", size).replace(" ", "")


@lru_cache(maxsize=4096)
def size_key(size: str) -> tuple[int, str, float, str]:
    """Sorts sizes from the smallest foot to the largest."""
    if size in LETTER_SIZES:
        return _ADULT_RANK + 1, "", LETTER_SIZES.index(size), size
    number = re.search(r"\d+(\.\d+)?", size)
    if not number:
        return _ADULT_RANK + 2, "", 0, size
    scale = re.sub(r"[^A-Z]", "", size)
    return _SCALE_RANK.get(scale, _ADULT_RANK), scale, float(number[0]), size


def model_text(model: str) -> str:
    return model or tr("(no model)")

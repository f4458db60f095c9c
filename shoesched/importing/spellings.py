"""One spelling for each colour and model."""

import re
from collections import Counter
from collections.abc import Iterable, Mapping
from difflib import SequenceMatcher
from typing import NamedTuple

from shoesched.domain.errors import InputError
from shoesched.domain.language import tr
from shoesched.domain.names import PAPER_COLOURS, Colour, name_key, tidy_name

_NEAR = 0.75  # FUSHIA and FUCHSIA are 0.77 alike


class NearMiss(NamedTuple):
    name: str
    usual: str


class Spellings:
    """Names that differ only in case, spacing or separator take the known or commonest form."""

    def __init__(
        self,
        names: Iterable[str],
        known: Iterable[str],
        same_as: Mapping[str, str],
        preferred: Iterable[str] = (),
    ) -> None:
        self._known = list(dict.fromkeys(known))
        self._same_as = same_as
        self._by_key: dict[str, str] = {}
        for name in [*self._known, *preferred, *(name for name, _ in Counter(names).most_common())]:
            self._by_key.setdefault(name_key(name), name)

    def __len__(self) -> int:
        return len(self._by_key)

    def usual(self, name: str) -> str:
        name = self._by_key.get(name_key(name), name)
        for _ in self._same_as:  # an answer may lead to another
            name = self._same_as.get(name, name)
        return name

    def near_misses(self) -> list[NearMiss]:
        """Names that both are known have been settled already."""
        names, found = list(self._by_key.values()), []
        for at, name in enumerate(names):
            if name not in self._known:
                near = (other for other in names[:at] if _is_near(name_key(name), name_key(other)))
                found += [NearMiss(name, other) for other in near][:1]
        return found


def _is_near(one: str, other: str) -> bool:
    if re.findall(r"\d+", one) != re.findall(r"\d+", other):  # X100 and X200 are two models
        return False
    matcher = SequenceMatcher(None, one, other)
    return min(len(one), len(other)) > 2 and matcher.quick_ratio() >= _NEAR <= matcher.ratio()


def point_name(text: str) -> str:
    """The colour of one injection point."""
    if not (name := tidy_name(re.sub(r"[-/\\|+–—,;_]", " ", text))):
        raise InputError(tr("The colour is missing. Fill it in."))
    return name


def split_colours(texts: Iterable[str], known: Iterable[Colour]) -> dict[str, Colour]:
    """Each text that can be read as sole and contour. Clear ones settle the unclear."""
    clear = {text: colour for text in texts if (colour := _clearly_two(text))}
    pairs = {name_key(str(colour)): colour for colour in [*clear.values(), *known]}
    names = {name_key(name) for colour in pairs.values() for name in colour}
    paper = {name_key(name) for name in PAPER_COLOURS}
    colours = dict(clear)
    for text in set(texts) - clear.keys():
        words = re.findall(r"[^-/\\|+–—,;_\s]+", tidy_name(text))
        splits = [Colour(" ".join(words[:at]), " ".join(words[at:])) for at in range(1, len(words))]
        has_separator = bool(re.search(r"[-/\\|+–—,;]", text))
        # NAVY BLUE is one colour, so a mere space splits only the paper's own names.
        splitting = names | paper if has_separator or "_" in text else paper
        fitting = [colour for colour in splits if set(map(name_key, colour)) <= splitting]
        if name_key(text) in pairs:
            colours[text] = pairs[name_key(text)]
        elif len(fitting) == 1 and name_key(text) not in names:
            colours[text] = fitting[0]
        elif words and not has_separator:
            colours[text] = Colour(" ".join(words), " ".join(words))
    return colours


def _clearly_two(text: str) -> Colour | None:
    for separator in (r"[/\\|+,;]", r"\s[-–—]\s", r"[-–—]"):
        parts = re.split(separator, text)
        if len(parts) == 2 and all(map(name_key, parts)):
            if separator == r"[-–—]" and tidy_name(" ".join(parts)) in PAPER_COLOURS:
                return Colour(point_name(text), point_name(text))  # STATE-BLUE
            return Colour(point_name(parts[0]), point_name(parts[1]))
    return None

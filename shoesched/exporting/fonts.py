"""Printing names in any script: in our font, in one of the computer's, or else as a mark."""

import os
import unicodedata
from collections.abc import Iterator
from contextlib import suppress
from functools import cache, lru_cache
from importlib.resources import files
from itertools import groupby
from pathlib import Path
from xml.sax.saxutils import escape

from reportlab.pdfbase import pdfmetrics
from reportlab.pdfbase.ttfonts import TTFError, TTFont

REGULAR, BOLD = "Roboto-Regular", "Roboto-Bold"
_WINDOWS = Path(os.environ.get("WINDIR", "C:/Windows")) / "Fonts"
SYSTEM_FONTS = (
    *(
        _WINDOWS / name
        for name in ("arial.ttf", "msyh.ttc", "msjh.ttc", "msgothic.ttc", "malgun.ttf")
    ),
    Path("/System/Library/Fonts/Supplemental/Arial Unicode.ttf"),
    Path("/usr/share/fonts/truetype/dejavu/DejaVuSans.ttf"),
    Path("/usr/share/fonts/truetype/wqy/wqy-zenhei.ttc"),
    Path("/usr/share/fonts/truetype/droid/DroidSansFallbackFull.ttf"),
)
_NEEDS_SHAPING = range(0x0590, 0x10A0)  # Hebrew to Myanmar would print backwards, or garbled


def markup(text: str) -> tuple[str, set[str]]:
    """For a paragraph; and the characters that are marked, for want of a font."""
    parts, unprinted = [], set[str]()
    for font, same in groupby(unicodedata.normalize("NFC", text), _font_for):
        run = "".join(same)
        if font is None:
            unprinted.update(run)
            parts.append(_marks(run))
        else:
            parts.append(
                escape(run) if font == REGULAR else f'<font name="{font}">{escape(run)}</font>'
            )
    return "".join(parts), unprinted


def in_our_font(text: str) -> str:
    """For a label in a drawing, which has one font."""
    return "".join(each if _font_for(each) == REGULAR else _marks(each) for each in text)


@cache
def load_fonts() -> None:
    for name in (REGULAR, BOLD):
        pdfmetrics.registerFont(TTFont(name, str(files("font_roboto") / "files" / f"{name}.ttf")))


def _marks(text: str) -> str:
    return "".join(f"[U+{ord(each):04X}]" for each in text)


@lru_cache(maxsize=8192)
def _font_for(character: str) -> str | None:
    if character.isspace():
        return REGULAR
    code = ord(character)
    fonts = () if code in _NEEDS_SHAPING else _fonts()
    return next((font.fontName for font in fonts if code in font.face.charToGlyph), None)


def _fonts() -> Iterator[TTFont]:
    """The computer's are big, so each is read only once those before it have failed."""
    load_fonts()
    yield pdfmetrics.getFont(REGULAR)
    yield from filter(None, map(_system_font, SYSTEM_FONTS))


@cache
def _system_font(path: Path) -> TTFont | None:
    with suppress(OSError, TTFError):
        if path.exists():
            pdfmetrics.registerFont(font := TTFont(f"system-{path.stem}", str(path)))
            return font
    return None

"""Bytes to text."""

import codecs
import re

from shoesched.domain.errors import InputError
from shoesched.domain.language import tr

_MARKS = (
    *((mark, "utf-32") for mark in (codecs.BOM_UTF32_LE, codecs.BOM_UTF32_BE)),
    *((mark, "utf-16") for mark in (codecs.BOM_UTF16_LE, codecs.BOM_UTF16_BE)),
    (codecs.BOM_UTF8, "utf-8"),
)
# Excel's three old kinds of CSV: Windows, MS-DOS and Macintosh.
_CODE_PAGES = ("cp1252", "cp850", "mac_roman")
_EXPECTED = frozenset("àâçèéêëîïôùûüÀÇÉÈÊÔœ\u00a0°’–—½«»€")
_UTF8_LETTER = re.compile(rb"\xc3[\x80-\xbf]")
_NOT_TEXT = re.compile(r"[\x00-\x08\x0e-\x1f\ud800-\udfff]")


def decode(content: bytes, encoding: str | None = None) -> str:
    return decode_noting_doubt(content, encoding)[0]


def decode_noting_doubt(content: bytes, encoding: str | None = None) -> tuple[str, str | None]:
    """The text, and the code page if it had to be chosen on weak evidence."""
    encoding = encoding or _unicode_encoding(content)
    doubted = None
    if encoding is None:
        high = bytes(byte for byte in content[:1_000_000] if byte > 127)
        odd = {p: sum(c not in _EXPECTED for c in high.decode(p, "replace")) for p in _CODE_PAGES}
        encoding = min(odd, key=odd.__getitem__)
        doubted = encoding if odd[encoding] or encoding != _CODE_PAGES[0] else None
    try:
        text = content.decode(encoding).lstrip("\ufeff").rstrip("\x1a")
    except LookupError:
        raise InputError(tr("{name} is not a known encoding.", name=encoding)) from None
    except UnicodeError as error:
        line = content[: getattr(error, "start", 0)].count(b"\n") + 1
        raise InputError(
            tr("Line {n} is not {name} text. Save the file again as UTF-8.", n=line, name=encoding)
        ) from None
    if _NOT_TEXT.search(text):
        raise InputError(tr("This is not a text file or a workbook. Use CSV, xlsx, xls or ods."))
    return text, doubted


def _unicode_encoding(content: bytes) -> str | None:
    for mark, encoding in _MARKS:
        if content.startswith(mark):
            return encoding
    head = content[:400]
    for offset, encoding in ((1, "utf-16-le"), (0, "utf-16-be")):
        if head[offset::2].count(0) > len(head) // 4:
            return encoding
    try:
        content.decode("utf-8")
    except UnicodeDecodeError:
        # Part UTF-8 and part not: no code page would read it right.
        return "utf-8" if _UTF8_LETTER.search(content) else None
    return "utf-8"

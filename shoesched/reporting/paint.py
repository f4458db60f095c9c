"""Screen colours. They suit a light and a dark theme alike."""

import colorsys
import zlib

OUTLINE = "#8b929b"  # keeps BLACK visible on dark and CLEAR on light
ACCENT = "#2f81ae"
LATE = "#e5484d"
MUTED = "#8b929b"
MOULD_STOP = "#f0a202"
COLOUR_STOP = "#00a896"
CLOSED = "rgba(139,146,155,0.2)"
EXTRA_SHIFTS = "rgba(240,162,2,0.4)"
SERIES = ((ACCENT, "solid"), (MOULD_STOP, "dash"), (COLOUR_STOP, "solid"), (MUTED, "dot"))

_BOOTS = {
    "#303338": ("BLACK", "NOIR"),
    "#e9f1f4": ("CLEAR", "TRANSPARENT", "CLAIR"),
    "#fafafa": ("WHITE", "BLANC"),
    "#d6339b": ("FUSHIA", "FUCHSIA", "FUSCHIA"),
    "#b784c9": ("MAUVE",),
    "#1f3572": ("NAVY", "MARINE"),
    "#c62828": ("RED", "ROUGE"),
    "#5b7fb5": ("STATE BLUE", "SLATE BLUE"),
    "#7339b8": ("VIOLET", "PURPLE"),
    "#2566d4": ("BLUE", "BLEU"),
    "#2e7d45": ("GREEN", "VERT"),
    "#f2cb2e": ("YELLOW", "JAUNE"),
    "#ee8422": ("ORANGE",),
    "#f3a2c0": ("PINK", "ROSE"),
    "#74492a": ("BROWN", "BRUN"),
    "#85898f": ("GREY", "GRAY", "GRIS"),
    "#d8c5a0": ("BEIGE", "TAN"),
    "#77753e": ("KHAKI", "KAKI", "OLIVE"),
}
_BY_NAME = {name: paint for paint, names in _BOOTS.items() for name in names}


def paint(name: str) -> str:
    """The boots' own colour; an unknown name always gets the same one."""
    if name in _BY_NAME:
        return _BY_NAME[name]
    rgb = colorsys.hls_to_rgb(zlib.crc32(name.encode()) % 360 / 360, 0.5, 0.45)
    return "#" + "".join(f"{round(part * 255):02x}" for part in rgb)


def ink_on(background: str) -> str:
    red, green, blue = bytes.fromhex(background[1:])
    return "#16181b" if 0.299 * red + 0.587 * green + 0.114 * blue > 150 else "#ffffff"

"""Text that stays plain text, and fits the room that it is given."""

import re
from functools import lru_cache
from typing import Any

from matplotlib.font_manager import FontProperties
from matplotlib.textpath import text_to_path

from ladar.text import printable

FAMILY = ("DejaVu Sans", "sans-serif")  # the first ships with matplotlib
MIDDLE = 0.36  # from the middle of a line down to its baseline, in type sizes
LEADING = 1.25  # from one baseline to the next, in type sizes
SLACK = 1.02  # for the side bearings of words, and for hinting
SHRINK = (1.0, 0.94, 0.88, 0.82, 0.76, 0.7)

# No line breaks within a time, a category, or a figure and its unit.
_WORD = re.compile(
    r"(?:\w{3} \d\d? \w{3} )?\S*\d (?:kt|mph|km/h|h|UTC|[AP]M)\b\S*|\(category \d\S*|\S+"
)


def font(size: float, colour: str, *, bold: bool = False) -> dict[str, Any]:
    """Options for any matplotlib text. Without them, "$" in a storm's name would start TeX."""
    return {
        "fontfamily": FAMILY,
        "fontsize": size,
        "fontweight": "bold" if bold else "normal",
        "color": colour,
        "parse_math": False,
        "usetex": False,
    }


def width(text: str, size: float, *, bold: bool = False) -> float:
    """How wide a line is."""
    words = text.split(" ")
    space = _em_width("n n", bold) - _em_width("nn", bold)
    return size * SLACK * (sum(_em_width(word, bold) for word in words) + space * (len(words) - 1))


def fit(
    text: str, size: float, room: float, *, lines: int = 1, bold: bool = False
) -> tuple[list[str], float]:
    """`text` broken into at most `lines`, and its size: smaller if need be, and then cut short."""
    for factor in SHRINK:
        smaller = size * factor
        rows = wrap(text, smaller, room, bold=bold)
        if len(rows) <= lines and all(width(row, smaller, bold=bold) <= room for row in rows):
            return rows, smaller
    rows[lines - 1 :] = [" ".join(rows[lines - 1 :])] if len(rows) >= lines else []
    return [_cut(row, smaller, room, bold) for row in rows], smaller


def balance(text: str, size: float, lines: int) -> list[str]:
    """`text` on one line, or on two as even as can be."""
    words = text.split()
    if lines < 2 or len(words) < 2:
        return [text] if words else []
    pairs = ([" ".join(words[:cut]), " ".join(words[cut:])] for cut in range(1, len(words)))
    return min(pairs, key=lambda rows: max(width(row, size) for row in rows))


def wrap(text: str, size: float, room: float, *, bold: bool = False) -> list[str]:
    """`text` on as many lines as it needs."""
    rows: list[str] = []
    # Control characters, which a damaged file may hold, would make an SVG unreadable.
    for word in _WORD.findall(printable(text)):
        if rows and width(f"{rows[-1]} {word}", size, bold=bold) <= room:
            rows[-1] += f" {word}"
        else:
            rows.append(word)
    return rows


def _cut(row: str, size: float, room: float, bold: bool) -> str:
    while len(row) > 1 and (full := width(row, size, bold=bold)) > room:
        row = row[: min(int(len(row) * room / full), len(row) - 2)] + "…"
    return row


@lru_cache(maxsize=4096)
def _em_width(word: str, bold: bool) -> float:
    face = FontProperties(family=FAMILY, weight="bold" if bold else "normal", size=1)
    return text_to_path.get_text_width_height_descent(word, face, ismath=False)[0]

"""Inks, type sizes and line styles. Lines differ by more than colour, so greyscale loses nothing.

Sizes are in points on a sheet 960 wide, which is a standard slide.
"""

from typing import Any

from matplotlib.colors import LinearSegmentedColormap

from ladar import palette

PAPER = "#ffffff"
INK = "#14181f"
MUTED = "#4d5665"
RULE = "#a9b0bb"
GRID = "#e3e6eb"
CAUTION = "#8a4b00"
PINNED_INK, WHAT_IF_INK = "#006b4e", "#7a35b2"  # their colours, dark enough for small type
SEA, LAND, COAST = "#eef5fb", "#e2dccb", "#8d8878"

LDS_COLOURS = LinearSegmentedColormap.from_list("lds", palette.LDS_RAMP)

FAMILY = ("DejaVu Sans", "sans-serif")  # the first ships with matplotlib
HEADING, BODY, SMALL = 12.0, 10.0, 9.0

Style = dict[str, Any]

BASE: Style = {"color": INK, "linewidth": 1.3, "linestyle": (0, (4, 2))}
RESHAPED: Style = {"color": palette.RESHAPED, "linewidth": 2.6}
WHAT_IF: Style = {"color": palette.WHAT_IF, "linewidth": 2.0, "linestyle": (0, (4, 1, 1, 1))}
PINNED: Style = {"color": palette.PINNED, "linewidth": 2.2, "linestyle": (0, (1, 1))}
OBSERVED: Style = {
    "color": palette.OBSERVED,
    "marker": "X",
    "markersize": 8.5,
    "markeredgecolor": PAPER,
    "markeredgewidth": 0.7,
    "zorder": 6,
}
NOW: Style = {
    "marker": "o",
    "linestyle": "none",
    "markersize": 7,
    "markerfacecolor": palette.WINDOW,
    "markeredgecolor": PAPER,
    "markeredgewidth": 1.0,
    "zorder": 6,
}

"""What a panel is made of: axes, six kinds of mark, legends and tables.

One painter draws these on the page (`assets/modules/painter/`), and another in exports
(`ladar.briefing`). Neither knows any panel. Positions are in the units of the axes, and a NaN
breaks a line or skips a point. Sizes are in pixels of the page. A colour is always a *role* of
`ladar.palette`. A *link* is a change of view, written as a query: "lead=48".
"""

import json
from collections.abc import Callable, Hashable, Sequence
from dataclasses import dataclass, field
from pathlib import Path
from typing import Any, Literal

import numpy as np
import pandas as pd
from numpy.typing import NDArray

Numbers = Sequence[float] | NDArray[np.floating]
type Texts = Sequence[str] | pd.Categorical  # the latter where they are many, and repeat
Span = tuple[float, float]
Ticks = tuple[tuple[float, str], ...]  # position and text
Dash = Literal["solid", "dashed", "dotted"]
Shape = Literal["circle", "square", "diamond", "cross", "left", "right", "down"]  # 3 triangles

MEASURES: dict[str, Any] = json.loads(Path(__file__).with_name("measures.json").read_bytes())
"""The sizes that both painters go by. `Measures` in `marks.d.ts` says what each is."""

EDGE: float = MEASURES["edge"]  # a label at ±EDGE keeps to that side of its plot, at any zoom
SMALL_POINT: float = MEASURES["small_point"]  # the largest radius of a point over a name


@dataclass(frozen=True, eq=False)
class Line:
    """With a `fill`, each piece is a polygon."""

    x: Numbers
    y: Numbers
    role: str
    width: float = 1.5
    dash: Dash = "solid"
    opacity: float = 1
    fill: str = ""


@dataclass(frozen=True, eq=False)
class Band:
    """The area between two curves, which have no gaps."""

    x: Numbers
    low: Numbers
    high: Numbers
    role: str
    opacity: float = 0.2


@dataclass(frozen=True, eq=False)
class Points:
    """`role` fills them, and is "" for none; a cross has only its `edge`. `radius` and `role` are
    one for all, or one each. The last four fields matter to the page alone.
    """

    x: Numbers
    y: Numbers
    role: str | Texts
    radius: float | Numbers = 3
    shape: Shape = "circle"
    edge: str = ""
    width: float = 1  # of the edge
    opacity: float = 1
    tips: tuple[Texts, ...] = ()  # for each line of the tooltip, a text a point
    links: tuple[Texts, ...] = ()  # likewise, the parts of what a click does
    column: bool = False  # the pointer finds them at any height, if it finds nothing nearer
    gesture: str = ""  # the name by which a gesture's script finds them


@dataclass(frozen=True, eq=False)
class Rule:
    """A line right across the plot where `axis` is `at`, or with `to`, a filled strip."""

    axis: Literal["x", "y"]
    at: float
    role: str
    width: float = 1
    dash: Dash = "solid"
    opacity: float = 1
    to: float | None = None


@dataclass(frozen=True, eq=False)
class Label:
    """Text with a halo, centred in height on a point, then moved `dx` right and `dy` down.

    Labels are drawn last, in their order, and pushed inside the plot. One that would cover an
    earlier one moves up or down by at most `give`, or else is left out, as is one whose point is
    outside the plot.
    """

    x: float
    y: float
    text: str
    role: str = "ink"
    align: Literal["left", "center", "right"] = "left"
    dx: float = 0
    dy: float = 0
    bold: bool = False
    size: float = 11
    give: float = 0


@dataclass(frozen=True, eq=False)
class Names:
    """Many small labels that thin out with the zoom, such as those of towns.

    Each shows while a pixel spans at most its `coarsest` units of x. It takes the first of the
    `spots` at which it stays in the plot, and touches no label, no earlier name, and none of the
    plot's points whose one radius is over `SMALL_POINT`. If there is none, it is left out.
    """

    x: Numbers
    y: Numbers
    texts: Sequence[str]
    coarsest: Numbers
    role: str
    size: float
    # Which part of a name is at a spot, from 0 (left) to 1, and the spot's pixels right and down.
    spots: Sequence[tuple[float, float, float]]
    dot: float = 0  # the radius of a dot at each point that is named


Mark = Line | Band | Points | Rule | Label | Names


@dataclass(frozen=True)
class Ground:
    """Marks under the others that are many and seldom change, such as a coast.

    Equal keys mean equal marks, so a painter calls `draw` once a key. A key's repr tells it apart.
    """

    key: Hashable
    draw: Callable[[], Sequence[Mark]] = field(compare=False, repr=False)


@dataclass(frozen=True)
class Scale:
    """An axis. Without `ticks` the painter picks round numbers; with many, it thins them evenly."""

    span: Span
    title: str = ""
    ticks: Ticks | None = None
    grid: bool = True


@dataclass(frozen=True, eq=False)
class Plot:
    """Marks on a y axis, in the order that they are painted.

    A `caption` and a `readout` make a line above the plot, at its left and right.
    """

    y: Scale
    marks: Sequence[Mark]
    ground: Ground | None = None
    share: float = 1  # of the picture's height, against the other plots'
    side: Ticks = ()  # words beside the right edge, at heights on the y axis
    caption: str = ""
    readout: str = ""


@dataclass(frozen=True)
class Key:
    """An entry of a legend. A "ring" is a hollow circle."""

    text: str
    role: str
    look: Dash | Shape | Literal["band", "ring"] = "solid"
    opacity: float = 1


@dataclass(frozen=True)
class Ramp:
    """A colour bar right of the plots: `roles` from the bottom up, and ticks from 0 to 1."""

    title: str
    roles: tuple[str, ...]
    ticks: Ticks


@dataclass(frozen=True, eq=False)
class Row:
    """The first cell names the row. `weights`, if given, tint each cell, from 0 to 1."""

    cells: Sequence[str]
    key: str = ""
    role: str = "ink"
    weights: Sequence[float] = ()
    chosen: bool = False
    link: str = ""
    note: str = ""  # small print under the row


@dataclass(frozen=True, eq=False)
class Table:
    """Words and figures. `groups` are headings over the head: each a text and a width.

    `extra` rows show only where the table has a page to itself. Elsewhere `extra_in_brief` does.
    """

    head: Sequence[str]
    rows: Sequence[Row]
    groups: Sequence[tuple[str, int]] = ()
    note: str = ""  # small print under the table
    extra: Sequence[Row] = ()
    extra_in_brief: str = ""


@dataclass(frozen=True, eq=False)
class Picture:
    """One panel at one frame: plots stacked over one x axis, or else a table.

    With `true_shape`, the painter widens a span until a unit is as long on both axes.
    """

    x: Scale | None = None
    plots: Sequence[Plot] = ()
    table: Table | None = None
    legend: Sequence[Key] = ()
    ramp: Ramp | None = None
    true_shape: bool = False
    remark: str = ""  # a few words beside the panel's title
    verdict: tuple[str, str] | None = None  # lines above the plots: bold words, then plain ones
    message: str = ""  # over the plots or table: why something is missing
    settings: tuple[tuple[str, str], ...] = ()  # a control's key, and the value really drawn

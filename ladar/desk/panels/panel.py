"""A panel: a name, a place, some controls, and one function from a scene to a picture."""

from collections.abc import Callable, Mapping
from dataclasses import dataclass
from typing import Literal

from ladar.desk.panels.marks import Picture
from ladar.desk.scene import Scene


@dataclass(frozen=True)
class Switch:
    """A button that follows a link, such as "life=1", and on a second press undoes it."""

    text: str
    link: str
    hint: str


@dataclass(frozen=True)
class Choice:
    """A list that holds one key of the address. `options` maps each value to its text.

    It stands beside the title, on a line of its own, in the panel's menu, or in place of the
    caption of the plot with that number.
    """

    label: str
    key: str
    options: Mapping[str, str]
    place: Literal["title", "line", "menu"] | int = "title"
    prefix: str = ""


@dataclass(frozen=True)
class Field:
    """A line of text beside the title, with a button that clears it. Its id is `key`, and a script
    of its own keeps that key of the address.
    """

    label: str
    key: str
    placeholder: str


@dataclass(frozen=True)
class Panel:
    """`name` is its `data-panel`, and its name in `ladar export --panel`.

    It takes `share` of the width of its `row`, against the other panels' there, and at least
    `narrowest` pixels. The "odds" row is the strip under the timeline. A phone shows the
    `essential` panels first.
    """

    name: str
    title: str
    draw: Callable[[Scene], Picture]
    row: Literal["forecast", "diagnosis", "odds"] = "diagnosis"
    share: float = 1
    narrowest: int = 0
    controls: tuple[Switch | Choice | Field, ...] = ()
    essential: bool = False

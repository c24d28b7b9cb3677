"""A panel: a name, a place, some controls, and one function from a scene to a picture."""

from collections.abc import Callable, Mapping
from dataclasses import dataclass
from typing import Literal

from ladar.desk.panels.marks import Picture
from ladar.desk.scene import Scene

LAYOUTS = {"diagnose": "Why is the bell curve wrong here?", "forecast": "What may happen?"}


@dataclass(frozen=True)
class Switch:
    """A button that follows a link, such as "life=1", and on a second press undoes it."""

    text: str
    link: str
    hint: str
    place: Literal["title", "menu"] = "menu"


@dataclass(frozen=True)
class Choice:
    """A list that holds one key of the address. `options` maps each value to its text.

    It stands beside the title, on a line of its own, or in the panel's menu.
    """

    label: str
    key: str
    options: Mapping[str, str]
    place: Literal["title", "line", "menu"] = "title"
    prefix: str = ""


@dataclass(frozen=True)
class Field:
    """A line of text beside the title, with a button that clears it. Its id is `key`, and a script
    of its own keeps that key of the address.
    """

    label: str
    key: str
    placeholder: str
    place: Literal["title", "line"] = "title"


@dataclass(frozen=True)
class Panel:
    """`name` is its `data-panel`, and its name in `ladar export --panel`.

    `title` is in plain words, `term` is the paper's, and `meaning` explains that under the title.
    `describe` says what a scene's plots show, for a reader who cannot see them.

    The Desk shows it in its `layouts`, where `assets/layouts.css` may give it a place. On an
    exported sheet it takes `share` of the width of its `row`. On the Desk, the "odds" row is the
    strip beside the timeline.
    """

    name: str
    title: str
    draw: Callable[[Scene], Picture]
    term: str = ""
    meaning: str = ""
    describe: Callable[[Scene], str] | None = None
    layouts: tuple[str, ...] = ("diagnose",)
    row: Literal["forecast", "diagnosis", "odds"] = "diagnosis"
    share: float = 1
    controls: tuple[Switch | Choice | Field, ...] = ()

    @property
    def heading(self) -> str:
        return f"{self.title} ({self.term})" if self.term else self.title

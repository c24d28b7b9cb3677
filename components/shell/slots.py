"""Content for elements that the layout already has. `fill` in `elements.mjs` is the other end.

Dash's own components take a request, or a render by React, to reach the page. Slots take neither,
so a step can fill them. A string always becomes text, and never markup.
"""

from typing import Any
from urllib.parse import urlencode

from components.shell.controls import attributes

Tag = tuple[Any, ...]  # a selector, attributes, and then the children

Slots = dict[str, str | list[Any] | bool | dict[str, Any] | None]
"""By an element's id: its text or its children, which hide it if empty or None; whether to show it
as it is; or properties to set on it, such as `{"disabled": True}`.
"""


def tag(selector: str, *children: Tag | str | None, **named: object) -> Tag:
    """An element: `tag("td.number", "50 kt", aria_label="Wind")`. Empty children are left out."""
    return selector, attributes(**named) or None, *filter(None, children)


def link(text: str, **changes: str) -> Tag:
    """A link that changes these keys of the view, without a reload."""
    return tag("a", text, href=f"?{urlencode(changes)}")

"""The drawer beside the panels, which holds one tool at a time, on request."""

from collections.abc import Callable

from dash import html
from dash.development.base_component import Component

from components.shell.controls import attributes, toggle
from components.tools import compare, data, details, draft, export, storm_list, what_if, why

TOOLS: dict[str, tuple[str, Callable[[], list[Component]]]] = {
    "storms": ("Storms", storm_list.layout),
    "draft": ("Draft", draft.layout),
    "why": ("Why", why.layout),
    "what-if": ("What if", what_if.layout),
    "compare": ("Compare", compare.layout),
    "details": ("Details", details.layout),
    "data": ("Data", data.layout),
    "export": ("Export", export.layout),
}


def layout() -> Component:
    tools = [
        html.Section([html.H2(title), *content()], hidden=True, **attributes(data_tool=name))
        for name, (title, content) in TOOLS.items()
    ]
    close = toggle("×", "tool", "", label="Close (Esc)", id="close-drawer")
    return html.Aside([close, *tools], id="drawer", className="card", hidden=True, tabIndex=-1)

"""Plain HTML controls. `assets/modules/controls.mjs` binds those with a key to the view."""

from collections.abc import Mapping
from typing import Any

from dash import html
from dash.development.base_component import Component


def attributes(**named: object) -> dict[str, Any]:
    """HTML attributes that Python cannot spell: `aria_label` becomes `aria-label`."""
    return {name.replace("_", "-"): value for name, value in named.items() if value is not None}


def select(
    label: str, choices: Mapping[Any, str], *, key: str | None = None, **props: Any
) -> Component:
    """A list to choose from, which holds `key` of the view."""
    options = [html.Option(text, value=str(value)) for value, text in choices.items()]
    return html.Select(options, title=label, **attributes(aria_label=label, data_view=key), **props)


def button(text: Any, *, label: str | None = None, **props: Any) -> Component:
    """A button. One that shows only a symbol needs a `label`."""
    return html.Button(
        text, className="button", **attributes(aria_label=label, title=label), **props
    )


def toggle(text: Any, key: str, value: str = "1", **props: Any) -> Component:
    """A button that switches `key` of the view between `value` and its default."""
    return button(text, value=value, **attributes(data_view=key), **props)


def menu(opener: Any, *items: Any, label: str | None = None, **props: Any) -> Component:
    """Controls that unfold under a button. One that shows only a symbol needs a `label`."""
    summary = html.Summary(opener, className="button", **attributes(aria_label=label, title=label))
    return html.Details(
        [summary, html.Div(list(items), className="card")], className="menu", **props
    )


def labelled(text: str, control: Component) -> Component:
    return html.Label([html.Span(text, className="muted"), control], className="row")


def row(*children: Any, **props: Any) -> Component:
    return html.Div(list(children), className="row", **props)

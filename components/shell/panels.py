"""A card for each of the listed panels, which `assets/modules/panels.mjs` fills."""

from dash import html
from dash.development.base_component import Component

from components.shell.controls import attributes, button, select, toggle
from components.shell.slots import Slots, tag
from ladar.desk.panels.listing import PANELS
from ladar.desk.panels.panel import Choice, Field, Panel, Switch


def layout() -> Component:
    rows = [
        html.Div([_card(each) for each in PANELS.values() if each.row == row], className=row)
        for row in ("forecast", "diagnosis")
    ]
    return html.Div(rows, className="panels")


def fields() -> Slots:
    """The panels' lines of text."""
    controls = (control for panel in PANELS.values() for control in panel.controls)
    return {
        f"{each.key}-field": [
            tag(
                "input.field",
                id=each.key,
                placeholder=each.placeholder,
                title=each.label,
                aria_label=each.label,
                autocomplete="off",
                spellcheck="false",
            )
        ]
        for each in controls
        if isinstance(each, Field)
    }


def _card(panel: Panel) -> Component:
    def placed(place: object) -> list[Component]:
        return [_control(c) for c in panel.controls if getattr(c, "place", "title") == place]

    head = [html.H2(panel.title), html.Span(className="remark"), *placed("title")]
    if menu := placed("menu"):
        opener = html.Summary("Filters", className="button")
        head.append(html.Details([opener, html.Div(menu, className="card")], className="menu"))
    head.append(toggle(html.I(), "large", panel.name, label=f"Enlarge {panel.title}, or go back"))
    captions = [
        html.Div(_control(each), **attributes(data_caption=each.place))
        for each in panel.controls
        if isinstance(each, Choice) and isinstance(each.place, int)
    ]
    return html.Section(
        [
            html.Div(head, className="panel-head"),
            html.Div(placed("line"), className="row pickers"),
            html.Div(className="legend"),
            html.P([html.B(), " ", html.Span(className="muted")], className="verdict", hidden=True),
            html.Div([html.Div(className="plot-area"), *captions], className="panel-body"),
        ],
        className="panel card" + " essential" * panel.essential,
        style={"--share": str(panel.share), "--narrowest": f"{panel.narrowest}px"},
        **attributes(data_panel=panel.name, aria_label=panel.title),
    )


def _control(control: Switch | Choice | Field) -> Component:
    if isinstance(control, Switch):
        return button(control.text, title=control.hint, **attributes(data_link=control.link))
    if isinstance(control, Field):
        clear = button("×", label=f"Clear the {control.key}", id=f"{control.key}-clear")
        return html.Div([html.Span(id=f"{control.key}-field"), clear], className="row entry")
    picker = select(control.label, control.options, key=control.key)
    prefix = html.Span(control.prefix, className="muted")
    return html.Label([prefix, picker], className="row") if control.prefix else picker

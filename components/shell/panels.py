"""A card for each of the listed panels, which `assets/modules/panels.mjs` fills."""

from dash import html
from dash.development.base_component import Component

from components.shell.controls import attributes, button, labelled, menu, select, toggle
from components.shell.slots import Slots, tag
from ladar.desk.panels.listing import PANELS
from ladar.desk.panels.panel import Choice, Field, Panel, Switch
from ladar.desk.scene import Scene


def layout() -> Component:
    return html.Div(
        [_card(each) for each in PANELS.values() if each.layouts], id="panels", className="panels"
    )


def frame_slots(scene: Scene) -> Slots:
    return {
        f"{name}-description": panel.describe(scene)
        for name, panel in PANELS.items()
        if panel.describe
    }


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
    def placed(place: str) -> list[Component]:
        return [_control(each) for each in panel.controls if each.place == place]

    described = f"{panel.name}-description"
    options = menu(
        "⋯",
        toggle("Enlarge", "large", panel.name),
        *placed("menu"),
        html.P(id=described, className="muted", hidden=True),
        label=f"{panel.title}: options",
    )
    head = [
        html.H2([panel.title, " ", html.Small(panel.term)]),
        html.Span(className="remark"),
        *placed("title"),
        toggle("Back", "large", "", title="Show all panels (Esc)"),
        options,
    ]
    plots = attributes(aria_label=panel.heading, aria_describedby=described)
    area = html.Div(className="plot-area", role="img", **plots)
    return html.Section(
        [
            html.Div(head, className="panel-head"),
            html.P(panel.meaning, className="meaning muted", hidden=not panel.meaning),
            html.Div(placed("line"), className="row pickers"),
            html.Div(className="legend"),
            html.P([html.B(), " ", html.Span(className="muted")], className="verdict", hidden=True),
            html.Div(area, className="panel-body"),
        ],
        className="panel card",
        **attributes(
            data_panel=panel.name, data_layouts=" ".join(panel.layouts), aria_label=panel.heading
        ),
    )


def _control(control: Switch | Choice | Field) -> Component:
    if isinstance(control, Switch):
        return button(control.text, title=control.hint, **attributes(data_link=control.link))
    if isinstance(control, Field):
        clear = button("×", label=f"Clear the {control.key}", id=f"{control.key}-clear")
        entry = [html.Span(id=f"{control.key}-field"), clear]
        return html.Div(entry, className="row entry", **attributes(data_field=control.key))
    picker = select(control.label, control.options, key=control.key)
    return labelled(control.prefix, picker) if control.prefix else picker

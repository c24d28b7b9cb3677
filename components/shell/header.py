"""The bar on every page: the storm, the pages, the layout, the lead, tools and settings."""

from typing import Any

from dash import dcc, html
from dash.development.base_component import Component

from components.shell.controls import attributes, button, labelled, menu, row, select, toggle
from components.shell.drawer import TOOLS
from ladar.desk.panels.cloud import SEASONS
from ladar.desk.panels.panel import LAYOUTS
from ladar.forecast.catalog import Catalog
from ladar.storms.units import UNITS

PAGES = {
    "today": "Today",
    "desk": "Desk",
    "modes": "Modes",
    "verification": "Verification",
    "method": "Method",
}
SPEEDS = {0.5: "½×", 1: "1×", 2: "2×", 4: "4×"}
# What `assets/modules/keyboard.mjs`, `figure.mjs` and `cases.mjs` do.
KEYS = {
    "← →": "Step 6 hours; with Shift, a day",
    "Home End": "First or last frame; with the outcome hidden, the last seen",
    "Space": "Play or pause",
    "L": "Diagnose, or Forecast",
    "[ ]": "A shorter or longer lead",
    "P": "The peak, or the wind",
    "W": "Whole life, or the days around now",
    "S": "Colour by sign, or by size",
    "C": "Move among the scatter's cases, with the arrows",
    "H": "Hide the outcome",
    "1 to 8": "Enlarge that panel",
    "+ − 0": "Zoom the plot that has the focus",
    "/": "Find a storm",
    "Esc": "Close",
}


def layout() -> Component:
    search = dcc.Dropdown(
        id="storm-search",
        options=[],
        placeholder="Storm: name, year or id",
        clearable=False,
        maxHeight=420,
        search_order="original",
        labels={"search": "Name, year or id", "no_options_found": "No such storm"},
    )
    pages = [
        html.A(title, href=f"?page={page}", **attributes(data_page=page))
        for page, title in PAGES.items()
    ]
    count = html.Span(id="data-count", className="count", title="Notes on the files", hidden=True)
    tools = {
        name: toggle([title, count] if name == "data" else title, "tool", name)
        for name, (title, _) in TOOLS.items()
    }
    export = tools.pop("export")
    layouts = [
        button(name.title(), title=f"{question} (L)", **attributes(data_layout=name))
        for name, question in LAYOUTS.items()
    ]
    return html.Header(
        [
            html.H1("LADaR"),
            html.Div(search, className="storm-search"),
            html.Nav(pages, className="grow", **attributes(aria_label="Pages")),
            html.Div(layouts, id="layouts", role="group", **attributes(aria_label="Layout")),
            select("Lead", {24: "24 h"}, key="lead"),
            html.Div([menu("Tools", *tools.values(), id="tools"), export], className="tools"),
            _settings(),
        ]
    )


def _settings() -> Component:
    units = {name: unit.label for name, unit in UNITS.items()}
    keys = [part for key, does in KEYS.items() for part in (html.Dt(key), html.Dd(does))]
    return menu(
        "Settings",
        labelled("Wind units", select("Wind units", units, key="units")),
        row(
            labelled("Replay", select("Replay speed", SPEEDS, key="speed")), toggle("Loop", "loop")
        ),
        button("Light or dark", id="theme"),
        html.Dl(keys, id="keys"),
        id="settings",
    )


def choices(catalog: Catalog) -> dict[str, Any]:
    """What the pickers offer, newest storm first."""
    storms = catalog.storms.sort_values(["uploaded", "season"], kind="stable")[::-1]
    listed = {
        storm.Index: f"{storm.name} {storm.season} · {storm.Index}"
        + f" · {storm.source}" * (storm.source != "archive")
        for storm in storms.itertuples()
    }
    maps = catalog.maps
    leads = sorted({lead for outcome in maps.outcomes for lead in maps.leads(outcome)})
    years = sorted(set(catalog.record.storms["season"]), reverse=True)
    return {
        "storms": [{"value": storm, "label": label} for storm, label in listed.items()],
        "leads": [(lead, f"{lead} h") for lead in leads],
        "seasons": [*SEASONS.items(), *((year, str(year)) for year in years)],
    }

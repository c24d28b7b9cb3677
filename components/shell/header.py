"""The bar on every page: the storm, the pages, the lead, the units and the tools."""

from typing import Any

from dash import dcc, html
from dash.development.base_component import Component

from components.shell.controls import attributes, button, select, toggle
from components.shell.drawer import TOOLS
from ladar.desk.panels.cloud import SEASONS
from ladar.forecast.catalog import Catalog
from ladar.storms.units import UNITS

PAGES = {
    "today": "Today",
    "desk": "Desk",
    "modes": "Modes",
    "verification": "Verification",
    "method": "Method",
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
    tools = [
        toggle([title, count] if name == "data" else title, "tool", name)
        for name, (title, _) in TOOLS.items()
    ]
    return html.Header(
        [
            html.H1("LADaR"),
            html.Div(search, className="storm-search"),
            html.Nav(pages, className="grow"),
            select("Lead", {24: "24 h"}, key="lead"),
            select("Wind units", {name: unit.label for name, unit in UNITS.items()}, key="units"),
            html.Div(tools, className="tools"),
            button("◐", label="Light or dark", id="theme"),
        ]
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

"""Data: what is loaded, and the ways to get more."""

from collections.abc import Sequence
from typing import Any

from dash import dcc, html
from dash.development.base_component import Component

from components.pages.today import cycle_data
from components.shell import offers
from components.shell.controls import button, row, select
from components.shell.slots import Slots, tag
from ladar.forecast.catalog import Catalog
from ladar.forecast.storm_maps.storm_map import span
from ladar.resources import command
from ladar.storms.identity import BASINS
from ladar.storms.readers.limits import MAX_UPLOAD_BYTES, MEGABYTE

# For the faults of an upload that the page finds before it sends anything.
NOTICES = {
    "too-large": f"Those files are over the limit of {MAX_UPLOAD_BYTES // MEGABYTE} MB. "
    "Put large files in a folder, and start with --data.",
    "unreadable": "The browser could not read what was dropped. Drop files or a zip, not a folder.",
}


def layout() -> list[Component]:
    basins = {**BASINS, ",".join(BASINS): "Both basins"}
    downloads = [
        html.Label("Or fetch a storm, current or past, by its name or id:", htmlFor="live-id"),
        row(dcc.Input(id="live-id", placeholder="Michael 2018"), button("Fetch", id="live-fetch")),
        html.P([html.A("Today", href="?page=today"), " gets all that NHC has now."]),
        html.H3("The full archive"),
        html.P("SHIPS, NHC's errors and HURDAT2. You see the size first.", className="muted"),
        row(
            select("Basins to download", basins, id="archive-basins"),
            button("Check size", id="archive-size"),
        ),
        html.Label("Or those basins' a-decks, for the guidance of these seasons:", htmlFor="decks"),
        row(
            dcc.Input(id="decks", placeholder="2016-2020,2022"),
            button("Check size", id="decks-size"),
        ),
        html.P(id="archive-plan", role="status", hidden=True),
        button("Download", id="archive-start", hidden=True),
    ]
    refusal: list[Any] = [
        "Downloads are off on this server. Its operator can run ",
        html.Code(command("fetch")),
        ".",
    ]
    return [
        html.P(id="data-source"),
        html.H3("Today's storm"),
        html.Label(
            "Drop advisories or an a-deck, with SHIPS bulletins and a b-deck if there are any. "
            "They stay with this tab.",
            id="drop-zone",
        ),
        html.P(id="upload-status", role="status", hidden=True),
        *(html.P(words, id=fault, hidden=True) for fault, words in NOTICES.items()),
        button("Forget these files", id="forget-uploads", hidden=True),
        html.Div(downloads, id="downloads"),
        html.P(refusal, id="no-downloads", className="muted"),
        html.Ul(id="data-notes", className="muted"),
    ]


def source_data(catalog: Catalog, *, takes_archive: bool) -> dict[str, Any]:
    record = catalog.record
    seasons = span((record.storms["season"].min(), record.storms["season"].max()))
    basins = " and ".join(BASINS[basin] for basin in sorted(set(record.storms["basin"])))
    kind = "Simulated data" if record.simulated else "Loaded"
    count = len(record.storms)
    storms = f"{count:,} {'storm' if count == 1 else 'storms'}"
    slots: Slots = {
        "data-source": f"{kind}: {storms}, {basins}, {seasons}.",
        "data-notes": [tag("li", note) for note in catalog.notes],
        "data-count": str(len(catalog.notes) or ""),
        **offers.catalog_slots(catalog, takes_archive=takes_archive),
    }
    return {"slots": slots, **cycle_data(catalog)}


def plan_slots(lines: Sequence[str], *, can_start: bool = False) -> Slots:
    """What a download would bring, or what it brought."""
    return {"archive-plan": "\n".join(lines), "archive-start": can_start}

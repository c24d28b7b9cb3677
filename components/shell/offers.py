"""Offers of the data that are lacking: real storms, then SHIPS, and a past storm's deck.

`assets/modules/offers.mjs` takes them up. Only a server that may download shows their buttons.
"""

from typing import Any

from dash import html
from dash.development.base_component import Component

from components.shell.controls import attributes, button, row
from components.shell.job import job_status
from components.shell.slots import Slots
from ladar.forecast.catalog import Catalog
from ladar.resources import command
from ladar.storms.fetch.archive import RECORDS, SHIPS, lacking_basins, usual_size
from ladar.storms.fetch.decks import FIRST_SEASON
from ladar.storms.identity import BASINS


def layout() -> Component:
    """The bars under the header: the simulated season's, the offers, and downloads under way."""
    by_command: list[Any] = ["For real storms, run ", html.Code(command("fetch"))]
    real = button(f"Get real storms ({usual_size(RECORDS)})", id="get-real")
    simulated = [
        html.B("Simulated season: these storms are not real.", id="all-simulated"),
        html.B(
            "This storm comes from your files. The others, as in the scatter, are simulated.",
            id="others-simulated",
            hidden=True,
        ),
        html.Span(by_command),
        html.Span(["or ", real], id="real-offer", className="fetches"),
    ]
    bars = [
        html.Div(simulated, id="simulated", className="caution row", hidden=True),
        _offer("records", "Past storms give the scatter cases to compare with."),
        _offer("ships", "SHIPS adds shear, humidity and sea temperature, and loads as you work."),
        job_status("download"),
        job_status("ships"),
    ]
    return html.Aside(bars, id="offers", **attributes(aria_label="The data at hand"))


def deck_button() -> Component:
    offer = button("Get its track and guidance", id="get-deck", title="A few MB, from NHC")
    return html.Span(offer, id="deck-offer", className="fetches", hidden=True)


def catalog_slots(catalog: Catalog, *, takes_archive: bool) -> Slots:
    """What the data lack. A server `takes_archive` unless it was started on a folder."""
    record = catalog.record
    records, ships = lacking_basins(record)
    names = " and ".join(BASINS[basin] for basin in records)
    is_real = takes_archive and not record.simulated
    return {
        "simulated": record.simulated,
        "real-offer": takes_archive,
        "records-offer": is_real and bool(records),
        "get-records": f"Get past {names} storms ({usual_size(RECORDS, records)})",
        "ships-offer": is_real and bool(ships),
        "get-ships": f"Get SHIPS ({usual_size(SHIPS, ships)})",
    }


def storm_slots(catalog: Catalog, storm: str) -> Slots:
    about = catalog.storms.loc[storm]
    is_published = about["source"] == "archive" and about["season"] >= FIRST_SEASON
    has_track = catalog.forecast(storm).cycles.has_track.any()
    return {"deck-offer": bool(is_published and not has_track)}


def _offer(name: str, reason: str) -> Component:
    take = button("", id=f"get-{name}")
    leave = button("Not now", id=f"{name}-declined", title="It stays on offer under Data")
    return html.Div(
        row(html.Span(reason), take, leave), id=f"{name}-offer", className="fetches", hidden=True
    )

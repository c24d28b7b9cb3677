"""The Today page: what NHC lists, the buttons that ask it, and a card for each storm."""

from typing import Any

import pandas as pd
from dash import html
from dash.development.base_component import Component

from components.shell.controls import button, row
from components.shell.job import job_status
from components.shell.packing import pack
from components.shell.slots import Slots, Tag, link, tag
from ladar.desk.today.board import Board
from ladar.desk.today.card import Card
from ladar.desk.today.news import recent, under_way
from ladar.forecast.catalog import Catalog
from ladar.resources import command
from ladar.storms.fetch.watch import Watch
from ladar.storms.times import stamp

LEGEND = (
    "Blue is the wind so far, diamonds are the official forecast, and orange is the median with "
    "its 50% and 90% ranges. A red box holds the time and the wind at a coast or island, each nine "
    "times in ten. Days start at 00 UTC."
)


def layout(*, downloads: bool) -> Component:
    controls: list[Any] = [
        button("Get today's storms", id="active-fetch"),
        button("Check every ten minutes", id="watch", title="For everybody on this server"),
    ]
    refusal: list[Any] = [
        "Downloads are off on this server. Its operator can run ",
        html.Code(command("fetch --active")),
        ", or start it with ",
        html.Code("--watch"),
        ".",
    ]
    return html.Main(
        [
            html.Header([html.H2("Today"), row(*controls, hidden=not downloads)]),
            job_status("active"),
            html.P("Loading…", id="today-status"),
            html.P(id="today-warning", className="caution", role="alert", hidden=True),
            html.P(refusal, id="today-refusal", className="muted", hidden=True),
            html.P(id="today-simulated", className="caution", hidden=True),
            html.Div(id="today-storms"),
            html.P(LEGEND, id="today-legend", className="muted", hidden=True),
        ],
        id="today",
        hidden=True,
    )


def board_data(board: Board, watch: Watch, *, downloads: bool) -> dict[str, Any]:
    """The page makes `cards` anew only when they differ, and then fills `slots` and draws."""
    is_on, is_checking = watch.is_on, watch.is_checking
    watching = "Checking now…" if is_checking else "The server checks every ten minutes."
    slots: Slots = {
        "today-status": f"{board.status} {watching}" if is_on else board.status,
        "today-warning": board.warning,
        "today-refusal": not (downloads or is_on),
        "today-simulated": board.simulated,
        "today-legend": any(card.fan for card in board.cards),
        "watch": {"ariaPressed": is_on, "disabled": watch.always},
    }
    for card in board.cards:
        slots |= _card_slots(card)
    return {
        "cards": [_card(card) for card in board.cards],
        "slots": slots,
        "drawings": pack([(card.fan, card.table) for card in board.cards]),
        "checking": is_checking,
    }


def cycle_data(catalog: Catalog) -> dict[str, Any]:
    """What to announce of each real storm once it changes, and the seconds until one goes stale."""
    now = pd.Timestamp.now("UTC").tz_localize(None)
    storms = recent(under_way(catalog.record))
    waits = [(news.stale_from - now).total_seconds() for news in storms if news.stale_from > now]
    return {
        "cycles": {
            news.announcement: link("Open", storm=news.storm, time=stamp(news.latest))
            for news in storms
        },
        "staleIn": min(waits, default=None),
    }


def _card(card: Card) -> Tag:
    """Three parts, which line up from card to card."""

    def slot(selector: str, name: str) -> Tag:
        return tag(f"{selector}.{name}", id=f"{card.storm}-{name}")

    title = tag(
        "div.row",
        slot("h3", "name"),
        tag("span.muted", card.storm),
        slot("span.caution.badge", "label"),
        slot("span.caution.badge", "stale"),
    )
    words = (
        slot("p", "wind"),
        slot("p", "summary"),
        slot("p", "changes"),
        slot("p.muted", "caveat"),
        slot("p.caution", "cautions"),
    )
    return tag(
        "article.card",
        tag("div", title, *words, slot("p", "newer")),
        tag("div", slot("div", "fan"), tag("div.table")),
        tag("div", slot("p", "rapid"), slot("p.muted", "age")),
        data_storm=card.storm,
    )


def _card_slots(card: Card) -> Slots:
    def opening(text: str, keys: dict[str, str]) -> list[Tag]:
        return [link(text, storm=card.storm, **keys)]

    slots: Slots = {
        "name": opening(card.name, {"time": stamp(card.time)}) if card.time else card.name,
        "label": card.label,
        "stale": card.stale,
        "wind": [tag("b", card.wind), f" {card.strength}"] if card.wind else "",
        "summary": card.summary,
        "changes": card.changes,
        "caveat": card.caveat,
        "cautions": card.cautions,
        "newer": opening(*card.newer) if card.newer else "",
        "fan": card.fan is not None,
        "rapid": card.rapid,
        "age": card.age,
    }
    return {f"{card.storm}-{name}": content for name, content in slots.items()}

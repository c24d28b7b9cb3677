"""The Modes page: a card for each mode of a lead, which `assets/modules/modes.mjs` fills."""

from typing import Any
from urllib.parse import urlencode

from dash import html
from dash.development.base_component import Component

from components.shell.slots import Slots, Tag, link, tag
from ladar.desk.mode_cards import Changes, ModeCard, ModesPage

FIRST_STORMS = 6  # that are named before the rest are unfolded

_ABOUT = (
    "A mode is a short rule on what is known when the forecast is made. No case is in two. The "
    "bell curve is the official forecast with the spread of its past errors, σ: it leans strong "
    "where storms came in weaker, and too narrow where the misses were larger than it allows. "
    "Brackets hold 95% intervals. The earlier seasons flatter the rules and LADaR, as both were "
    "fitted on them. A mode tells of past cases on average, and is no forecast for any one storm."
)


def layout() -> Component:
    return html.Main(
        [
            html.H2("Loading…", id="modes-title"),
            html.P(id="modes-summary"),
            html.P(_ABOUT, className="muted"),
            html.Div(id="modes-cautions"),
            html.Div(id="modes-cards"),
            html.P(id="modes-source", className="muted"),
        ],
        id="modes",
        hidden=True,
    )


def page_data(page: ModesPage) -> dict[str, Any]:
    """With the `pictures` for the cards' plot areas, in the order of those."""
    slots: Slots = {
        "modes-title": page.title,
        "modes-summary": page.summary,
        "modes-cautions": [tag("p.caution", caution) for caution in page.cautions],
        "modes-source": page.source if page.cards else "",
    }
    return {
        "slots": slots,
        "cards": [_card(card) for card in page.cards],
        "pictures": [each for card in page.cards for each in (card.pit, card.composite)],
    }


def _card(card: ModeCard) -> Tag:
    mode = card.mode
    head = tag("tr", tag("td"), *(tag("th", period, scope="col") for period in card.periods))
    rows = (
        tag("tr", tag("th", label, scope="row"), *(tag("td", cell) for cell in cells))
        for label, *cells in card.figures
    )
    key = "The median and middle half of its cases. Dashed: the median of all cases."
    return tag(
        "section.card.mode",
        tag(
            "header",
            tag("h3", tag("span.letter", mode.letter), " ", mode.name),
            tag(f"span.standing.{mode.standing}", mode.standing.capitalize()),
            tag("a.button", "Show its cases", href=f"?{urlencode(card.link)}"),
        ),
        tag(
            "div",
            tag("p.rule", card.rule),
            tag("p", card.verdict),
            tag("table", tag("thead", head), tag("tbody", *rows)),
        ),
        _figure(card.pit_title, *card.findings),
        _figure("From a day before to a day after", key),
        _storms(card.storms),
        aria_label=f"Mode {mode.title}",
    )


def _figure(title: str, *notes: str) -> Tag:
    area = tag("div.mode-plot", role="img", aria_label=title)
    return tag("div", tag("h4", title), area, *(tag("p.muted", note) for note in notes))


def _storms(storms: tuple[tuple[str, str, Changes], ...]) -> Tag:
    named = [
        tag("li", link(title, **changes) if changes else title, " ", tag("span.muted", figures))
        for title, figures, changes in storms
    ]
    first, rest = named[:FIRST_STORMS], named[FIRST_STORMS:]
    more = tag("details", tag("summary", f"{len(rest)} more"), tag("ul", *rest)) if rest else None
    heading = tag("h4", "Its storms, later seasons first, with the mean of observed minus official")
    return tag("footer", heading, tag("ul", *first), more)

"""Which storms are today's, and what is known of NHC's list."""

from dataclasses import dataclass

import pandas as pd

from ladar.desk.frames import STALE_AFTER
from ladar.desk.today.card import Card, bare_card, card
from ladar.desk.today.news import News, ago, recent, to_the_minute, under_way
from ladar.forecast.catalog import Catalog
from ladar.storms.fetch.listing import Check, utc
from ladar.storms.units import Unit

UNASKED = "NHC has not been asked which storms are active."
SIMULATED = "There are no real data yet, so these storms are simulated. They are not real."


@dataclass(frozen=True)
class Board:
    """`status` says what NHC listed and when, and `warning` why that may not hold now."""

    status: str
    warning: str
    simulated: str
    cards: tuple[Card, ...]


def board(catalog: Catalog, check: Check, unit: Unit, now: pd.Timestamp) -> Board:
    """The storms of NHC's last list, those that came after it, and the visitor's own."""
    shared = under_way(catalog.record)
    own = under_way(catalog.uploaded) if catalog.uploaded else {}
    known = shared | own
    listed = {storm.id: storm for storm in check.storms}
    is_simulated = catalog.record.simulated and not listed and not own
    unlisted = shared if is_simulated else _since(shared, check)
    cards = tuple(
        card(catalog, known[storm], unit, now, listed.get(storm), check.faults.get(storm, ""))
        if storm in known
        else bare_card(listed[storm], unit, check.faults.get(storm, ""))
        for storm in dict.fromkeys([*listed, *own, *unlisted])
    )
    return Board(
        status=_status(check, now, has_others=bool(own or (unlisted and not is_simulated))),
        warning=_warning(check, now),
        simulated=SIMULATED if is_simulated and cards else "",
        cards=cards,
    )


def _since(storms: dict[str, News], check: Check) -> list[str]:
    """The real storms that the list is too old to speak of."""
    asked = utc(check.reached)
    return [news.storm for news in recent(storms) if news.latest > asked or news.issued > asked]


def _status(check: Check, now: pd.Timestamp, *, has_others: bool) -> str:
    if not check.reached:
        shown = " These are the newest storms in the files." if has_others else ""
        return ("Which storms are active is not known." if check.fault else UNASKED) + shown
    count, asked = len(check.storms), utc(check.reached)
    storms = {0: "no active storms", 1: "one active storm"}.get(count, f"{count} active storms")
    others = " The others come from the files." if has_others else ""
    return f"NHC listed {storms} {ago(now - asked)} ({to_the_minute(asked)}).{others}"


def _warning(check: Check, now: pd.Timestamp) -> str:
    if check.fault:
        return f"{check.fault} That was {ago(now - utc(check.tried))}."
    if check.reached and now - utc(check.reached) > STALE_AFTER:
        return "That list is over seven hours old, so there may be other storms now."
    return ""

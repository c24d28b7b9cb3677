"""Picking a place, by its name or by a click on the map."""

from math import isfinite

from callbacks.exchange import Exchanges
from callbacks.request import GARBLED, Request
from ladar.desk.panels.geography import REACH
from ladar.errors import LadarError
from ladar.geography.places import find_place
from ladar.geography.projection import Mercator

CENTRES = range(-180, 181, 30)  # of the charts' projections


def register(exchanges: Exchanges) -> None:
    exchanges.answer("place", _place)


def _place(request: Request) -> dict[str, str]:
    """The address's `place`, for a `text`, or for a `spot`: a chart's x, y and centre."""
    if not (spot := request.get("spot", list)):
        text = " ".join(request.get("text", str).split())
        find_place(text)
        return {"place": text}
    is_numbers = all(isinstance(each, int | float) and abs(each) < 1e6 for each in spot)
    if len(spot) != 3 or not is_numbers or spot[2] not in CENTRES:
        raise LadarError(GARBLED)
    lat, lon = map(float, Mercator(spot[2]).invert(*spot[:2]))
    if abs(spot[0]) > REACH or not isfinite(lat + lon):
        raise LadarError("That is beyond the edge of the map.")
    return {"place": f"{lat:.1f},{lon:.1f}"}

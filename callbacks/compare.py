"""Pinning a case, and lassoing a region."""

from typing import Any

import numpy as np

from callbacks.exchange import Exchanges
from callbacks.request import GARBLED, Request
from components.shell.frame_data import pinned_data
from components.tools.compare import region_data
from ladar.desk.scene import pinned_frame
from ladar.desk.tools.region import examine_region
from ladar.errors import LadarError

MOST_CORNERS = 10_000


def register(exchanges: Exchanges) -> None:
    exchanges.answer("pin", _pin)
    exchanges.answer("region", _region)


def _pin(request: Request) -> dict[str, Any] | None:
    try:
        pinned = pinned_frame(request.catalog, request.view)
    except LadarError as error:
        request.notices.append(str(error))
        request.corrections["pin"] = ""
        return None
    return pinned_data(*pinned) if pinned else None


def _region(request: Request) -> dict[str, Any]:
    try:
        corners = np.array(request.get("corners", list), dtype=float)
    except (TypeError, ValueError):
        raise LadarError(GARBLED) from None
    is_polygon = corners.shape[1:] == (2,) and 3 <= len(corners) <= MOST_CORNERS
    if not is_polygon or not np.isfinite(corners).all():
        raise LadarError(GARBLED)
    catalog = request.catalog
    region = examine_region(catalog, request.view, corners)
    return region_data(region, simulated=catalog.record.simulated)

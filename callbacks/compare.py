"""Pinning a case, and lassoing a region."""

from typing import Any

import numpy as np

from callbacks.exchange import Exchanges
from callbacks.request import GARBLED, Request
from components.tools.compare import region_data
from ladar.desk.tools.region import examine_region
from ladar.errors import LadarError

MOST_CORNERS = 10_000


def register(exchanges: Exchanges) -> None:
    exchanges.answer("region", _region)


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

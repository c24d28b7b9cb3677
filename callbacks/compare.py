"""Checking the map in a region of the scatter: a lasso, a mode, or around the case in view."""

from typing import Any

from callbacks.exchange import Exchanges
from callbacks.request import Request
from components.shell.packing import pack
from components.tools.compare import region_data
from ladar.desk.tools.region_report import MODE, report_lasso, report_mode, report_nearest
from ladar.errors import LadarError
from ladar.verification.region import NEAR, read_corners


def register(exchanges: Exchanges) -> None:
    exchanges.answer("region", _region)


def _region(request: Request) -> dict[str, Any] | None:
    if (region := request.query("region")) == NEAR:
        return pack(region_data(report_nearest(request.catalog, request.view)))
    try:
        if region.startswith(MODE):
            report = report_mode(request.catalog, request.view, region.removeprefix(MODE))
            return pack(region_data(report))
        corners = read_corners(region)
    except LadarError as error:
        request.notices.append(str(error))
        request.corrections["region"] = ""
        return None
    return pack(region_data(report_lasso(request.catalog, request.view, corners)))

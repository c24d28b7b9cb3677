"""Dropping files on the page. They are read and judged here, and kept by the tab alone."""

from callbacks.exchange import Exchanges
from callbacks.request import Request, uploaded_record
from ladar.errors import LadarError


def register(exchanges: Exchanges) -> None:
    exchanges.answer("upload", _upload)


def _upload(request: Request) -> dict[str, str]:
    try:
        record = uploaded_record(request.get("offered", dict))
    except LadarError as error:
        request.notices.append(str(error))
        return {"lacking": str(error)}
    request.notices.extend(record.notes)
    return {"storm": request.catalog.with_uploads(record).storm(None).id}

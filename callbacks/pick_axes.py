"""Picking the scatter's axes and filters."""

from callbacks.exchange import Exchanges
from components.scatter import cloud_data


def register(exchanges: Exchanges) -> None:
    exchanges.answer("cloud", lambda request: cloud_data(request.catalog, request.view))

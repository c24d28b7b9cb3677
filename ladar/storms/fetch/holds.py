"""Keeps a server's request to be left alone, so that it binds every download into a folder."""

import json
from collections.abc import Iterator
from contextlib import contextmanager
from pathlib import Path

from ladar.files import replacing
from ladar.storms.fetch.listing import STORMS_STAGE
from ladar.storms.fetch.transfer import Client, Patience

HOLDS = STORMS_STAGE.parent / "holds.json"


@contextmanager
def client_for(folder: Path, patience: Patience) -> Iterator[Client]:
    """Open a client that obeys a data folder's holds, and leaves its own for the next."""
    with Client(patience) as client:
        before = _read(folder)
        client.holds |= before
        try:
            yield client
        finally:
            if new := dict(client.holds.items() - before.items()):
                # Read again, as another download may have been given a hold meanwhile.
                with replacing(folder / HOLDS) as scratch:
                    scratch.write_text(json.dumps(_read(folder) | new))


def _read(folder: Path) -> dict[str, float]:
    """A lost note only costs a request."""
    try:
        stored = dict(json.loads((folder / HOLDS).read_bytes()))
    except OSError, ValueError, TypeError:
        return {}
    return {host: until for host, until in stored.items() if isinstance(until, float)}

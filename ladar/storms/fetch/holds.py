"""Keeps a server's request to be left alone, so that it binds every download into a folder."""

from collections.abc import Iterator
from contextlib import contextmanager
from pathlib import Path

from ladar.storms.fetch.listing import STORMS_STAGE
from ladar.storms.fetch.notes import read_note, write_note
from ladar.storms.fetch.transfer import Client, Patience

HOLDS = STORMS_STAGE.parent / "holds.json"


@contextmanager
def client_for(folder: Path, patience: Patience) -> Iterator[Client]:
    """Open a client that obeys a data folder's holds, and leaves its own for the next."""
    note = folder / HOLDS
    before = {host: until for host, until in read_note(note).items() if isinstance(until, float)}
    with Client(patience) as client:
        client.holds |= before
        try:
            yield client
        finally:
            if new := dict(client.holds.items() - before.items()):
                # Read again, as another download may have been given a hold meanwhile.
                write_note(note, read_note(note) | new)

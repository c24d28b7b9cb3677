"""Knows a file by its content, never by its name, and hands it to its reader."""

from dataclasses import replace

from ladar.errors import FileError
from ladar.storms.readers import advisory, bulletin, deck, forecast_errors, hurdat, lsdiag
from ladar.storms.readers.contents import Contents
from ladar.storms.readers.limits import MAX_LINE_LENGTH, Budget, LimitError
from ladar.storms.readers.text import Text
from ladar.storms.readers.unpacking import Source, unpack

_FORMATS = {
    "SHIPS developmental data": (lsdiag.SIGNATURE, lsdiag.read),
    "forecast errors": (forecast_errors.SIGNATURE, forecast_errors.read),
    "HURDAT2": (hurdat.SIGNATURE, hurdat.read),
    "an ATCF deck": (deck.SIGNATURE, deck.read),
    "a SHIPS bulletin": (bulletin.SIGNATURE, bulletin.read),
    "a forecast advisory": (advisory.SIGNATURE, advisory.read),
}


def read_source(source: Source, budget: Budget) -> list[Contents]:
    """Read a file, or each file of a zip.

    A file that is damaged comes back with its `refusal`, and an unrelated one with no tables.
    Raises `LimitError` once the budget is spent.
    """
    found = []
    for plain in unpack(source, budget):
        try:
            if isinstance(plain, FileError):
                raise plain
            found.append(replace(_read_text(Text(plain, budget)), modified=plain.modified))
        except LimitError:
            raise
        except FileError as error:
            found.append(Contents(source.name, refusal=str(error)))
    return found


def _read_text(text: Text) -> Contents:
    if not text.head.strip():
        raise FileError(text.name, None, "it is empty")
    # Bounding the lines bounds the time that a pattern can spend on one.
    head = "\n".join(line[: MAX_LINE_LENGTH // 10] for line in text.head.split("\n"))
    matches = [name for name, (signature, _) in _FORMATS.items() if signature.search(head)]
    if len(matches) > 1:
        cause = f"it holds both {matches[0]} and {matches[1]}; give each a file of its own"
        raise FileError(text.name, None, cause)
    return _FORMATS[matches[0]][1](text) if matches else Contents(text.name)

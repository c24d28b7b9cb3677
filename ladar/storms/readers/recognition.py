"""Knows a file by its content, never by its name, and hands it to its reader."""

from dataclasses import replace
from types import ModuleType
from typing import NamedTuple

from ladar.errors import FileError
from ladar.storms.readers import advisory, bulletin, deck, forecast_errors, hurdat, lsdiag
from ladar.storms.readers.contents import Contents
from ladar.storms.readers.limits import MAX_LINE_LENGTH, Budget, LimitError
from ladar.storms.readers.text import Text
from ladar.storms.readers.unpacking import Source, unpack
from ladar.storms.readers.wrapping import unwrapped


class _Format(NamedTuple):
    """A format. Only a file with one of the `hints` is worth searching for its signature."""

    name: str
    reader: ModuleType
    hints: tuple[str, ...]


_FORMATS = (
    _Format("SHIPS developmental data", lsdiag, ("HEAD", "TIME")),
    _Format("forecast errors", forecast_errors, ("STMID", "TIME")),
    _Format("HURDAT2", hurdat, (".",)),
    _Format("an ATCF deck", deck, (",", ";", "\t")),
    _Format("a SHIPS bulletin", bulletin, ("UTC",)),
    _Format("a forecast advisory", advisory, ("ADVISORY",)),
)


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
    matches = [
        each
        for each in _FORMATS
        if any(hint in head for hint in each.hints) and each.reader.SIGNATURE.search(head)
    ]
    if len(matches) > 1:
        both = f"{matches[0].name} and {matches[1].name}"
        raise FileError(text.name, None, f"it holds both {both}; give each a file of its own")
    if matches:
        return matches[0].reader.read(text)
    # In a web page or a feed, an advisory may lie far down, and among tags.
    opening = text.opening()
    if "ADVISORY" in opening and advisory.SIGNATURE.search(unwrapped(opening)):
        return advisory.read(text)
    return Contents(text.name)

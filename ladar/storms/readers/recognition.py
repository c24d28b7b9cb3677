"""Knows a file by its content, never by its name, and hands it to its reader."""

from dataclasses import replace
from types import ModuleType
from typing import NamedTuple

from ladar.errors import FileError
from ladar.storms.readers import (
    advisory,
    bulletin,
    deck,
    ended,
    forecast_errors,
    hurdat,
    limits,
    lsdiag,
)
from ladar.storms.readers.contents import Contents
from ladar.storms.readers.limits import MAX_LINE_LENGTH, MEGABYTE, Budget, LimitError, Size
from ladar.storms.readers.lookalikes import lookalike
from ladar.storms.readers.text import Text
from ladar.storms.readers.unpacking import ByteStream, unpack
from ladar.storms.readers.wrapping import unwrapped


class _Format(NamedTuple):
    """A format. Only a file with one of the `hints` is worth searching for its signature."""

    name: str
    reader: ModuleType
    hints: tuple[str, ...]
    largest: Size


_ADVISORY = _Format("a forecast advisory", advisory, ("ADVISORY",), limits.LARGEST_PRODUCTS)
_FORMATS = (
    _Format("SHIPS developmental data", lsdiag, ("HEAD", "TIME"), limits.LARGEST_LSDIAG),
    _Format("forecast errors", forecast_errors, ("STMID", "TIME"), limits.LARGEST_ERROR_FILE),
    _Format("HURDAT2", hurdat, (".",), limits.LARGEST_HURDAT),
    _Format("an ATCF deck", deck, (",", ";", "\t"), limits.LARGEST_DECK),
    _Format("a SHIPS bulletin", bulletin, ("UTC",), limits.LARGEST_PRODUCTS),
    _ADVISORY,
    _Format("a note that a storm is over", ended, ("LADAR",), limits.LARGEST_PRODUCTS),
)


def read_source(source: ByteStream, budget: Budget) -> list[Contents]:
    """Read a file, or each file of a zip.

    A file that is damaged, too large or of a kind that is not read comes back with its `refusal`,
    and an unrelated one with no tables. Raises `LimitError` once the budget is spent.
    """
    # Measuring is many times quicker than parsing, so nothing is parsed until all is measured.
    trial = replace(budget)
    verdicts = [_survey(plain, trial) for plain in unpack(source, trial)]
    source.stream.seek(0)
    found = []
    for plain, verdict in zip(unpack(source, budget), verdicts, strict=False):
        if isinstance(plain, FileError):
            found.append(_refused(plain))
        elif isinstance(verdict, Contents):
            found.append(verdict)
        else:
            found.append(_read(plain, verdict, budget))
    return found


def _survey(plain: ByteStream | FileError, budget: Budget) -> _Format | Contents:
    """Give a file's format, or all that there is to say of a file that is not to be read."""
    try:
        if isinstance(plain, FileError):
            raise plain
        text = Text(plain, budget)
        if (found := _recognise(text)) is None:
            return Contents(plain.name)
        if not _fits(text, found.largest, budget, declared=plain.declared):
            limit = f"{found.largest.megabytes:,} MB or {found.largest.lines:,} lines"
            cause = f"it holds more than the limit for {found.name}, which is {limit}"
            raise FileError(plain.name, None, cause)
    except LimitError:
        raise
    except FileError as error:
        return _refused(error)
    return found


def _fits(text: Text, largest: Size, budget: Budget, *, declared: int) -> bool:
    """Measure a file by unpacking it, since a gzip's own size wraps at 4 GB and may be false."""
    most_bytes, size, lines = largest.megabytes * MEGABYTE, 0, 0
    if declared > most_bytes:
        return False
    try:
        for more_bytes, more_lines in text.sizes():
            size, lines = size + more_bytes, lines + more_lines
            if size > most_bytes or lines > largest.lines:
                return False
            budget.spend(text.name, size=more_bytes, lines=more_lines)
    except LimitError:
        raise
    except FileError:
        pass  # its reader will come to the same damage, and can name the line
    return True


def _read(plain: ByteStream, known: _Format, budget: Budget) -> Contents:
    try:
        return replace(known.reader.read(Text(plain, budget)), modified=plain.modified)
    except LimitError:
        raise
    except FileError as error:
        return _refused(error)


def _refused(error: FileError) -> Contents:
    return Contents(error.name, refusal=str(error))


def _recognise(text: Text) -> _Format | None:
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
        return matches[0]
    # In a web page or a feed, an advisory may lie far down, and among tags.
    opening = text.opening()
    if "ADVISORY" in opening and advisory.SIGNATURE.search(unwrapped(opening)):
        return _ADVISORY
    if cause := lookalike(text.head):
        raise FileError(text.name, None, cause)
    return None

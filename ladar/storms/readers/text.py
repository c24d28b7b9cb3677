"""Turns a stream of bytes into numbered lines, whatever its encoding, line ends and quoting."""

import codecs
import re
from collections.abc import Iterator
from dataclasses import dataclass, field
from functools import partial
from itertools import compress, repeat

import numpy as np
from numpy.typing import NDArray

from ladar.errors import FileError
from ladar.storms.readers.limits import MAX_LINE_LENGTH, Budget
from ladar.storms.readers.unpacking import ByteStream
from ladar.text import printable

_BLOCK = 1 << 19  # bytes
_HEAD = 1 << 16

_MARKS = (
    (codecs.BOM_UTF32_LE, "utf-32-le"),
    (codecs.BOM_UTF32_BE, "utf-32-be"),
    (codecs.BOM_UTF16_LE, "utf-16-le"),
    (codecs.BOM_UTF16_BE, "utf-16-be"),
)

# What word processors and web pages put in place of spaces, minus signs and line ends.
_PLAIN = {
    **dict.fromkeys([*map(ord, "\u00a0\u202f\u205f\u3000"), *range(0x2000, 0x200B)], " "),
    **dict.fromkeys(map(ord, "\u2010\u2011\u2013\u2212"), "-"),
    **dict.fromkeys(map(ord, "\u0085\u2028\u2029"), "\n"),
    **dict.fromkeys(map(ord, "\ufeff\u200b"), ""),
    # Bytes that are not UTF-8 come as surrogates. Three are the same stand-ins in a legacy code
    # page: the non-breaking spaces of Windows and of the Mac, and Windows's dash.
    **dict.fromkeys(range(0xDC80, 0xDD00), "\ufffd"),
    0xDCA0: " ",
    0xDCCA: " ",
    0xDC96: "-",
}

# The space after the last mark stays, as an indent that all lines share, so columns stay in line.
_QUOTING = re.compile(r"^[ \t>]*>", re.M)

# After a comma or a semicolon, a tab is padding and not a separator.
_PADDING = re.compile(r"(?<=[,;])[ \t]+")

# Teleprinter framing and DOS's end-of-file mark count as blank.
_BLANK = " \t\x01\x03\x0c\x1a"


@dataclass
class Sieve:
    """Drops lines that have one of `labels`, of four characters, at `column`.

    A reader adds to it as it learns the file, which takes effect from the next block.
    """

    column: int = 0
    labels: set[str] = field(default_factory=set)

    def drops(
        self, characters: NDArray[np.uint8], starts: NDArray[np.intp], ends: NDArray[np.intp]
    ) -> NDArray[np.bool_]:
        """Tell which of a block's lines to drop."""
        at = starts + self.column
        found = characters.take(at[:, None] + np.arange(4), mode="clip").view(np.uint32)[:, 0]
        labels = np.frombuffer("".join(self.labels).encode("ascii", "replace"), np.uint32)
        labels = np.sort(labels)
        return (labels.take(labels.searchsorted(found), mode="clip") == found) & (at + 4 <= ends)


class Text:
    """A file's text, read once, a block at a time.

    Attributes:
        name: The file's name, for messages.
        head: Its start, in capitals, by which its format is known.
        ends_mid_line: Whether its last line has no line end. Known once that line is reached.
    """

    def __init__(self, source: ByteStream, budget: Budget) -> None:
        self.name = source.name
        self.ends_mid_line = False
        self._source, self._budget = source, budget
        self._lines_read, self._longest = 0, MAX_LINE_LENGTH
        self._start = source.read(_BLOCK)
        encoding = _encoding(self._start)
        errors = "surrogateescape" if encoding == "utf-8" else "replace"
        self._decoder = partial(codecs.getincrementaldecoder(encoding), errors)
        self.head = self.opening(_HEAD)

    def opening(self, size: int = _BLOCK) -> str:
        """Give up to the first block of the text, in capitals."""
        return _as_typed(_tidy(self._decoder().decode(self._start[:size]))).upper()

    def sizes(self) -> Iterator[tuple[int, int]]:
        """Give each block's bytes and line feeds, in place of reading it, which is far slower."""
        data = self._start
        while data:
            yield len(data), int(np.count_nonzero(np.frombuffer(data, np.uint8) == ord("\n")))
            data = self._source.read(_BLOCK)

    def allow_long_lines(self) -> None:
        """Accept lines as long as a block, as a web page or a feed may have."""
        self._longest = max(_BLOCK, MAX_LINE_LENGTH)

    def raw_lines(self, sieve: Sieve | None = None) -> Iterator[tuple[int, str]]:
        """Give the lines as they stand, with their numbers, but for those that `sieve` drops."""
        for block in self._blocks():
            count = self._lines_read
            # Finding the lines in an array spares making a string of each that is dropped.
            characters = np.frombuffer(block.encode("ascii", "replace"), np.uint8)
            ends = np.flatnonzero(characters == ord("\n"))
            starts = np.append(0, ends + 1)[:-1]
            self._check_lengths(ends - starts)
            self._budget.spend(self.name, lines=len(ends))
            kept = ends > starts
            if sieve and sieve.labels:
                kept &= ~sieve.drops(characters, starts, ends)
            numbers = np.flatnonzero(kept) + count + 1
            self._lines_read += len(ends)
            spans = map(slice, starts[kept].tolist(), ends[kept].tolist(), strict=True)
            yield from zip(numbers.tolist(), map(block.__getitem__, spans), strict=True)

    def lines(self) -> Iterator[tuple[int, str]]:
        """Give the lines that are not blank, in capitals, with their numbers."""
        for block in self._blocks():
            count = block.count("\n")
            self._budget.spend(self.name, lines=count)
            lines = block.upper().split("\n")
            if max(map(len, lines)) > self._longest:
                self._check_lengths(np.array(list(map(len, lines))))
            first, self._lines_read = self._lines_read + 1, self._lines_read + count
            yield from compress(enumerate(lines, first), map(str.strip, lines, repeat(_BLANK)))

    def _check_lengths(self, lengths: NDArray[np.intp]) -> None:
        if (too_long := np.flatnonzero(lengths > self._longest)).size:
            cause = f"the line is longer than the limit of {self._longest:,} characters"
            raise FileError(self.name, self._lines_read + int(too_long[0]) + 1, cause)

    def _blocks(self) -> Iterator[str]:
        """Yield the text in pieces that end with a line."""
        decoder = self._decoder()
        data, rest = self._start, ""
        while data and len(rest) <= self._longest:
            self._budget.spend(self.name, size=len(data))
            text = rest + decoder.decode(data)
            # A line end of two or three characters may straddle two blocks.
            held = "\r\r" if text.endswith("\r\r") else "\r" if text.endswith("\r") else ""
            text = _tidy(text.removesuffix(held))
            end = text.rfind("\n") + 1
            yield _as_typed(text[:end])
            rest = text[end:] + held
            data = self._source.read(_BLOCK, line=self._lines_read + 1)
        rest = _as_typed(rest)
        self.ends_mid_line = bool(rest.strip(_BLANK)) and not rest.endswith("\r")
        yield rest.rstrip("\r\x1a") + "\n"


def quote(text: str) -> str:
    """Quote a piece of a file for a message: short, on one line, with no control characters."""
    shown = printable(" ".join(text.split()), "?")
    return f'"{shown[:30]}..."' if len(shown) > 30 else f'"{shown}"'


def _encoding(start: bytes) -> str:
    for mark, encoding in _MARKS:
        if start.startswith(mark):
            return encoding
    # These formats are ASCII, so unmarked UTF-16 has a zero in every other byte.
    for zeros, encoding in ((start[1:200:2], "utf-16-le"), (start[0:200:2], "utf-16-be")):
        if zeros.count(0) > 0.9 * len(zeros):
            return encoding
    # A legacy code page differs from UTF-8 in `_PLAIN`, and in titles, where that does no harm.
    return "utf-8"


def _tidy(text: str) -> str:
    if not text.isascii():
        text = text.translate(_PLAIN)
    if "\r" in text:
        text = text.replace("\r\n", "\n")
    if "\r" in text:
        text = re.sub(r"\r\n?", "\n", text)
    return text


def _as_typed(lines: str) -> str:
    """Undo, in whole lines, a mail's quoting and an editor's turning of spaces into tabs."""
    if ">" in lines:
        lines = _QUOTING.sub("", lines)
    return _PADDING.sub(" ", lines) if "\t" in lines else lines

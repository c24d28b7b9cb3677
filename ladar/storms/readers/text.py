"""Turns a stream of bytes into numbered lines, whatever its encoding and line ends."""

import codecs
import re
from collections.abc import Iterator
from itertools import chain

from ladar.errors import FileError
from ladar.storms.readers.limits import MAX_LINE_LENGTH, Budget
from ladar.storms.readers.unpacking import Source

_BLOCK = 1 << 16

_MARKS = (
    (codecs.BOM_UTF32_LE, "utf-32-le"),
    (codecs.BOM_UTF32_BE, "utf-32-be"),
    (codecs.BOM_UTF16_LE, "utf-16-le"),
    (codecs.BOM_UTF16_BE, "utf-16-be"),
)

# What word processors and web pages put in place of spaces, minus signs and line ends.
_PLAIN = {
    **dict.fromkeys(map(ord, "\u00a0\u2007\u2009\u202f"), " "),
    **dict.fromkeys(map(ord, "\u2010\u2011\u2013\u2212"), "-"),
    **dict.fromkeys(map(ord, "\u0085\u2028\u2029"), "\n"),
    **dict.fromkeys(map(ord, "\ufeff\u200b"), ""),
}

# Teleprinter framing and DOS's end-of-file mark count as blank.
_BLANK = " \t\x01\x03\x0c\x1a"


class Text:
    """A file's text, read once, a block at a time.

    Attributes:
        name: The file's name, for messages.
        head: Its start, in capitals, by which its format is known.
        ends_mid_line: Whether its last line has no line end. Known once that line is reached.
    """

    def __init__(self, source: Source, budget: Budget) -> None:
        self.name = source.name
        self.ends_mid_line = False
        self._source, self._budget = source, budget
        self._start = source.read(_BLOCK)
        self._encoding = _encoding(self._start)
        self.head = _tidy(self._start.decode(self._encoding, "replace")).upper()

    def raw_lines(self) -> Iterator[tuple[int, str]]:
        """Give every line as it stands, with its number."""
        return enumerate(chain.from_iterable(self._blocks()), start=1)

    def lines(self) -> Iterator[tuple[int, str]]:
        """Give the lines that are not blank, in capitals, with their numbers."""
        return ((number, line.upper()) for number, line in self.raw_lines() if line.strip(_BLANK))

    def _blocks(self) -> Iterator[list[str]]:
        decoder = codecs.getincrementaldecoder(self._encoding)("replace")
        block, rest, count = self._start, "", 0
        while block:
            text = rest + decoder.decode(block)
            # A line end of two or three characters may straddle two blocks.
            whole = text.rstrip("\r")
            *lines, rest = _tidy(whole).split("\n")
            rest += text[len(whole) :]
            self._check_length([*lines, rest], count)
            self._budget.spend(self.name, size=len(block), lines=len(lines))
            count += len(lines)
            yield lines
            block = self._source.read(_BLOCK, line=count + 1)
        self.ends_mid_line = bool(rest.strip(_BLANK)) and not rest.endswith("\r")
        yield [rest.rstrip("\r\x1a")]

    def _check_length(self, lines: list[str], before: int) -> None:
        if max(map(len, lines)) > MAX_LINE_LENGTH:
            index = next(i for i, line in enumerate(lines) if len(line) > MAX_LINE_LENGTH)
            cause = f"the line is longer than the limit of {MAX_LINE_LENGTH:,} characters"
            raise FileError(self.name, before + index + 1, cause)


def quote(text: str) -> str:
    """Quote a piece of a file for a message: short, on one line, with no control characters."""
    shown = "".join(c if c.isprintable() else "?" for c in " ".join(text.split()))
    return f'"{shown[:30]}..."' if len(shown) > 30 else f'"{shown}"'


def _encoding(start: bytes) -> str:
    for mark, encoding in _MARKS:
        if start.startswith(mark):
            return encoding
    # These formats are ASCII, so unmarked UTF-16 has a zero in every other byte.
    for zeros, encoding in ((start[1:200:2], "utf-16-le"), (start[0:200:2], "utf-16-be")):
        if zeros.count(0) > 0.9 * len(zeros):
            return encoding
    # A legacy code page differs from UTF-8 only in titles, where a wrong letter does no harm.
    return "utf-8"


def _tidy(text: str) -> str:
    if not text.isascii():
        text = text.translate(_PLAIN)
    if "\r" in text:
        text = text.replace("\r\n", "\n")
    if "\r" in text:
        text = re.sub(r"\r\n?", "\n", text)
    return text

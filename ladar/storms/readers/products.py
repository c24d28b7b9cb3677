"""Splits a file of text products, since people keep several bulletins or advisories in one."""

import re
from collections.abc import Iterator
from dataclasses import dataclass

from ladar.storms.readers.text import Text

# A bulletin has about 130 lines and an advisory 80. Whatever follows so far down is not part of it.
_LONGEST = 400


@dataclass(frozen=True)
class Product:
    """One bulletin or advisory.

    Attributes:
        lines: Its lines that are not blank, with their numbers, and with single spaces.
        ends_mid_line: Whether the file ends in its last line, with no line end.
    """

    lines: list[tuple[int, str]]
    ends_mid_line: bool = False

    def find(self, pattern: str) -> re.Match[str] | None:
        """Give the first match of a pattern in any line."""
        matches = (re.search(pattern, line, re.ASCII) for _, line in self.lines)
        return next(filter(None, matches), None)


def split_products(text: Text, start: re.Pattern[str]) -> Iterator[Product]:
    """Yield each product of a file, from a line that matches `start` to the next such line."""
    lines: list[tuple[int, str]] = []
    for number, raw in text.lines():
        line = " ".join(raw.split())
        if start.search(line):
            if lines:
                yield Product(lines)
            lines = [(number, line)]
        elif 0 < len(lines) < _LONGEST:
            lines.append((number, line))
    if lines:
        yield Product(lines, text.ends_mid_line)

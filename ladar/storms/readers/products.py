"""Splits a file of text products, since people keep several bulletins in one."""

import re
from collections.abc import Iterator
from dataclasses import dataclass

from ladar.storms.readers.row_log import RowLog
from ladar.storms.readers.text import Text

# A bulletin has about 130 lines and an advisory 80. Whatever follows so far down is not part of it.
LONGEST_PRODUCT = 400


@dataclass(frozen=True)
class Product:
    """One bulletin.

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


def split_products(
    text: Text, log: RowLog, *, title: re.Pattern[str], once: str
) -> Iterator[Product]:
    """Yield each product of a file, from a line that matches `title` to the next such line.

    One line of each product starts with `once`. A second belongs to a product whose title is
    damaged, which is skipped so that its values are not taken for those of the one before.
    """
    lines: list[tuple[int, str]] = []
    expecting = False
    for number, raw in text.lines():
        line = " ".join(raw.split())
        is_title, is_marker = title.search(line), line.startswith(once)
        is_orphan = is_marker and not expecting
        if lines and (is_title or is_orphan):
            yield Product(lines)
            lines = []
        if is_orphan:
            log.skip(number, "the title line above it is missing or damaged")
        if is_title or 0 < len(lines) < LONGEST_PRODUCT:
            lines.append((number, line))
        else:
            log.pass_over(number)
        expecting = bool(is_title) or (expecting and not is_marker)
    if lines:
        yield Product(lines, text.ends_mid_line)

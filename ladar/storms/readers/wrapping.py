"""Takes a text product out of its wrapping: a feed, a web page, a quoted mail or JSON."""

import html
import re
from bisect import bisect_right

from ladar.storms.readers.products import LONGEST_PRODUCT
from ladar.storms.readers.row_log import RowLog
from ladar.storms.readers.text import Text

_MARKUP = re.compile(r'</?[a-z][^<>]{0,500}>|\\[nrt]|^[\s>|]+|["\x00-\x1f]', re.M)


class Prose:
    """A file as one line of words in capitals, so that it does not matter where its lines broke.

    Each product has the word `marker`. Lines far below one count as not data.
    """

    def __init__(self, text: Text, log: RowLog, *, marker: str) -> None:
        lines, self._numbers, self._starts = [], [], []
        length = since = 0
        for number, raw in text.lines():
            line = unwrapped(raw)
            since = 0 if marker in line else since + 1
            if since > LONGEST_PRODUCT:
                log.pass_over(number)
            if line:
                lines.append(line)
                self._numbers.append(number)
                self._starts.append(length)
                length += len(line) + 1
        self.words = " ".join(lines)

    def line(self, offset: int) -> int:
        """Give the number of the file's line that holds a place in `words`."""
        return self._numbers[bisect_right(self._starts, offset) - 1]


def unwrapped(text: str) -> str:
    """Give text in capitals and with single spaces, without tags, entities or marks of quoting."""
    # A feed may hold a web page, and so escape its entities twice.
    text = html.unescape(html.unescape(text.lower())).replace("\\/", "/")
    return " ".join(_MARKUP.sub(" ", text).upper().split())

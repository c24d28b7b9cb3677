"""Reads and words the note that `ladar fetch` leaves with a storm that is over.

Decks and bulletins look the same whether a storm is under way or long gone.
"""

import re
from datetime import datetime

from ladar.storms.identity import ID_PATTERN
from ladar.storms.readers.contents import Contents, Kind
from ladar.storms.readers.fields import moment
from ladar.storms.readers.row_log import RowLog
from ladar.storms.readers.text import Text

SIGNATURE = re.compile(
    rf"^LADAR: (?P<storm>{ID_PATTERN}) IS OVER\. ITS LAST FORECAST IS FROM "
    r"(?P<year>\d{4})-(?P<month>\d\d)-(?P<day>\d\d) (?P<hour>\d\d) UTC\.",
    re.M | re.ASCII,
)


def note(storm: str, last: datetime) -> str:
    """Give the file's text. `last` is the synoptic time of the storm's last official forecast."""
    return f"LADaR: {storm} is over. Its last forecast is from {last:%Y-%m-%d %H} UTC.\n"


def read(text: Text) -> Contents:
    """Read a file into a table of storms, each with the time of its last forecast."""
    log = RowLog(text.name)
    for number, line in text.lines():
        if found := SIGNATURE.match(line):
            with log.row(number):
                time = moment(*found.group("year", "month", "day", "hour"))
                log.add(Kind.ENDED, number, found["storm"], time, {})
        else:
            log.pass_over(number)
    return log.close()

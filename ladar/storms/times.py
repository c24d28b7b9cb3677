"""Times as forecasters write them. All are UTC."""

import re
from collections.abc import Callable
from datetime import datetime

import pandas as pd

from ladar.errors import LadarError

STEP = pd.Timedelta(hours=6)

Clock = Callable[[pd.Timestamp], str]
"""A way to write a time."""


def stamp(time: pd.Timestamp) -> str:
    """A time as in addresses and file names: "2019112112"."""
    return f"{time:%Y%m%d%H}"


def spoken(time: pd.Timestamp) -> str:
    """A time as in a sentence: "Thu 21 Nov 12 UTC"."""
    return f"{time:%a} {time.day} {time:%b %H} UTC"


def day_and_hour(time: pd.Timestamp) -> str:
    """A time within a few days of one that has been given: "Thu 12 UTC"."""
    return f"{time:%a %H} UTC"


def parse_stamp(text: str) -> pd.Timestamp:
    """The inverse of `stamp`."""
    try:
        if re.fullmatch(r"[0-9]{10}", text):
            return pd.Timestamp(datetime.strptime(text, "%Y%m%d%H"))
    except ValueError:
        pass
    raise LadarError(f"{text[:40]!r} is not a time: write YYYYMMDDHH, such as 2019112112.")

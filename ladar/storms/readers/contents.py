"""What a reader hands back."""

from dataclasses import dataclass, field
from enum import Enum

import pandas as pd


class Kind(Enum):
    """A kind of table, named as messages name it."""

    LSDIAG = "SHIPS developmental data (lsdiag)"
    ERRORS = "file of NHC's forecast errors"
    HURDAT = "HURDAT2 best tracks"
    BULLETIN = "SHIPS bulletins"
    ADVISORY = "forecast advisories"
    OFCL = "official forecasts of an a-deck"
    CARQ = "analyses of an a-deck"
    AIDS = "intensity aids"
    BEST = "a b-deck"
    OUTLOOK = "forecast hours of a SHIPS bulletin"
    LANDFALLS = "landfalls and peaks of a best track"


@dataclass(frozen=True, eq=False)
class Contents:
    """What one file holds.

    Attributes:
        name: The file's name, for messages.
        tables: Each has the columns line, storm and time, and then its kind's values. There are
            none if the file is unrelated or was refused.
        notes: Sentences for the user on what was skipped.
        cut_off: Whether the file ends before it should.
        refusal: Why the file was refused, as a sentence, if it was.
        unread: Whether the refusal is the machine's fault and not the file's, so that it may pass.
        modified: When it was written, in seconds since 1970.
    """

    name: str
    tables: dict[Kind, pd.DataFrame] = field(default_factory=dict)
    notes: tuple[str, ...] = ()
    cut_off: bool = False
    refusal: str = ""
    unread: bool = False
    modified: float = 0.0

"""What a reader hands back."""

from collections.abc import Collection
from dataclasses import dataclass, field, replace
from enum import Enum
from functools import cached_property

import numpy as np
lazy import pandas as pd

from ladar.storms.readers.columns import Columns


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
    ENDED = "a note that a storm is over"


@dataclass(frozen=True, eq=False)
class Contents:
    """What one file holds.

    Attributes:
        name: The file's name, for messages.
        arrays: Its tables. Each has the columns line, storm and time, and then its kind's values.
            There are none if the file is unrelated or was refused.
        notes: Sentences for the user on what was skipped.
        cut_off: Whether the file ends before it should.
        refusal: Why the file was refused, as a sentence, if it was.
        unread: Whether the refusal is the machine's fault and not the file's, so that it may pass.
        modified: When it was written, in seconds since 1970.
        preferred: Whether it wins where it disagrees with another file, as a dropped one does.
    """

    name: str
    arrays: dict[Kind, Columns] = field(default_factory=dict)
    notes: tuple[str, ...] = ()
    cut_off: bool = False
    refusal: str = ""
    unread: bool = False
    modified: float = 0.0
    preferred: bool = False

    @cached_property
    def tables(self) -> dict[Kind, pd.DataFrame]:
        """The same tables as frames."""
        return {kind: pd.DataFrame(columns) for kind, columns in self.arrays.items()}

    @cached_property
    def storms(self) -> set[str]:
        """The ids that it mentions."""
        return {storm for table in self.arrays.values() for storm in set(table["storm"])}

    def without(self, storms: Collection[str]) -> Contents:
        """Leave out the rows of some storms, and the tables that then have none."""
        arrays = {}
        for kind, table in self.arrays.items():
            if (kept := ~np.isin(table["storm"], list(storms))).any():
                arrays[kind] = {name: values[kept] for name, values in table.items()}
        return replace(self, arrays=arrays)

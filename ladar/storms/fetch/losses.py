"""Tells whether a download is worse than the copy that it would replace."""

from dataclasses import dataclass
from pathlib import Path

import pandas as pd

from ladar.storms.readers.contents import Kind
from ladar.storms.readers.disk import read_file

# Files grow, and revisions drop a few rows at most, so one that has lost this share is damaged.
_LARGEST_LOSS = 0.1
_PRODUCTS = {Kind.BULLETIN, Kind.ADVISORY}
_COUNTED = (Kind.LSDIAG, Kind.ERRORS, Kind.HURDAT, Kind.OFCL, Kind.CARQ, Kind.AIDS, Kind.BEST)
_BEFORE_GENESIS = ("DB", "LO", "WV")
_BLOCK = 1 << 20  # bytes


@dataclass(frozen=True)
class Copy:
    """A file as it was read.

    Attributes:
        tables: Its rows of the storms that were asked for.
        damage: Why it was refused or where it is cut off, as a sentence, if it was or is.
        notes: Sentences on the rows and values that were left out.
    """

    path: Path
    tables: dict[Kind, pd.DataFrame]
    damage: str
    notes: tuple[str, ...]

    @classmethod
    def read(cls, path: Path, name: str, storms: str) -> Copy:
        """Read the rows whose ids match `storms`. Messages call the file `name`."""
        tables, damage = {}, ""
        notes: list[str] = []
        for contents in read_file(path, name):
            if contents.refusal or contents.cut_off:
                damage = damage or contents.refusal or " ".join(contents.notes)
            notes += contents.notes
            for kind, table in contents.tables.items():
                if len(ours := table[table["storm"].str.match(storms)]):
                    tables[kind] = ours
        return cls(path, tables, damage, tuple(notes))

    @property
    def is_product(self) -> bool:
        """Whether it is a bulletin or an advisory, which is of one time."""
        return bool(self.tables.keys() & _PRODUCTS)

    @property
    def is_whole(self) -> bool:
        """Whether there is no reason to ask for it again. A long file may have a few bad rows."""
        return bool(self.tables) and not self.damage and not (self.is_product and self.notes)


def loss(new: Copy, old: Copy) -> str:
    """Say how `new` is worse than `old`, in words that follow its name, or "" if it is not."""
    if not old.tables:
        return ""
    if new.is_product:
        lost = _product_loss(new, old)
    else:
        losses = (_rows_lost(kind, new, old) for kind in _COUNTED if kind in old.tables)
        lost = next(filter(None, losses), "")
    if not lost and _is_start_of(new.path, old.path):
        return "is only the first part of the file that it would replace"
    return lost


def _is_start_of(short: Path, long: Path) -> bool:
    if short.stat().st_size >= long.stat().st_size:
        return False
    with short.open("rb") as first, long.open("rb") as second:
        while block := first.read(_BLOCK):
            if block != second.read(len(block)):
                return False
    return True


def _product_loss(new: Copy, old: Copy) -> str:
    if Kind.ADVISORY in new.tables.keys() & old.tables.keys():
        ours, theirs = (copy.tables[Kind.ADVISORY]["issued_at"].max() for copy in (old, new))
        if theirs < ours:
            return "was issued before the advisory that it would replace"
    # A whole rerun may rightly have fewer values, as when its track ends sooner.
    if new.is_whole or (not old.is_whole and _values(new) >= _values(old)):
        return ""
    return f"is damaged, and the file that it would replace is better ({new.notes[0].rstrip('.')})"


def _values(copy: Copy) -> int:
    return sum(int(table.count().sum()) for table in copy.tables.values())


def _rows_lost(kind: Kind, new: Copy, old: Copy) -> str:
    before = _lasting(kind, old)
    if before.empty:
        return ""
    if kind not in new.tables:
        return f"lacks {kind.value}, unlike the file that it would replace"
    after = new.tables[kind]
    if len(after) < (1 - _LARGEST_LOSS) * len(before):
        return f"has {len(after):,} rows, and the file that it would replace has {len(before):,}"
    if seasons := set(before["storm"].str[4:]) - set(after["storm"].str[4:]):
        return f"lacks the season of {max(seasons)}, unlike the file that it would replace"
    if after["time"].max() < before["time"].max():
        ends = (f"{table['time'].max():%Y-%m-%d %H} UTC" for table in (after, before))
        return "ends at {}, and the file that it would replace at {}".format(*ends)
    return ""


def _lasting(kind: Kind, copy: Copy) -> pd.DataFrame:
    """Leave out a deck's rows from before the storm formed, which NHC may trim."""
    table = copy.tables[kind]
    if kind is Kind.BEST and "stage" in table:
        return table[~table["stage"].isin(_BEFORE_GENESIS)]
    if Kind.OFCL in copy.tables:
        return table[table["time"] >= copy.tables[Kind.OFCL]["time"].min()]
    return table

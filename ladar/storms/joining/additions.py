"""Joins a visitor's files to those that the server has of the same storms."""

from collections.abc import Callable, Sequence
from dataclasses import replace

import pandas as pd

from ladar.storms.joining.assembly import assemble
from ladar.storms.joining.overlaps import KEY, merge
from ladar.storms.joining.renumbering import sort_out_ids
from ladar.storms.readers.columns import Columns
from ladar.storms.readers.contents import Contents, Kind
from ladar.storms.record import Record

PLACE = "The upload"


def join_upload(
    dropped: Sequence[Contents], shared: Record, read_shared: Callable[[], Sequence[Contents]]
) -> Record:
    """Give the record of the storms in `dropped`, with all that `shared` has of them.

    `read_shared` gives the files that `shared` was made from. Where the two disagree, a dropped
    file wins over one of its own kind, and a dropped forecast over the error file's.
    """
    storms = {storm for file in dropped for storm in file.storms} & set(shared.storms.index)
    if not storms:
        return assemble(dropped, PLACE)
    own = [replace(file, preferred=True) for file in dropped]
    theirs = [
        _rows(file, lambda _, table: pd.Series(table["storm"]).isin(storms))
        for file in sort_out_ids(read_shared())[0]
        if file.storms & storms
    ]
    record = assemble([*own, *theirs], PLACE)
    notes = []
    if len(disputed := _disputed(record, own)):

        def stands(kind: Kind, table: Columns) -> pd.Series:
            rows = pd.MultiIndex.from_arrays([table[key] for key in KEY])
            return pd.Series(~rows.isin(disputed) | (kind is not Kind.ERRORS))

        record = assemble([*own, *(_rows(file, stands) for file in theirs)], PLACE)
        count = "1 forecast" if len(disputed) == 1 else f"{len(disputed):,} forecasts"
        notes.append(f"Used in place of what NHC's error file has: {count} of the upload.")
    notes += [note for note in record.notes if note not in shared.notes]
    return replace(record, notes=tuple(notes), whole=shared)


def _rows(file: Contents, chosen: Callable[[Kind, Columns], pd.Series]) -> Contents:
    """Some rows of a server's file, without the notes that its own record has already."""
    arrays = {}
    for kind, table in file.arrays.items():
        if (kept := chosen(kind, table).to_numpy()).any():
            arrays[kind] = {name: values[kept] for name, values in table.items()}
    return replace(file, arrays=arrays, notes=())


def _disputed(record: Record, own: Sequence[Contents]) -> pd.MultiIndex:
    """The storms and times whose dropped forecast the error file has overruled.

    That file is right to pass over a special advisory, since it verifies the regular one.
    """
    dropped = merge(own, Kind.ADVISORY, Kind.OFCL)[0][KEY]
    regular = record.advisories.loc[~record.advisories["special"], KEY].drop_duplicates()
    overruled = record.forecasts.loc[~record.forecasts["advised"], KEY].drop_duplicates()
    return pd.MultiIndex.from_frame(dropped.merge(regular).merge(overruled))

"""Checks that the files hold what a case needs, and says what was passed over."""

from collections.abc import Sequence

from ladar.errors import LadarError
from ladar.storms.aids import ROLE_OF
from ladar.storms.identity import (
    BASINS,
    SIMULATED_NUMBERS,
    SIMULATED_PREFIX,
    basin_of,
    number_of,
)
from ladar.storms.readers.contents import Contents, Kind

_ARCHIVE = (Kind.LSDIAG, Kind.ERRORS, Kind.HURDAT)
_LISTED = 5


def take_stock(files: Sequence[Contents], place: str) -> list[str]:
    """Give the notes on a set of files, or raise `LadarError` if no case can come of them.

    `place` names where the files are, as the subject of a sentence: "The folder storms".
    """
    refused = list({file.refusal: file for file in files if file.refusal}.values())
    unrelated = [file.name for file in files if not file.arrays and not file.refusal]
    passed_over = [f"Passed over as not storm data: {listing(unrelated)}."] if unrelated else []
    present: dict[str, set[Kind]] = {basin: set() for basin in BASINS}
    for file in files:
        for kind, table in file.arrays.items():
            for storm in set(table["storm"]):
                present[basin_of(storm)].add(kind)
    lacks = {basin: _lack(kinds) for basin, kinds in present.items() if kinds}
    if all(lacks.values()):
        lack = _lack(set().union(*present.values()))
        lack = lack or next(f"{lack} for the {BASINS[basin]}" for basin, lack in lacks.items())
        raise LadarError(" ".join([f"{place} has {lack}.", *_explained(refused), *passed_over]))

    notes = [f"Could not use {file.refusal}" for file in refused]
    notes += [note for file in files for note in file.notes]
    for basin, kinds in present.items():
        partial = [kind.value for kind in _ARCHIVE if kind not in kinds]
        is_of_the_day = Kind.BULLETIN in kinds and not kinds & {Kind.ERRORS, Kind.HURDAT}
        if lacks.get(basin):
            notes.append(f"{place} has {lacks[basin]} for the {BASINS[basin]}.")
        elif 0 < len(partial) < len(_ARCHIVE) and not is_of_the_day:
            notes.append(f"The {BASINS[basin]} archive has no {' and no '.join(partial)}.")
    if unaided := [file.name for file in files if _lacks_aids(file)]:
        notes.append(f"A-decks with no usable intensity aid: {listing(unaided)}.")
    return notes + passed_over


def _explained(refused: Sequence[Contents]) -> list[str]:
    """Give a sentence for each cause of refusal, which names the files that share it."""
    by_cause: dict[str, list[str]] = {}
    for file in refused:
        by_cause.setdefault(file.refusal.removeprefix(file.name), []).append(file.name)
    causes = list(by_cause.items())
    sentences = []
    for cause, (first, *others) in causes[:_LISTED]:
        sentence = f"Could not use {first}{cause}"
        sentences.append(sentence if sentence.endswith((".", "?")) else f"{sentence}.")
        if others:
            sentences.append(f"The same goes for {listing(others)}.")
    if rest := [name for _, names in causes[_LISTED:] for name in names]:
        sentences.append(f"Nor could {listing(rest)} be used.")
    return sentences


def set_simulated_apart(files: Sequence[Contents]) -> tuple[list[Contents], bool, list[str]]:
    """Leave simulated storms out if there are real ones, so that the two never mix.

    Returns the files, whether what is left is simulated, and notes.
    """
    names: dict[str, set[str]] = {}
    for file in files:
        for table in file.arrays.values():
            given = table.get("name", [None] * len(table["storm"]))
            for storm, name in set(zip(table["storm"], given, strict=True)):
                names.setdefault(storm, set()).update([name] if isinstance(name, str) else [])
    simulated = [
        storm
        for storm, known in names.items()
        # The error file has no names, so on its own it is known by its storms' numbers.
        if any(name.startswith(SIMULATED_PREFIX) for name in known)
        or (not known and number_of(storm) in SIMULATED_NUMBERS)
    ]
    if len(simulated) in (0, len(names)):
        return list(files), bool(simulated), []

    touched = [file.name for file in files if file.storms.intersection(simulated)]
    kept = [
        file.without(simulated)
        for file in files
        if file.storms.difference(simulated) or not file.arrays
    ]
    return kept, False, [f"Left out the simulated storms beside real ones, in {listing(touched)}."]


def listing(names: Sequence[str]) -> str:
    """List the first few names, and count the rest."""
    rest = f" and {len(names) - _LISTED:,} more" if len(names) > _LISTED else ""
    return ", ".join(names[:_LISTED]) + rest


def _lacks_aids(file: Contents) -> bool:
    if Kind.AIDS not in file.arrays:
        return Kind.OFCL in file.arrays
    return ROLE_OF.keys().isdisjoint(file.arrays[Kind.AIDS]["model"])


def _lack(kinds: set[Kind]) -> str:
    """Say what files of these kinds lack to give a case, or nothing if they can."""
    if kinds & {Kind.ADVISORY, Kind.OFCL} or {Kind.ERRORS, Kind.HURDAT} <= kinds:
        return ""
    if not kinds:
        return "no SHIPS data, forecasts or best tracks"
    if kinds & set(_ARCHIVE):
        return " and ".join(f"no {kind.value}" for kind in _ARCHIVE[1:] if kind not in kinds)
    return "no forecast advisories or a-deck with official forecasts"

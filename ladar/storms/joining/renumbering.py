"""Makes sure that files with one id are of one storm.

Storms added after a season shifted the numbers of later ones, so a file of the day may carry
another storm's final id. Positions tell them apart.
"""

from collections import defaultdict
from collections.abc import Iterator, Sequence
from dataclasses import dataclass, replace

import numpy as np

from ladar.geography.land import separation
from ladar.maps.arrays import Floats
from ladar.storms.joining.inventory import listing
from ladar.storms.readers.contents import Contents, Kind

_BEST_TRACKS = (Kind.HURDAT, Kind.ERRORS, Kind.LSDIAG, Kind.BEST)
_TRUSTED = (*_BEST_TRACKS, Kind.OFCL, Kind.ADVISORY, Kind.CARQ, Kind.BULLETIN, Kind.AIDS)
_FORECASTS = {Kind.ERRORS, Kind.OFCL, Kind.ADVISORY}

_APART = 550  # km; the best track moves even a weak storm's centre by less
_SPEED = 100  # km/h that a storm may cover between the times of two files
_LONGEST_GAP, _PAST_THE_END = 30 * 24, 72  # h; the second, from a track that is whole


@dataclass(frozen=True, eq=False)
class _Sighting:
    """Where some files, given by their places in the list, put a storm: (hours, lat, lon)."""

    files: tuple[int, ...]
    kinds: frozenset[Kind]
    fixes: Floats

    @property
    def trust(self) -> tuple[int, int]:
        """Less is more."""
        return min(map(_TRUSTED.index, self.kinds)), -self.fixes.shape[1]

    def __add__(self, other: _Sighting) -> _Sighting:
        fixes = np.hstack([self.fixes, other.fixes])
        fixes = fixes[:, np.unique(fixes[0], return_index=True)[1]]
        return _Sighting(self.files + other.files, self.kinds | other.kinds, fixes)

    def admits(self, other: _Sighting, *, longest_gap: float = _LONGEST_GAP) -> bool:
        """Tell whether the other's positions can be this storm's, where their times are nearest."""
        hours = self.fixes[0]
        own = self.fixes[:, np.searchsorted((hours[1:] + hours[:-1]) / 2, other.fixes[0])]
        gaps = abs(own[0] - other.fixes[0])
        if gaps.min() > min(longest_gap, _PAST_THE_END if Kind.HURDAT in self.kinds else np.inf):
            return False
        agree = separation(*own[1:], *other.fixes[1:]) <= _APART + _SPEED * gaps
        return bool(agree[gaps == gaps.min()].mean() >= 0.5)


def sort_out_ids(files: Sequence[Contents]) -> tuple[list[Contents], list[str]]:
    """Move what has the wrong id to the storm whose best track it follows, or leave it out."""
    seen: dict[str, list[_Sighting]] = defaultdict(list)
    for number, file in enumerate(files):
        for storm, sighting in _sightings(number, file):
            seen[storm].append(sighting)
    groups = {storm: _grouped(sightings) for storm, sightings in seen.items()}
    files, notes = list(files), []
    for storm, found in groups.items():
        if len(found) == 1:
            continue
        moves = {group: _true_id(storm, group, groups) for group in found[1:]}
        # Of storms that still share the id, it stays with one that has forecasts to answer.
        rivals = [group for group in found if not moves.get(group)]
        kept = max(rivals, key=lambda group: (bool(group.kinds & _FORECASTS), group is found[0]))
        for group in (group for group in found if group is not kept):
            names, true_id = listing([files[at].name for at in group.files]), moves.get(group)
            fate = f"taken for {true_id}, whose track it follows" if true_id else "left out"
            notes.append(
                f"The positions of {storm} in {names} disagree with those in "
                f"{files[kept.files[0]].name}, so it is another storm with the same id, and was "
                f"{fate}."
            )
            for at in group.files:
                files[at] = _renamed(files[at], storm, true_id)
    return files, notes


def _sightings(number: int, file: Contents) -> Iterator[tuple[str, _Sighting]]:
    done: set[str] = set()
    for kind in (kind for kind in _TRUSTED if "lon" in file.arrays.get(kind, ())):
        table = file.arrays[kind]
        storms = table["storm"]
        if not (fresh := set(storms) - done) or "lat" not in table:
            continue
        hours = table["time"].astype("datetime64[h]").astype(float)
        fixes = np.array([hours, table["lat"], table["lon"]])
        rows = defaultdict(list)
        for row in np.flatnonzero(~np.isnan(fixes).any(axis=0)).tolist():
            rows[storms[row]].append(row)
        for storm in sorted(fresh & rows.keys()):
            own = fixes[:, rows[storm]]
            done.add(storm)
            yield storm, _Sighting((number,), frozenset([kind]), own[:, own[0].argsort()])


def _grouped(sightings: list[_Sighting]) -> list[_Sighting]:
    """Gather one id's sightings into storms, the most trusted first."""
    groups: list[_Sighting] = []
    for sighting in sorted(sightings, key=lambda each: (each.trust, each.fixes[0, 0])):
        home = next((at for at, group in enumerate(groups) if group.admits(sighting)), None)
        if home is None:
            groups.append(sighting)
        else:
            groups[home] += sighting
    return sorted(groups, key=lambda group: group.trust)


def _true_id(storm: str, group: _Sighting, groups: dict[str, list[_Sighting]]) -> str | None:
    matches = (
        other
        for other, (first, *_) in groups.items()
        if other != storm and other[4:] == storm[4:] and first.kinds & set(_BEST_TRACKS)
        if first.admits(group, longest_gap=0)
    )
    return next(matches, None)


def _renamed(file: Contents, storm: str, true_id: str | None) -> Contents:
    if true_id is None:
        return file.without([storm])
    arrays = {
        kind: table | {"storm": np.where(table["storm"] == storm, true_id, table["storm"])}
        for kind, table in file.arrays.items()
    }
    return replace(file, arrays=arrays)

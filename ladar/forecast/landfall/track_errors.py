"""How far off NHC's tracks were in the seasons before a storm's: the cone, and sampled errors.

The statistics are stored with the maps, so that one advisory is enough for an answer.
"""

import json
from collections.abc import Callable, Mapping
from dataclasses import dataclass
from functools import cache, lru_cache
from pathlib import Path
from typing import Self

import numpy as np
lazy from scipy import special

from ladar.errors import FileError
from ladar.files import replacing
from ladar.forecast.base_model import FITTED_LEADS
from ladar.forecast.landfall.sobol import sobol_points
from ladar.geography.land import KM_A_DEGREE
from ladar.maps.arrays import Floats
from ladar.resources import shipped
from ladar.storms.arrays import HOURS
from ladar.storms.cycles import cycles_of
from ladar.storms.observed import Observed
from ladar.storms.record import Record

FILE, FORMAT = "tracks.json", 1

CONE_SHARE, CONE_SEASONS = 2 / 3, 5  # as NHC draws its cone
CORRELATION_SEASONS = 10
FEWEST_ERRORS = 30  # at each lead

MEMBERS = 256
FREEDOM = 6  # of Student's t; a normal lets 3 to 4% of errors past its 99%
USUAL_WIND, WIND_POWER = 55.0, -0.35  # kt; strong storms are tracked better

EVERY_HOUR = np.arange(HOURS[-1] + 1)

_WIDEST_RADIUS = 5000.0  # km
_DAMAGE = (AttributeError, KeyError, OverflowError, RecursionError, TypeError, ValueError)


@dataclass(frozen=True, eq=False)
class TrackErrors:
    """By season, from those before it. A season outside the table takes the nearest in it.

    Attributes:
        radii: By basin too, the circle (km) at each of `FITTED_LEADS` that held two thirds.
        correlations: Between the errors at those leads, in both basins together.
    """

    radii: Mapping[str, Mapping[int, Floats]]
    correlations: Mapping[int, Floats]

    @classmethod
    def fit(cls, record: Record) -> Self | None:
        """None if the record has too few official tracks, or is simulated."""
        cycles, observed = cycles_of(record), Observed(record)
        at = [HOURS.index(lead) for lead in FITTED_LEADS]
        lat, lon = np.stack([observed.position_at(lead) for lead in FITTED_LEADS], axis=-1)
        east = ((lon - cycles.lon[:, at] + 180) % 360 - 180) * np.cos(np.radians(lat))
        is_verified = np.column_stack([observed.is_verified(lead) for lead in FITTED_LEADS])
        vectors = np.where(
            is_verified, KM_A_DEGREE * np.array([east, lat - cycles.lat[:, at]]), np.nan
        )
        # NHC's own figures come first, since a record may have few of a season's decks.
        sizes = np.column_stack([observed.track_error(lead) for lead in FITTED_LEADS])
        sizes = np.where(np.isnan(sizes), np.hypot(*vectors), sizes)
        radii: dict[str, dict[int, Floats]] = {}
        correlations = {}
        for season in (np.unique(cycles.season[is_verified.any(axis=1)]) + 1).tolist():
            age = season - cycles.season
            for basin in np.unique(cycles.basin).tolist():
                own = sizes[(age > 0) & (age <= CONE_SEASONS) & (cycles.basin == basin)]
                if np.isfinite(own).sum(axis=0).min() >= FEWEST_ERRORS:
                    radii.setdefault(basin, {})[season] = np.nanquantile(own, CONE_SHARE, axis=0)
            whole = np.concatenate(vectors[:, (age > 0) & (age <= CORRELATION_SEASONS)])
            if len(whole := whole[np.isfinite(whole).all(axis=1)]) >= 2 * FEWEST_ERRORS:
                correlations[season] = np.corrcoef(whole.T)
        return cls(radii, correlations) if radii and correlations and not record.simulated else None

    @classmethod
    def open(cls, folder: Path | None = None) -> Self:
        """Those of a folder of maps or of its subfolders. Those that ship fill in what it lacks."""
        usual = cls._read(shipped("data") / "maps" / FILE)
        if not (paths := _files(folder) if folder else []):
            return usual
        own = cls._read(paths[0])
        return cls({**usual.radii, **own.radii}, own.correlations)

    @classmethod
    def _read(cls, path: Path) -> Self:
        try:
            content = json.loads(path.read_bytes())
            if content["format"] > FORMAT:
                raise FileError(str(path), None, "was saved by a newer release; upgrade LADaR.")
            if tuple(content["leads"]) != FITTED_LEADS:
                raise ValueError("other leads")
            radii = {basin: _by_season(own, _radii) for basin, own in content["radii"].items()}
            return cls(radii, _by_season(content["correlations"], _correlations))
        except FileError:
            raise
        except OSError as error:
            raise FileError(str(path), None, f"cannot be read: {error.strerror}.") from error
        except _DAMAGE as error:
            cause = "the track errors are damaged; fit again, or copy the file afresh."
            raise FileError(str(path), getattr(error, "lineno", None), cause) from error

    def save(self, folder: Path) -> Path:
        """Store them beside a folder's maps."""
        with replacing(folder / FILE) as scratch:
            scratch.write_text(self.to_json(), encoding="utf-8")
        return folder / FILE

    def to_json(self) -> str:
        """With a line for each season."""
        content = {
            "format": FORMAT,
            "leads": FITTED_LEADS,
            "radii": {
                basin: {season: radii.round(1).tolist() for season, radii in own.items()}
                for basin, own in self.radii.items()
            },
            "correlations": {s: each.round(4).tolist() for s, each in self.correlations.items()},
        }
        return json.dumps(content).replace('], "', '],\n"').replace('}, "', '},\n"') + "\n"

    def cone(self, basin: str, season: int) -> Floats | None:
        """The radius (km) at `EVERY_HOUR`; None for a basin that is not known."""
        if basin not in self.radii:
            return None
        return np.interp(EVERY_HOUR, (0, *FITTED_LEADS), (0, *_nearest(self.radii[basin], season)))

    @lru_cache(8)  # noqa: B019
    def sampled(self, basin: str, season: int) -> Floats:
        """Errors (km) east and north for a storm of `USUAL_WIND`, as (2, `MEMBERS`, hours).

        They are the same draws for every cycle, so that odds change only when the forecast does.
        """
        values, vectors = np.linalg.eigh(_nearest(self.correlations, season))
        root = vectors * np.sqrt(values.clip(min=0)) @ vectors.T
        at_leads = _draws() @ root
        holding = np.quantile(np.hypot(*at_leads), CONE_SHARE, axis=0)
        at_leads *= _nearest(self.radii[basin], season) / holding
        hours, units = (0, *FITTED_LEADS), np.eye(len(FITTED_LEADS) + 1)[1:]
        return at_leads @ np.array([np.interp(EVERY_HOUR, hours, unit) for unit in units])


def size_for(wind: float) -> float:
    """What to multiply the sampled errors by, for a storm of this wind (kt)."""
    return 1.0 if np.isnan(wind) else float((min(max(wind, 25), 160) / USUAL_WIND) ** WIND_POWER)


@cache
def _draws() -> Floats:
    """Uncorrelated draws of a multivariate t, (2, `MEMBERS`, leads), evenly spread and mirrored."""
    half, count = MEMBERS // 2, len(FITTED_LEADS)
    cube = sobol_points(half, 2 * count + 1) + 0.5 / half
    normals = special.ndtri(cube[:, 1:])
    # A lattice this small is slightly correlated.
    normals = np.linalg.solve(np.linalg.cholesky(normals.T @ normals / half), normals.T).T
    spread = np.sqrt(FREEDOM / special.chdtri(FREEDOM, cube[:, :1]))
    draws = (normals * spread).reshape(half, 2, count).transpose(1, 0, 2)
    return np.concatenate([draws, -draws], axis=1)


def _nearest(table: Mapping[int, Floats], season: int) -> Floats:
    return table[max((each for each in table if each <= season), default=min(table))]


def _files(folder: Path) -> list[Path]:
    return [*folder.glob(FILE), *sorted(folder.glob(f"*/{FILE}"), reverse=True)]


def _by_season(stored: Mapping[str, list], check: Callable[[Floats], Floats]) -> dict[int, Floats]:
    if not stored:
        raise ValueError("no season")
    return {int(season): check(np.array(values, float)) for season, values in stored.items()}


def _radii(values: Floats) -> Floats:
    if values.shape != (len(FITTED_LEADS),) or not ((values > 0) & (values < _WIDEST_RADIUS)).all():
        raise ValueError("not radii")
    return values


def _correlations(values: Floats) -> Floats:
    is_square = values.shape == (len(FITTED_LEADS),) * 2 and (values == values.T).all()
    if not (is_square and (np.diag(values) == 1).all() and (np.abs(values) <= 1).all()):
        raise ValueError("not correlations")
    return values

"""What the forecaster knew at each time, as the columns of a case."""

from dataclasses import dataclass

import numpy as np

from ladar.forecast.outcomes import Target, best_track_winds, peak_centres
from ladar.maps.arrays import Floats
from ladar.storms.aids import ROLE_OF, ROLES
from ladar.storms.arrays import HOURS, Flags, RecordArrays
from ladar.storms.land import along_tracks, distance_to_land, is_over_land
from ladar.storms.predictors import ENVIRONMENT, LAGS, column, unbroken_longitude
from ladar.storms.record import FORECAST_LEADS, LEADS

Columns = dict[str, Floats]


@dataclass(frozen=True)
class Window:
    """The predictors at t-12, t-6 and t.

    Attributes:
        columns: Each predictor at each lag.
        has_ships: Whether there is a SHIPS record for t, its own or a borrowed one.
        exists: Which of the lags have a SHIPS record of their own, as (rows, lags).
        substituted: Whether a wind comes from the source that was not asked for.
    """

    columns: Columns
    has_ships: Flags
    exists: Flags
    substituted: Flags


def window(cycles: RecordArrays, inputs: str) -> Window:
    """Gather the predictors, with the wind as issued or the best track's."""

    def lagged(values: np.ndarray, missing: object = np.nan) -> np.ndarray:
        return np.column_stack([cycles.shift(values, -lag, missing) for lag in LAGS])

    note = cycles.column("environment", "note", "none")
    has_ships, exists = note != "none", lagged(note == "", False)
    issued, best = lagged(cycles.column("issued", "wind")), lagged(best_track_winds(cycles))
    preferred, other = (issued, best) if inputs == "as-issued" else (best, issued)
    # Before a storm's first SHIPS record, the other source is not needed: the window is filled.
    substituted = np.isnan(preferred) & ~np.isnan(other) & (exists | (np.array(LAGS) == 0))
    windows = {"WIND": np.where(substituted, other, preferred)}
    for code in ENVIRONMENT:
        values = lagged(cycles.column("environment", code))
        windows[code] = np.where(has_ships[:, None], values, np.nan)
    was_advised = ~np.isnan(issued) | ~np.isnan(lagged(cycles.column("issued", "lat")))
    needed = (was_advised & ~has_ships[:, None]) | (np.array(LAGS) == 0)
    for code, values in zip(("LAT", "LON"), cycles.once(position), strict=True):
        windows[code] = np.where(needed | exists, lagged(values), windows[code])
    columns = {
        column(code, lag): filled
        for code, values in windows.items()
        for lag, filled in zip(LAGS, _filled(values), strict=True)
    }
    return Window(columns, has_ships, exists, substituted.any(axis=1))


def position(cycles: RecordArrays) -> tuple[Floats, Floats]:
    """Give the position at t: that of SHIPS, else the forecaster's, else the track's."""
    lat, lon = cycles.column("environment", "LAT"), cycles.column("environment", "LON")
    for frame in ("issued", "track"):
        unknown = np.isnan(lat + lon)
        lat = np.where(unknown, cycles.column(frame, "lat"), lat)
        lon = np.where(unknown, cycles.column(frame, "lon"), lon)
    return lat, unbroken_longitude(lon)


def official_columns(cycles: RecordArrays, found: Target, lead: int, outcome: str) -> Columns:
    """Gather the official winds that were known at t and are valid by t + lead.

    For the peak, `official_{h}` is the base's centre at that lead.

    The error file holds one only if the storm survived to it, so even its presence is hindsight,
    unless the outcome itself assumes as much.
    """
    advised, every = cycles.by_lead("advisories", "wind"), cycles.by_lead("forecasts", "official")
    published = cycles.by_lead("forecasts", "published", False)
    if outcome == "wind":
        is_same = cycles.by_lead("forecasts", "advised", False) == found.advised[:, None]
        own = np.where(
            published & is_same, every, np.where(found.advised[:, None], advised, np.nan)
        )
    else:
        own = cycles.once(peak_centres)

    def earlier(winds: Floats, hours_ago: int, ahead: int) -> Floats:
        if ahead not in HOURS:
            return np.full(len(cycles), np.nan)
        return cycles.shift(winds[:, HOURS.index(ahead)], -hours_ago)

    pending = every if outcome == "wind" else advised
    return {
        **{f"official_{h}": own[:, HOURS.index(h)] for h in FORECAST_LEADS if h <= lead},
        "previous_official": earlier(pending, 12, lead + 12),
        "official_6h_ago": earlier(pending, 6, lead),
        "expired_forecast_12": earlier(every, 12, 12),
        "expired_forecast_24": earlier(every, 24, 24),
    }


def aid_columns(cycles: RecordArrays, lead: int, outcome: str) -> Columns:
    """Give the mean of each role's aids, at the lead and at 12 h, and never past the lead."""
    means = cycles.once(_role_means)
    # Where aids are kept only for a storm that lasted, their presence would tell of the peak.
    mask = 1 if outcome == "wind" else np.nan
    return {
        f"aid_{role}{suffix}": means[:, HOURS.index(hours), number] * mask
        for suffix, hours in (("", lead), ("_12", 12))
        for number, role in enumerate(ROLES)
    }


def track_columns(cycles: RecordArrays) -> Columns:
    """Give the advisory's winds and positions at every lead, and how its track meets land."""
    winds, lat, lon = (cycles.by_lead("advisories", name).copy() for name in ("wind", "lat", "lon"))
    lat[:, 0], lon[:, 0] = cycles.once(position)
    lat[np.isnan(lat[:, 1:]).all(axis=1), 0] = np.nan
    hourly = along_tracks(np.array(HOURS), lat, lon, np.arange(HOURS[-1] + 1.0))
    coast, ashore = distance_to_land(*hourly), is_over_land(*hourly)
    nearest = np.minimum.accumulate(coast, axis=1)
    columns = {"landfall": np.where(ashore.any(axis=1), ashore.argmax(axis=1), np.nan)}
    for lead in LEADS:
        at = HOURS.index(lead)
        columns |= {
            f"advised_{lead}": winds[:, at],
            f"lat_{lead}": lat[:, at],
            f"lon_{lead}": unbroken_longitude(lon[:, at]),
            f"coast_{lead}": coast[:, lead].copy(),
            f"nearest_{lead}": nearest[:, lead].copy(),
        }
    return columns


def coast_now(cycles: RecordArrays) -> Floats:
    """Give the signed distance (km) to land at t."""
    return distance_to_land(*cycles.once(position))


def _role_means(cycles: RecordArrays) -> Floats:
    aids, roles = cycles.record.aids, list(ROLES)
    codes, models = aids["model"].factorize()
    role = np.array([roles.index(ROLE_OF[m]) if m in ROLE_OF else -1 for m in models], int)[codes]
    rows, shape = cycles.rows("aids"), (len(cycles), len(HOURS), len(roles))
    used = (role >= 0) & (rows >= 0)
    leads = np.searchsorted(HOURS, aids["lead"].to_numpy())
    cells = np.ravel_multi_index((rows[used], leads[used], role[used]), shape)
    total = np.bincount(cells, aids["wind"].to_numpy()[used], np.prod(shape))
    count = np.bincount(cells, minlength=np.prod(shape))
    return (total / np.where(count > 0, count, np.nan)).reshape(shape)


def _filled(values: Floats) -> list[Floats]:
    """Fill a window's gaps forward, and then backward. Gives an array for each lag."""
    steps = list(values.T)
    last = len(steps) - 1
    for gap, source in [(i + 1, i) for i in range(last)] + [(i - 1, i) for i in range(last, 0, -1)]:
        steps[gap] = np.where(np.isnan(steps[gap]), steps[source], steps[gap])
    return steps

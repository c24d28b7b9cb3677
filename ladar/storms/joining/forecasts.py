"""The official forecasts and the winds as issued, from the error file, advisories and a-decks."""

import numpy as np
import pandas as pd

from ladar.storms.identity import is_exercise
from ladar.storms.joining.overlaps import KEY, by_lead, first_known, with_columns
from ladar.storms.leads import LEADS
from ladar.storms.predictors import PREDICTORS
from ladar.storms.record import TROPICAL

_KM_A_NAUTICAL_MILE = 1.852
_POINT = [*KEY, "lead"]
_DETAILS = ["lat", "lon", "fate", "mark"]


def list_advisories(table: pd.DataFrame) -> pd.DataFrame:
    """Give the record's advisories, from the merged table of advisories and decks."""
    now = with_columns(table, "wind", "lat", "lon").rename(columns={"wind": "official"})
    wide = pd.concat([table, now.add_suffix("_0")], axis=1)
    points = by_lead(wide, (0, *LEADS), "official", *_DETAILS)
    points = points[
        points["official"].notna() | (points["fate"] == "dissipated") | (points["lead"] == 0)
    ]
    issue = with_columns(table, "issued_at", "special").astype({"special": bool})
    points = points.join(issue).rename(columns={"official": "wind"})
    return points.fillna({"fate": "tropical", "mark": ""}).reset_index(drop=True)


def join_forecasts(
    errors: pd.DataFrame, advisories: pd.DataFrame, track: pd.DataFrame
) -> tuple[pd.DataFrame, pd.DataFrame, list[str]]:
    """Give the record's forecasts, the winds as issued that the error file implies, and notes."""
    final = track[~track["provisional"]]
    # The errors were measured from the file's own WS, even if the best track was revised since.
    reference = first_known([errors, final], "wind")
    recovered = (
        by_lead(errors, (0, *LEADS), "error", "miss").dropna(subset="error").reset_index(drop=True)
    )
    recovered["official"] = _when_valid(recovered, reference)["wind"] - recovered["error"]
    wind = PREDICTORS["WIND"]
    usable = recovered["official"].between(wind.low, wind.high)
    notes = _revisions(errors, final) + _losses(recovered[~usable])
    recovered = recovered[usable]
    issued = recovered[recovered["lead"] == 0].rename(columns={"official": "wind"})
    recovered = recovered[recovered["lead"] > 0]
    revised = _when_valid(recovered, final)["wind"] - recovered["official"]
    exercises = [storm for storm in errors["storm"].unique() if is_exercise(storm)]
    recovered["error"] = revised.fillna(recovered["error"]).mask(recovered["storm"].isin(exercises))
    return _combine(recovered, _verified(advisories, final)), issued[[*KEY, "wind"]], notes


def _combine(published: pd.DataFrame, advised: pd.DataFrame) -> pd.DataFrame:
    """Prefer the error file's forecast, and tell where the advisory is the same forecast.

    A deck may hold a special advisory where the error file has the regular one.
    """
    both = published.merge(advised, on=_POINT, how="outer", suffixes=("", "_own"), sort=True)
    is_published = both["official"].notna()
    differs = is_published & both["fate"].notna() & (both["official"] != both["wind"])
    times = both.assign(differs=differs, has=both["fate"].notna()).groupby(KEY)
    is_same = times["has"].transform("any") & ~times["differs"].transform("any")
    is_advised = is_same | ~is_published
    both.loc[~is_advised, _DETAILS] = np.nan
    forecasts = both[_POINT].assign(
        official=both["official"].fillna(both["wind"]),
        error=both["error"].where(is_published, both["error_own"]),
        track_error=both["miss"] * _KM_A_NAUTICAL_MILE,
        published=is_published,
        advised=is_advised,
    )
    return forecasts.join(both[_DETAILS].fillna({"fate": "tropical", "mark": ""}))


def _verified(advisories: pd.DataFrame, final: pd.DataFrame) -> pd.DataFrame:
    """List the forecasts of advisories and a-decks, verified by NHC's rule where they can be."""
    points = advisories.loc[advisories["lead"] > 0, [*_POINT, "wind", *_DETAILS]]
    tropical = final.loc[final["stage"].isin(TROPICAL), [*KEY, "wind"]]
    start, end = _when_valid(points.assign(lead=0), tropical), _when_valid(points, tropical)
    return points.assign(error=(end["wind"] - points["wind"]).where(start["wind"].notna()))


def _when_valid(forecasts: pd.DataFrame, track: pd.DataFrame) -> pd.DataFrame:
    """Give the track's row at the time for which each forecast is valid."""
    valid = forecasts["time"] + pd.to_timedelta(forecasts["lead"], unit="h")
    rows = forecasts[["storm"]].assign(time=valid).merge(track, on=KEY, how="left")
    return rows.set_axis(forecasts.index)


def _revisions(errors: pd.DataFrame, final: pd.DataFrame) -> list[str]:
    both = with_columns(errors, *KEY, "wind").merge(final, on=KEY, suffixes=("_stated", ""))
    differing = both[(both["wind_stated"] - both["wind"]).abs() > 0]
    if differing.empty:
        return []
    return [
        f"The error file's WS differs from HURDAT2 in {_count_from(differing)}; "
        "forecasts were recovered from WS, and outcomes taken from HURDAT2."
    ]


def _losses(lost: pd.DataFrame) -> list[str]:
    causes = {
        "no file has the best track that it was measured from": lost["official"].isna(),
        "the forecast that it implies is not a plausible wind": lost["official"].notna(),
    }
    return [
        f"An error was left out of {_count_from(lost[chosen].drop_duplicates(KEY))}: {cause}."
        for cause, chosen in causes.items()
        if chosen.any()
    ]


def _count_from(rows: pd.DataFrame) -> str:
    first = rows.sort_values("time").iloc[0]
    count = "1 row," if len(rows) == 1 else f"{len(rows):,} rows, the first"
    return f"{count} {first['storm']} at {first['time']:%Y-%m-%d %H} UTC"

"""The official forecasts and the winds as issued, from the error file, advisories and a-decks."""

import pandas as pd

from ladar.storms.joining.overlaps import KEY, first_known, with_columns
from ladar.storms.predictors import PREDICTORS
from ladar.storms.record import FORECAST_LEADS

_TROPICAL = ("TD", "TS", "HU", "SD", "SS")
_FATE_NOTES = {
    fate: f"The official forecast has it {fate} by then; the odds assume that it is tropical."
    for fate in ("post-tropical", "a disturbance")
}


def join_forecasts(
    errors: pd.DataFrame, advisories: pd.DataFrame, track: pd.DataFrame
) -> tuple[pd.DataFrame, pd.DataFrame, list[str]]:
    """Give the record's forecasts, the winds as issued that the error file implies, and notes."""
    final = track[~track["provisional"]]
    # The errors were measured from the file's own WS, even if the best track was revised since.
    reference = first_known([errors, final], "wind")
    recovered = _by_lead(errors, (0, *FORECAST_LEADS), "error")
    recovered["official"] = _when_valid(recovered, reference)["wind"] - recovered["error"]
    wind = PREDICTORS["WIND"]
    usable = recovered["official"].between(wind.low, wind.high)
    notes = _revisions(errors, final) + _losses(recovered[~usable])
    recovered = recovered[usable]
    issued = recovered[recovered["lead"] == 0].rename(columns={"official": "wind"})
    recovered = recovered[recovered["lead"] > 0].assign(note="")
    revised = _when_valid(recovered, final)["wind"] - recovered["official"]
    recovered["error"] = revised.fillna(recovered["error"])

    forecasts = pd.concat([recovered, _advised(advisories, final)], ignore_index=True)
    forecasts = forecasts.drop_duplicates([*KEY, "lead"]).astype({"note": "str"})
    columns = [*KEY, "lead", "official", "error", "note"]
    return forecasts[columns].sort_values([*KEY, "lead"]), issued[[*KEY, "wind"]], notes


def _advised(advisories: pd.DataFrame, final: pd.DataFrame) -> pd.DataFrame:
    """List the forecasts of advisories and a-decks, verified by NHC's rule where they can be."""
    points = _by_lead(advisories, FORECAST_LEADS, "fate", "official")
    points = points[points["official"].notna() | (points["fate"] == "dissipated")]
    start, end = _when_valid(points.assign(lead=0), final), _when_valid(points, final)
    verifies = start["stage"].isin(_TROPICAL) & end["stage"].isin(_TROPICAL)
    return points.assign(
        error=(end["wind"] - points["official"]).where(verifies),
        note=[_FATE_NOTES.get(fate, "") for fate in points["fate"]],
    )


def _by_lead(table: pd.DataFrame, leads: tuple[int, ...], *stems: str) -> pd.DataFrame:
    """Turn the columns <stem>_<lead> into a row for each lead at which the first stem is known."""
    parts = []
    for lead in leads:
        names = {f"{stem}_{lead}": stem for stem in stems}
        part = with_columns(table, *KEY, *names).rename(columns=names)
        parts.append(part.dropna(subset=stems[0]).assign(lead=lead))
    return pd.concat(parts, ignore_index=True)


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

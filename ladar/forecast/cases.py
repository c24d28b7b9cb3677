"""Cases: each storm and time that has an official forecast, with its inputs and its outcome."""

from collections.abc import Mapping
from functools import cache

import numpy as np
import pandas as pd
from numpy.typing import NDArray

from ladar.errors import LadarError
from ladar.forecast import inputs as known
from ladar.forecast.base_model import choose_sigmas
from ladar.forecast.outcomes import Target, best_track_winds, target
from ladar.storms.arrays import HOURS, Flags, RecordArrays, Rows
from ladar.storms.record import NOT_TROPICAL, Record

INPUTS = ("as-issued", "best-track")

WEAKEST_SCORED_WIND = 35
"""Depressions are neither scored nor calibrated on (kt)."""

# An advisory comes 3 h after the analysis, and seldom departs from it by this much (kt).
_SUDDEN_CHANGE = 15

_SUBSTITUTIONS = {
    "as-issued": "A wind as issued is missing, so the best track stands in.",
    "best-track": "A best-track wind is missing, so the wind as issued stands in.",
}


def build_cases(
    record: Record,
    *,
    lead: int,
    inputs: str = "as-issued",
    sigmas: Mapping[str, float] | None = None,
    outcome: str = "wind",
) -> pd.DataFrame:
    """Build a row for each case of a record, sorted by storm and time. Winds are in knots.

    Args:
        record: The storms. For one storm's cases, `record.only(storm)` is far quicker.
        lead: Hours from the forecast to its outcome.
        inputs: Where `WIND_*` comes from: what the forecaster had, or the best track.
        sigmas: Each basin's sigma, for storms that come without enough earlier seasons.
        outcome: The wind at t + lead, or the peak until then.

    Returns:
        The columns that docs/data.md lists under "Columns of a case".
    """
    if inputs not in INPUTS:
        raise LadarError(f"Inputs must be {' or '.join(INPUTS)}, not {inputs!r}.")
    cycles = RecordArrays.of(record)
    found, window = target(cycles, lead, outcome), cycles.once(known.window, inputs)
    sigma, origin = (each[cycles.owner] for each in choose_sigmas(record, lead, sigmas, outcome))
    rows = np.flatnonzero(~np.isnan(found.official + sigma))

    wind, provisional = cycles.column("track", "wind"), cycles.column("track", "provisional", False)
    verified = ~np.isnan(found.error) & (wind >= WEAKEST_SCORED_WIND) & ~provisional
    track = cycles.once(known.track_columns)
    numbers = {
        "official": found.official,
        "sigma": sigma,
        "observed": found.observed,
        "best_wind": wind,
        "change_next": cycles.shift(best_track_winds(cycles), 24) - wind,
        "change_past": wind - cycles.shift(wind, -24),
        **window.columns,
        **known.official_columns(cycles, found, lead, outcome),
        **known.aid_columns(cycles, lead, outcome),
        "coast_0": cycles.once(known.coast_now),
        **{name: np.where(found.advised, values, np.nan) for name, values in track.items()},
    }
    if inputs == "as-issued":
        own = cycles.by_lead("advisories", "wind")[:, 0]
        is_later = found.advised & cycles.once(_is_reissued) & ~np.isnan(own)
        numbers["WIND_0"] = np.where(is_later, own, numbers["WIND_0"])
    owners = cycles.owner[rows]
    labels = {
        "storm": record.storms.index.array[owners],
        "time": record.track["time"].array[rows],
        "lead": np.full(len(rows), lead),
        "basin": record.storms["basin"].array[owners],
        "season": record.storms["season"].to_numpy()[owners],
        "sigma_from": pd.array(origin[rows], dtype="str"),
        "provisional": provisional[rows],
        "verified": verified[rows],
        "scored": (verified & window.exists.all(axis=1))[rows],
        "has_ships": window.has_ships[rows],
        "window": window.exists.sum(axis=1)[rows],
        "note": pd.array(_notes(cycles, rows, found, lead, inputs, outcome), dtype="str"),
    }
    table = pd.DataFrame(
        np.array(list(numbers.values()))[:, rows].T, columns=_index(*numbers), copy=False
    )
    return pd.concat([pd.DataFrame(labels, copy=False), table], axis=1)


def explain_gaps(
    record: Record,
    storm: str,
    *,
    lead: int,
    sigmas: Mapping[str, float] | None = None,
    outcome: str = "wind",
) -> pd.Series:
    """Say, for each time of a storm's track that has no case, why it has none."""
    record = record.only(storm)
    cycles = RecordArrays.of(record)
    lacking = np.isnan(target(cycles, lead, outcome).official)
    (sigma,), _ = choose_sigmas(record, lead, sigmas, outcome)
    ahead = lead if outcome == "wind" else HOURS[1]
    fate = cycles.by_lead("forecasts", "fate", "")[:, HOURS.index(ahead)]
    is_draft = cycles.by_lead("advisories", "draft", False)[:, 0]
    # Whether the storm lasted is left unsaid: a replay may be hiding the outcome.
    needed = f"official {lead} h forecast" if outcome == "wind" else "advisory or a-deck forecast"
    reasons = {
        f"The draft has no wind at {lead} h.": lacking & is_draft,
        f"The official forecast has the storm dissipated within {ahead} h.": (
            lacking & (fate == "dissipated")
        ),
        f"The files have no {needed} for this time.": lacking,
        "The base model needs errors from earlier seasons, and the files have too few.": (
            ~lacking & np.isnan(sigma)
        ),
    }
    why = np.select(list(reasons.values()), list(reasons), default="")
    return pd.Series(why, index=pd.DatetimeIndex(record.track["time"]))[why != ""]


@cache
def _index(*names: str) -> pd.Index:
    return pd.Index(names)


def _is_reissued(cycles: RecordArrays) -> Flags:
    """Tell where the advisory is a special one, or is not the one in the error file."""
    special = cycles.by_lead("advisories", "special", False)[:, 0]
    published, advised = (cycles.by_lead("forecasts", n, False) for n in ("published", "advised"))
    return special | (published & ~advised).any(axis=1)


def _notes(
    cycles: RecordArrays, rows: Rows, found: Target, lead: int, inputs: str, outcome: str
) -> NDArray[np.object_]:
    at, window = HOURS.index(lead), cycles.once(known.window, inputs)
    special = cycles.by_lead("advisories", "special", False)[:, 0]
    change = cycles.by_lead("advisories", "wind")[:, 0] - cycles.column("issued", "wind")
    is_exercise = (cycles.record.storms["source"].to_numpy() == "exercise")[cycles.owner]
    sentences = {
        "This is an exercise, not a real storm.": is_exercise,
        "This is a special advisory, with its own current wind; any SHIPS values and guidance "
        "are from before it.": found.advised & special,
        "This is the deck's forecast, which is not the one that NHC verified: a special advisory "
        "may have followed the other inputs.": (
            found.advised & cycles.once(_is_reissued) & ~special
        ),
        f"The advisory's current wind is {_SUDDEN_CHANGE} kt or more from that at synoptic time, "
        "which the map uses; a special advisory may have followed the other inputs.": (
            found.advised & (abs(change) >= _SUDDEN_CHANGE) & ~cycles.once(_is_reissued)
        ),
        "SHIPS records are missing in the last 12 h, so the nearest one stands in.": (
            window.has_ships & ~window.exists[:, :-1].all(axis=1)
        ),
        _SUBSTITUTIONS[inputs]: window.substituted,
    }
    if outcome == "wind":
        fates = cycles.by_lead("forecasts", "fate", "")[:, at]
        for fate in NOT_TROPICAL:
            said = f"The official forecast has it {fate} by then; the odds assume that it is "
            sentences[f"{said}tropical."] = fates == fate
    else:
        ends = np.isnan(cycles.by_lead("advisories", "wind")[:, at:]).all(axis=1)
        sentences[f"The official forecast ends before {lead} h."] = ends
    notes = np.where(window.has_ships, cycles.column("environment", "note", "none"), "")[rows]
    for sentence, applies in sentences.items():
        chosen = applies[rows]
        notes[chosen] = [f"{note} {sentence}".lstrip() for note in notes[chosen]]
    return notes

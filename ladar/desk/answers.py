"""What one map says of cases, as the parts of frames, in one vectorised pass."""

import numpy as np
import pandas as pd

from ladar.desk import wording
from ladar.desk.frames import ALPHAS, Answer, Odds, Range
from ladar.desk.scenario import lever_settings
from ladar.desk.view import View
from ladar.forecast.odds import CATEGORIES, events, pit_interval
from ladar.forecast.storm_maps.map_set import MapSet
from ladar.forecast.storm_maps.storm_map import Prediction, StormMap
from ladar.maps.arrays import Floats
from ladar.storms.predictors import column
from ladar.storms.units import Unit
from ladar.verification.stored import Gain, gain, stored_report, understates

RANGE_LEVELS = np.array([[0.05, 0.25, 0.5, 0.75, 0.95]])
_CATEGORY_CUTS = np.hstack([event.cut(np.zeros((1, 1))) for event in CATEGORIES])


def ranges(
    storm_map: StormMap, cases: pd.DataFrame, unit: Unit, prediction: Prediction | None = None
) -> list[Range]:
    """Each case's range. Pass the map's `prediction` if it is at hand."""
    if cases.empty:
        return []
    prediction = prediction or storm_map.predict(cases)
    winds = np.column_stack([cases["official"], prediction.forecast.ppf(RANGE_LEVELS)])
    rows = zip(
        cases["time"].array + pd.Timedelta(hours=storm_map.lead),
        (winds.clip(min=0) * unit.per_knot).tolist(),
        prediction.forecast.sf(_CATEGORY_CUTS).tolist(),
        (prediction.trust == 1).tolist(),
        prediction.had.tolist(),
        [each.verdict for each in case_gains(storm_map, cases, prediction)],
        strict=True,
    )
    lead, under = storm_map.lead, understates(storm_map)
    return [
        Range(lead, valid, official, q05, q25, q50, q75, q95, (*odds,), judged, had, gained, under)
        for valid, (official, q05, q25, q50, q75, q95), odds, judged, had, gained in rows
    ]


def answers(storm_map: StormMap, cases: pd.DataFrame, view: View, errors: Floats) -> list[Answer]:
    """Each case's answer, without its summary or the bulletin's odds. `errors` are in knots."""
    if cases.empty:
        return []
    unit, prediction = view.unit, storm_map.predict(cases)
    base, forecast = prediction.base, prediction.forecast
    official = cases["official"].to_numpy(float)
    current = cases[column("WIND", 0)].to_numpy(float)
    winds = official[:, None] + errors
    # scipy's distributions broadcast their parameters along the last axis.
    base_density, density = base.pdf(winds.T).T / unit.per_knot, forecast.pdf(winds) / unit.per_knot
    quantiles = [base.ppf(RANGE_LEVELS.T).T, forecast.ppf(RANGE_LEVELS)]
    moves = [(quantile - official[:, None]) * unit.per_knot for quantile in quantiles]
    arrows = np.stack(np.broadcast_arrays(*moves, RANGE_LEVELS), axis=-1)
    pit, (low, high) = prediction.curves.cdf(ALPHAS[None]), prediction.band(ALPHAS[None])
    weaker, not_stronger = pit_interval(forecast, official)
    chances = [
        (event, event.chance(base, current).tolist(), event.chance(forecast, current).tolist())
        for event in events(view.lead, unit, view.threshold, view.outcome)
    ]
    spans, notes = ranges(storm_map, cases, unit, prediction), case_notes(cases, prediction)
    gains = case_gains(storm_map, cases, prediction)
    settings = lever_settings(storm_map, cases, prediction)
    return [
        Answer(
            current=float(current[i]) * unit.per_knot,
            range=spans[i],
            weaker=float(weaker[i]),
            stronger=float(1 - not_stronger[i]),
            lds=float(prediction.lds[i]),
            reading=str(prediction.reading[i]),
            note=wording.in_unit(notes[i], unit),
            quoted=gains[i].quoted,
            settings={key: float(values[i]) for key, values in settings.items()},
            pit=pit[i],
            pit_low=low[i],
            pit_high=high[i],
            base_density=base_density[i],
            density=density[i],
            arrows=arrows[i],
            odds=tuple(
                Odds(event.key, event.label, before[i], after[i])
                for event, before, after in chances
            ),
        )
        for i in range(len(cases))
    ]


def diagnose(maps: MapSet, cases: pd.DataFrame, outcome: str) -> pd.DataFrame:
    """The table that `Catalog.diagnoses` describes, for any cases of one lead."""
    parts = [pd.DataFrame({"lds": np.empty(0), "reading": np.empty(0, str), "shift": np.empty(0)})]
    for storm_map, own in maps.split(cases, outcome):
        prediction = storm_map.predict(own)
        shift = prediction.forecast.ppf(0.5) - own["official"]
        parts.append(
            pd.DataFrame({"lds": prediction.lds, "reading": prediction.reading, "shift": shift})
        )
    return pd.concat(parts).reindex(cases.index)


def case_notes(cases: pd.DataFrame, prediction: Prediction) -> list[str]:
    """The map's note and then the case's, for each case."""
    pairs = zip(prediction.note, cases["note"], strict=True)
    return [" ".join(note for note in pair if note) for pair in pairs]


def case_gains(storm_map: StormMap, cases: pd.DataFrame, prediction: Prediction) -> list[Gain]:
    """What the stored verification says of the map's gain on cases like each.

    In a basin that it has no test for, a doubt from the one that it has still holds.
    """

    def gain_in(basin: str, had: str) -> Gain:
        own, report = gain(storm_map, basin, had), stored_report(storm_map)
        tested = gain(storm_map, report.basin, had) if report else own
        return own if tested.verdict == "gain" else tested

    kinds = list(zip(cases["basin"].tolist(), prediction.had.tolist(), strict=True))
    known = {kind: gain_in(*kind) for kind in set(kinds)}
    return [known[kind] for kind in kinds]

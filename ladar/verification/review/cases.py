"""A season's forecasts of the wind that can be judged, by final or working best tracks."""

from collections.abc import Iterator

import numpy as np
import pandas as pd

from ladar.forecast.base_model import PastErrors
from ladar.forecast.cases import WEAKEST_SCORED_WIND
from ladar.forecast.outcomes import WIND
from ladar.forecast.storm_forecast import forecasts_of
from ladar.forecast.storm_maps.map_set import MapSet
from ladar.maps.bases import as_forecast
from ladar.storms.cycles import cycles_of
from ladar.storms.observed import Observed
from ladar.storms.record import TROPICAL, Record
from ladar.verification.scoring import all_scores

_SCORES = ["crps", "coverage_90", "pit_lower", "pit_upper", "ri"]


def scored_cases(
    record: Record, maps: MapSet, storms: pd.Index, lead: int
) -> Iterator[pd.DataFrame]:
    """Some storms' cases, with LADaR's scores. The base model's start with `base_`."""
    cycles, observed = cycles_of(record), Observed(record)
    for forecast in forecasts_of(cycles[np.isin(cycles.storm, storms)], maps, PastErrors(record)):
        one = forecast.at(lead, WIND)
        cases = one.cases.table(observed, one.rows)
        places = np.flatnonzero(cases["verified"] | _verifies_provisionally(cases, record, lead))
        if len(places):
            base = as_forecast(one.prediction.base, len(cases))[places]
            cases = cases.iloc[places]
            ours = all_scores(one.prediction.forecast[places], cases)[_SCORES]
            yield cases.join([ours, all_scores(base, cases)[_SCORES].add_prefix("base_")])


def _verifies_provisionally(cases: pd.DataFrame, record: Record, lead: int) -> pd.Series:
    """NHC's rule, by the working best track: tropical or subtropical at both ends."""
    track = record.track
    fixes = track[track["is_outcome"] & track["stage"].isin(TROPICAL)]
    tropical = pd.MultiIndex.from_frame(fixes[["storm", "time"]])
    at_start, at_end = (
        pd.MultiIndex.from_arrays([cases["storm"], time]).isin(tropical)
        for time in (cases["time"], cases["time"] + pd.Timedelta(hours=lead))
    )
    is_known = cases["observed"].notna() & (cases["best_wind"] >= WEAKEST_SCORED_WIND)
    return cases["provisional"] & is_known & at_start & at_end

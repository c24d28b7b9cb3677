"""Why a view's storm is corrected as it is: the pushes, and the like cases of the past."""

from dataclasses import dataclass

import pandas as pd

from ladar.forecast.catalog import Catalog
from ladar.forecast.diagnoses import diagnosed_cases
from ladar.forecast.explaining.analogues import find_analogues
from ladar.forecast.explaining.attribution import Attribution, attribute
from ladar.forecast.storm_forecast import LeadForecast
from ladar.storms.observed import Observed


@dataclass(frozen=True)
class Reasons:
    """For the cases at `times`, whose labels the other two share."""

    times: pd.Series
    pushes: Attribution
    analogues: pd.DataFrame


def explain(catalog: Catalog, one: LeadForecast) -> Reasons:
    """Those of a forecast that has cases, all of one storm."""
    cases = one.cases.table(Observed(catalog.record_of(one.cases.cycles.storm[0])))
    past, sources = (
        diagnosed_cases(catalog, one.map.lead, one.map.outcome),
        catalog.record.storms["source"],
    )
    past = past[past["storm"].isin(sources.index[sources == "archive"])]
    pushes = attribute(one.map, cases, one.prediction.forecast if one.covered else None)
    return Reasons(cases["time"], pushes, find_analogues(one.map, cases, past))

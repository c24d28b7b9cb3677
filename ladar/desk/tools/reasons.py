"""Why a view's storm is corrected as it is: the pushes, and the like cases of the past."""

from collections.abc import Iterator
from dataclasses import dataclass

import pandas as pd

from ladar.desk.catalog import Catalog
from ladar.desk.view import View
from ladar.forecast.explaining.analogues import find_analogues
from ladar.forecast.explaining.attribution import Attribution, attribute


@dataclass(frozen=True)
class Reasons:
    """For the cases at `times`, whose labels the other two share."""

    times: pd.Series
    pushes: Attribution
    analogues: pd.DataFrame


def storm_reasons(catalog: Catalog, view: View) -> Iterator[Reasons]:
    """Those of the storm's own cases, and then of the draft, which takes its time's place."""
    lead, outcome = view.lead, view.outcome
    storm = catalog.storm(view.storm, lead, outcome).id
    storm_map = catalog.map(lead, outcome, storm)

    def explain(cases: pd.DataFrame) -> Reasons:
        past, sources = catalog.cases(lead, None, outcome), catalog.record.storms["source"]
        past = past[past["storm"].isin(sources.index[sources == "archive"])]
        pushes, analogues = attribute(storm_map, cases), find_analogues(storm_map, cases, past)
        return Reasons(cases["time"], pushes, analogues)

    if len(own := catalog.cases(lead, storm, outcome)):
        yield catalog.store(("why", lead, outcome), lambda: explain(own), storm=storm)
    if view.draft:
        cases = catalog.view_cases(view)
        if len(drafted := cases[cases["time"] == view.time]):
            yield explain(drafted)

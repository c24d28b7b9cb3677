"""The cases that the LDS scatter shows."""

from dataclasses import dataclass

import numpy as np
import pandas as pd

from ladar.desk.catalog import Catalog
from ladar.desk.panels.scales import Span
from ladar.desk.view import Axis, Filters, View
from ladar.storms import identity
from ladar.storms.groups import GROUPS
from ladar.storms.predictors import PREDICTORS

BASINS = {"all": "Both basins", **identity.BASINS}
SEASONS = {"test": "Test seasons", "calibration": "Calibration", "all": "All seasons"}
CATEGORIES = {"all": "Any category", **{key: GROUPS[key].label for key in ("ts", "cat12", "cat35")}}
CHANGES = {"all": "Any change", "ri": "RI", "rw": "RW"}
# The roles that "Test seasons" leaves out. Live and simulated storms are as new to the map.
SEEN = ["calibration", "past"]


@dataclass(frozen=True)
class Cloud:
    """`cases` has storm, time, x, y, lds, reading and role, indexed as the catalog's cases are,
    and shuffled, so that none is favoured where marks overlap.
    `label` names the filters, and `empty` says why there is no past case.
    """

    cases: pd.DataFrame
    x_span: Span
    y_span: Span
    label: str
    empty: str


def select_cloud(catalog: Catalog, view: View) -> Cloud:
    """The cases that pass the view's filters and have a value on both of its axes.

    With the outcome hidden, the storm in view is left out: even a count of its cases would tell.
    """
    cases = catalog.cases(view.lead)
    roles = cases["storm"].map(catalog.roles(view.lead))
    shown = pd.DataFrame(
        {
            "storm": cases["storm"],
            "time": cases["time"],
            "x": cases[view.x.column] * view.unit.factor(view.x.code),
            "y": cases[view.y.column] * view.unit.factor(view.y.code),
            "role": roles,
        }
    ).join(catalog.diagnoses(view.lead))
    passing = shown[_passes(cases, roles, view.filters)]
    if view.hide_outcome:
        passing = passing[passing["storm"] != view.storm]
    plotted = passing.dropna(subset=["x", "y"]).sample(frac=1, random_state=0)
    if (catalog.record.storms["source"] == "live").all():
        empty = "Past cases need the record, which is not loaded."
    elif len(plotted):
        empty = ""
    elif view.filters.seasons == "test" and roles.isin(SEEN).all():
        empty = "No season here is later than the map's calibration. Choose others under Filters."
    else:
        empty = "No case has these predictors." if len(passing) else "No case passes these filters."
    return Cloud(
        cases=plotted,
        x_span=_span(plotted["x"], view.x, catalog, view),
        y_span=_span(plotted["y"], view.y, catalog, view),
        label=_describe(view.filters, simulated=catalog.record.simulated),
        empty=empty,
    )


def _passes(cases: pd.DataFrame, roles: pd.Series, filters: Filters) -> pd.Series:
    passes = GROUPS[filters.category].mask(cases) & GROUPS[filters.change].mask(cases)
    if filters.basin != "all":
        passes &= cases["basin"] == filters.basin
    if filters.seasons == "test":
        passes &= ~roles.isin(SEEN)
    elif filters.seasons == "calibration":
        passes &= roles == "calibration"
    elif filters.seasons != "all":
        passes &= cases["season"] == int(filters.seasons)
    return passes


def _span(values: pd.Series, axis: Axis, catalog: Catalog, view: View) -> Span:
    low, high = (values.min(), values.max()) if len(values) else catalog.usual_span(axis.code, view)
    predictor = PREDICTORS[axis.code]
    pad = np.maximum(0.05 * (high - low), 0.01 * (predictor.high - predictor.low))
    return float(low - pad), float(high + pad)


def _describe(filters: Filters, *, simulated: bool) -> str:
    seasons = SEASONS.get(filters.seasons, filters.seasons)
    narrowed = [
        choices[key]
        for choices, key in (
            (BASINS, filters.basin),
            (CATEGORIES, filters.category),
            (CHANGES, filters.change),
        )
        if key != "all"
    ]
    return ", ".join(["Simulated" if simulated else seasons, *narrowed])

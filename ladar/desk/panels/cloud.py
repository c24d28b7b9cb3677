"""The cases that the LDS scatter shows."""

from collections.abc import Callable, Collection, Hashable
from dataclasses import dataclass, replace

import numpy as np
import pandas as pd

from ladar.desk.panels.marks import Span
from ladar.desk.view import Axis, Filters, View
from ladar.forecast.catalog import Catalog, Storm
from ladar.forecast.diagnoses import DIAGNOSIS, diagnosed_cases
from ladar.forecast.groups import GROUPS
from ladar.storms import identity
from ladar.storms.predictors import PREDICTORS, track_predictors
from ladar.storms.record import storm_rows

BASINS = {"all": "Both basins", **identity.BASINS}
SEASONS = {"test": "Test seasons", "calibration": "Calibration", "all": "All seasons"}
CATEGORIES = {"all": "Any category", **{key: GROUPS[key].label for key in ("ts", "cat12", "cat35")}}
CHANGES = {"all": "Any change", "ri": "RI", "rw": "RW"}
# The roles that "Test seasons" leaves out. Live and simulated storms are as new to the map.
SEEN = ["calibration", "past"]
WITHOUT_SHIPS = "LAT"  # on the x axis: every case has it, and unlike the wind it has no steps


@dataclass(frozen=True)
class Cloud:
    """`cases` has storm, time, x, y, miss (kt), role and the `DIAGNOSIS`. It is indexed as
    `diagnosed_cases` are, and shuffled, so that none is favoured where marks overlap.

    `label` names the basin and the filters, and `empty` says why there is no past case. Clouds with
    equal keys are equal.
    """

    cases: pd.DataFrame
    x_span: Span
    y_span: Span
    label: str
    empty: str
    has_fitted: bool  # whether the map was fitted on any of the cases
    key: Hashable
    storms: Callable[[], dict[str, Storm]]


def with_axes_at_hand(catalog: Catalog, view: View) -> View:
    """The view, with another x axis if the usual one is lacking and the user did not ask for it.

    It is lacking if the storm in view has no SHIPS, or if under a quarter of all cases have.
    """
    if "x" in view.named or view.x.code != View().x.code:
        return view
    known = np.isfinite(view.x.values(diagnosed_cases(catalog, view.lead, view.outcome)))
    own = catalog.forecast(catalog.storm(view.storm, view.lead, view.outcome).id).cycles.has_ships
    if own.any() and known.sum() >= len(known) / 4:
        return view
    return replace(view, x=replace(view.x, code=WITHOUT_SHIPS))


def select_cloud(catalog: Catalog, view: View) -> Cloud:
    """The cases that pass the view's filters and have a value on both of its axes.

    With the outcome hidden, the storm in view is left out: even a count of its cases would tell.
    """
    view = with_axes_at_hand(catalog, view)
    left_out = view.storm if view.hide_outcome else None
    choices = View(
        left_out, None, view.lead, view.outcome, view.unit, view.x, view.y, filters=view.filters
    )
    return catalog.recent.get(("cloud", choices), lambda: _select(catalog, choices))


def _select(catalog: Catalog, view: View) -> Cloud:
    """`view` has only what the cloud depends on. Its storm is the one to leave out."""
    cases = diagnosed_cases(catalog, view.lead, view.outcome)
    storm_roles = catalog.shared_roles(view.lead, view.outcome)
    roles = cases["storm"].map(storm_roles)
    shown = pd.DataFrame(
        {
            "storm": cases["storm"],
            "time": cases["time"],
            "x": view.x.values(cases, view.unit),
            "y": view.y.values(cases, view.unit),
            "miss": cases["observed"] - cases["official"],
            "role": roles,
        }
    ).join(cases[DIAGNOSIS])
    passing = shown[_passes(cases, roles, view.filters)]
    if view.storm:
        passing = passing[passing["storm"] != view.storm]
    plotted = passing.dropna(subset=["x", "y"]).sample(frac=1, random_state=0)
    if catalog.record.storms["source"].isin(("live", "past")).all():
        empty = "Past cases need the record, which is not loaded."
    elif len(plotted):
        empty = ""
    elif view.filters.seasons == "test" and roles.isin(SEEN).all():
        empty = (
            "No season here is later than LADaR's calibration. Choose others in the panel's menu."
        )
    else:
        empty = "No case has these predictors." if len(passing) else "No case passes these filters."

    def storms() -> dict[str, Storm]:
        about = catalog.record.storms.assign(role=storm_roles)[["name", "season", "role"]]
        return {row[0]: Storm(*row) for row in about.itertuples()}

    basins = cases.loc[plotted.index, "basin"].unique()
    return Cloud(
        cases=plotted,
        x_span=_span(plotted["x"], view.x, catalog, view),
        y_span=_span(plotted["y"], view.y, catalog, view),
        label=_describe(view.filters, basins, simulated=catalog.record.simulated),
        empty=empty,
        has_fitted=bool((plotted["role"] == "calibration").any()),
        key=(catalog.memo.key, view),
        storms=storms,
    )


def usual_span(catalog: Catalog, code: str, view: View) -> Span:
    """Where nearly all values of a predictor lie, outside the storm in view."""
    low, high = catalog.recent.get(
        ("usual", code, view.storm), lambda: _usual_span(catalog, code, view.storm)
    )
    return low * view.unit.factor(code), high * view.unit.factor(code)


def _usual_span(catalog: Catalog, code: str, storm: str | None) -> Span:
    predictor, environment = PREDICTORS[code], catalog.record.environment
    if environment.empty:
        track = catalog.record.track
        environment = (
            track[["storm"]].join(track_predictors(track)).reindex(columns=environment.columns)
        )
    values = environment["VMAX" if code == "WIND" else code].to_numpy()
    values = np.delete(values, storm_rows(environment, storm or ""))
    values = values[np.isfinite(values)]
    enough = len(values) > 100 and values.std() > 0
    low, high = np.quantile(values, [0.02, 0.98]) if enough else (predictor.low, predictor.high)
    return low, high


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
    low, high = values.min(), values.max()
    if values.empty:
        low, high = usual_span(catalog, axis.predictor, view)
        if axis.is_difference:
            low, high = (low - high) / 4, (high - low) / 4
    predictor = PREDICTORS[axis.predictor]
    pad = np.maximum(0.05 * (high - low), 0.01 * (predictor.high - predictor.low))
    return float(low - pad), float(high + pad)


def _describe(filters: Filters, basins: Collection[str], *, simulated: bool) -> str:
    """The basins that the cases are really of, and then the filters."""
    shown = [name for key, name in identity.BASINS.items() if key in basins]
    seasons = "Simulated" if simulated else SEASONS.get(filters.seasons, filters.seasons)
    narrowed = ((CATEGORIES, filters.category), (CHANGES, filters.change))
    return ", ".join(
        [
            " and ".join(shown) or BASINS[filters.basin],
            seasons.lower(),
            *(choices[key] for choices, key in narrowed if key != "all"),
        ]
    )

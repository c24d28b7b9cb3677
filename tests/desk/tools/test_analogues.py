from dataclasses import replace

import numpy as np
import pytest
from scipy.spatial.distance import cdist

from ladar.desk.tools.analogues import COLUMNS, find_analogues
from ladar.resources import shipped
from ladar.storms.cases import build_cases
from ladar.storms.loading import load_record
from ladar.storms.models.storage import load_maps


@pytest.fixture(scope="module")
def storm_map():
    """The shipped map, as if the simulated Atlantic season had been its calibration."""
    return replace(load_maps()[24], seasons=(2099, 2099), basins=("AL",))


@pytest.fixture(scope="module")
def cases(storm_map):
    return build_cases(load_record(shipped("data") / "simulated"), lead=24, sigmas=storm_map.sigmas)


def test_analogues_are_the_nearest_scored_case_of_each_of_five_other_storms(storm_map, cases):
    past = cases[cases["scored"] & (cases["basin"] == "AL") & (cases["season"] == 2099)]
    own = past.iloc[[3, 90]]
    features = storm_map.features(past)
    distances = cdist(storm_map.features(own), features, "seuclidean", V=features.var(ddof=0))
    found = find_analogues(storm_map, own, cases)
    for (label, case), row in zip(own.iterrows(), distances, strict=True):
        others = past.assign(distance=row / np.sqrt(features.shape[1]))
        others = others[others["storm"] != case["storm"]]
        expected = others.loc[others.groupby("storm")["distance"].idxmin()].nsmallest(5, "distance")
        given = found[found["case"] == label]
        assert given["rank"].tolist() == [1, 2, 3, 4, 5]
        for name in ("storm", "time", "official", "observed"):
            assert given[name].tolist() == expected[name].tolist()
        assert given["distance"].tolist() == pytest.approx(expected["distance"].tolist())
        assert given["error"].tolist() == (expected["observed"] - expected["official"]).tolist()


def test_a_twin_is_found_though_an_input_is_missing_and_its_outcome_differs(storm_map, cases):
    original = cases[cases["scored"] & (cases["season"] == 2099)].iloc[[40]]
    twin = original.assign(storm="AL992099", RHMD_0=np.nan, observed=np.nan)
    [best] = find_analogues(storm_map, twin, cases, count=1).itertuples()
    assert (best.storm, best.time) == (original["storm"].item(), original["time"].item())
    assert best.distance == 0


def test_without_calibration_cases_of_other_storms_there_are_none(storm_map, cases):
    own = cases[cases["storm"] == cases.loc[cases["season"] == 2099, "storm"].iloc[0]]
    for found in (
        find_analogues(replace(storm_map, seasons=(2000, 2015)), own, cases),
        find_analogues(storm_map, own, own),
        find_analogues(storm_map, own[:0], cases),
    ):
        assert found.empty
        assert tuple(found.columns) == COLUMNS

from dataclasses import replace

import numpy as np
import pytest

from ladar.forecast.explaining.analogues import COLUMNS, distances, find_analogues
from ladar.forecast.storm_maps.kinds import without


@pytest.fixture(scope="module")
def storm_map(maps):
    """The shipped map, as if the simulated Atlantic season had been its calibration."""
    return replace(maps.map(24), seasons=(2099, 2099), basins=("AL",))


@pytest.fixture(scope="module")
def cases(season_cases):
    return season_cases


def test_analogues_are_the_nearest_scored_case_of_each_of_five_other_storms(storm_map, cases):
    past = cases[cases["scored"] & (cases["basin"] == "AL") & (cases["season"] == 2099)]
    own = past.iloc[[3, 90]]
    found = find_analogues(storm_map, own, cases)
    for (label, case), row in zip(own.iterrows(), distances(storm_map, own, past), strict=True):
        others = past.assign(distance=row)
        others = others[others["storm"] != case["storm"]]
        expected = others.loc[others.groupby("storm")["distance"].idxmin()].nsmallest(5, "distance")
        given = found[found["case"] == label]
        assert given["rank"].tolist() == [1, 2, 3, 4, 5]
        for name in ("storm", "time", "official", "observed"):
            assert given[name].tolist() == expected[name].tolist()
        assert given["distance"].tolist() == pytest.approx(expected["distance"].tolist())
        assert given["error"].tolist() == (expected["observed"] - expected["official"]).tolist()


@pytest.mark.parametrize("lacking", [(), ("guidance",), ("guidance", "ships", "track")], ids=str)
def test_a_twin_is_found_by_what_it_has_whatever_its_outcome(storm_map, cases, lacking):
    original = cases[cases["scored"] & storm_map.calibration_covers(cases)].iloc[[40]]
    twin = without(original, *lacking).assign(storm="AL992099", RHMD_0=np.nan, observed=np.nan)
    [best] = find_analogues(storm_map, twin, cases, count=1).itertuples()
    assert (best.storm, best.time) == (original["storm"].item(), original["time"].item())
    assert best.distance == pytest.approx(0, abs=1e-6)


def test_without_calibration_cases_of_other_storms_there_are_none(storm_map, cases):
    own = cases[cases["storm"] == cases.loc[cases["season"] == 2099, "storm"].iloc[0]]
    for found in (
        find_analogues(replace(storm_map, seasons=(2000, 2015)), own, cases),
        find_analogues(storm_map, own, own),
        find_analogues(storm_map, own[:0], cases),
    ):
        assert found.empty
        assert tuple(found.columns) == COLUMNS

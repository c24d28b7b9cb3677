"""The peak: its centre, its value and where it is verified. And what a new outcome takes."""

from dataclasses import replace

import numpy as np
import pytest

from ladar.desk.framing import storm_frames
from ladar.desk.view import View
from ladar.forecast.catalog import Catalog
from ladar.forecast.fitting.fit import fit_map
from ladar.forecast.notebook import Storms
from ladar.forecast.outcomes import OUTCOMES, PEAK, WIND, Outcome
from ladar.forecast.storm_maps.map_set import MapSet
from ladar.forecast.storm_maps.storage import read_maps, save_map
from tests.forecast.storm_maps.examples import QUICK
from tests.storms.handmade import (
    NOW,
    SIGMAS,
    STORM,
    advisory,
    case_of,
    deck,
    errors,
    gaps_of,
    hurdat,
    later,
    record_of,
)


def peak(record, lead=24):
    return case_of(record, lead=lead, outcome=PEAK)


@pytest.mark.parametrize(
    ("wind", "winds", "centres"),
    [
        (60, {12: 70, 24: 90, 36: 80, 48: 100}, [70, 90, 90, 100]),
        (125, {12: 90, 24: 45}, [105, 105, 105, 105]),
    ],
)
def test_the_centre_is_the_highest_official_wind_or_the_first_mean_rounded_down(
    wind, winds, centres
):
    record = record_of(advisory(wind=wind, winds=winds))
    assert [peak(record, lead)["official"] for lead in (12, 24, 36, 48)] == centres
    assert ("ends before 48 h" in peak(record, 48)["note"]) == (48 not in winds)


def test_the_peak_is_after_t_and_up_to_the_lead_in_any_stage_with_landfalls():
    best = {0: 150, 5.5: 140, 6: 135, 12: 80, 18: 50, 24: 145, 30: 155}
    record = record_of(advisory(), hurdat(best, stages={24: "EX"}))
    assert [peak(record, lead)["observed"] for lead in (12, 24, 120)] == [140, 145, 155]
    assert peak(record, 120)["verified"]
    assert not case_of(record)["verified"]


@pytest.mark.parametrize(
    "best", [hurdat({0: 60}), hurdat({0: 30, 6: 40}), hurdat({0: 60, 6: 60}, stages={0: "EX"})]
)
def test_a_peak_is_verified_only_for_a_tropical_storm_with_a_later_row(best):
    assert not peak(record_of(advisory(), best))["verified"]


def test_a_forecast_made_before_a_cyclone_forms_is_not_verified():
    record = record_of(advisory(), hurdat({0: 60, 24: 80}, stages={0: "LO"}))
    assert case_of(record)[["observed", "verified"]].tolist() == [80, False]


def test_only_the_wind_looks_back_on_forecasts_that_the_error_file_alone_holds():
    earlier = errors((STORM, later(-6), 60, 0, 5, 10))
    record = record_of(advisory(), earlier, hurdat(dict.fromkeys(range(-6, 25, 6), 60)))
    assert case_of(record)["official_6h_ago"] == 70
    assert np.isnan(peak(record)["official_6h_ago"])


def test_a_live_storms_peak_is_unknown_until_the_lead_has_passed():
    rows = (deck("BEST", {0: 60 + hours}, time=later(hours)) for hours in (0, 6, 12, 18))
    record = record_of(advisory(), "".join(rows))
    assert peak(record, 12)[["observed", "verified"]].tolist() == [72, False]
    assert np.isnan(peak(record, 24)["observed"])


def test_the_error_file_gives_no_peak_since_it_knows_that_the_storm_lasted():
    record = record_of(errors((STORM, NOW, 60, 0, 5, 10)), hurdat({0: 60, 12: 60, 24: 60}))
    gaps = gaps_of(record, STORM, lead=24, sigmas=SIGMAS, outcome=PEAK)
    assert (
        gaps[NOW]
        == "The files have no advisory or a-deck forecast that reaches 24 h for this time."
    )


class Lowest(Outcome):
    """The lowest wind at any lead up to its own."""

    name = "lowest"
    words = replace(WIND.words, title="Lowest until then", when="by")

    def centres(self, cycles):
        return np.minimum.accumulate(
            np.column_stack([cycles.bridged[:, 1], cycles.bridged[:, 1:]]), axis=1
        )

    def observe(self, observed, lead):
        return np.min([observed.wind_at(hours) for hours in range(12, lead + 1, 12)], axis=0)

    def verifies(self, cycles, observed, lead):
        return observed.is_verified(lead)[cycles.row]


@pytest.fixture
def lowest():
    OUTCOMES.append(Lowest())
    yield OUTCOMES[-1]
    OUTCOMES.pop()


def test_a_new_outcome_takes_one_class_and_a_refit(catalog, lowest, tmp_path, brief_training):
    fitted = fit_map(catalog.record, QUICK, outcome=lowest, seasons=(2099, 2099), splits=1)
    assert save_map(fitted, tmp_path).name == "lowest-24.ladar"
    own = Catalog(catalog.record, MapSet([*catalog.maps, *read_maps(tmp_path)]), private=True)
    rows = Storms(own).predict("AL572099", outcome="lowest").set_index("time")
    winds = Storms(own).predict("AL572099", lead=[12, 24]).groupby("time")
    for name in ("official", "observed"):
        assert rows.loc[rows["scored"], name].equals(winds[name].min()[rows.index[rows["scored"]]])
    assert (set(rows["outcome"]), rows["scored"].sum() > 10) == ({"lowest"}, True)
    frame = storm_frames(own, View(storm="AL572099", outcome=lowest)).frames[10]
    assert frame.forecast.range.q50 == pytest.approx(rows.at[frame.time, "q50"])
    assert frame.ranges(lowest) == (frame.forecast.range,)
    assert f"{frame.forecast.range.official:.0f} kt" in frame.summary

from dataclasses import dataclass, field
from types import SimpleNamespace

import numpy as np
import pandas as pd
import pytest
from hypothesis import given
from hypothesis import strategies as st
from scipy import stats

from ladar.forecast.explaining.attribution import TYPICAL, attribute
from ladar.forecast.prediction import Prediction
from ladar.forecast.storm_maps.map_set import MapSet
from ladar.storms.predictors import PREDICTORS, Predictor
from tests.forecast.storm_maps.examples import STORED

FORMAT_1 = STORED / "format-1"

ARCHETYPES = {
    "WIND_0": [40.0, 80.0],
    "official": [45.0, 75.0],
    "sigma": [10.0, 10.0],
    "SHDC_0": [5.0, 15.0],
    "RHMD_0": [60.0, 60.0],
    "RSST_0": [28.0, 28.0],
    "DTL_0": [100.0, 900.0],
}


@dataclass
class KnownMap:
    """A map whose Shapley values have a closed form. It keeps the cases that it is asked about."""

    typical: dict
    lead: int = 24
    asked: list = field(default_factory=list)

    def features(self, cases):
        return cases[["WIND_0", "SHDC_0", "RHMD_0", "RSST_0"]].assign(
            change=cases["official"] - cases["WIND_0"]
        )

    def predict(self, cases, *, trust=None):
        self.asked.append(cases)
        trust = np.where(cases["SHDC_0"] > 50, 0.5, 1.0) if trust is None else trust
        shift = -0.2 * cases["SHDC_0"] + 0.1 * (cases["RHMD_0"] - 60) * (cases["RSST_0"] - 28)
        spread = cases["sigma"] + trust * 0.05 * cases["WIND_0"]
        forecast = stats.norm(cases["official"] + trust * shift, spread)
        return SimpleNamespace(trust=trust, forecast=forecast)


class LinearMap(KnownMap):
    """It moves the forecast by the sum of some named features, each 0 where it is missing."""

    def __init__(self, typical, **terms):
        super().__init__(ARCHETYPES | typical)
        self.terms = terms

    def features(self, cases):
        return pd.DataFrame({name: cases.eval(term) for name, term in self.terms.items()})

    def predict(self, cases, *, trust=None):
        forecast = stats.norm(cases["official"] + self.features(cases).sum(axis=1), cases["sigma"])
        return SimpleNamespace(trust=np.ones(len(cases)), forecast=forecast)


def one_case(**changes):
    usual = {name: values[0] for name, values in ARCHETYPES.items()}
    return pd.DataFrame({**usual, "lead": 24, "basin": "AL", **changes}, index=[7])


@pytest.fixture(scope="module")
def storm_map(maps):
    return maps.map(24, season=2099)


@pytest.fixture(scope="module")
def cases(season_cases):
    return season_cases.iloc[5::97]


@pytest.mark.parametrize(("shear", "kept"), [(30, 1), (60, 0.5)])
def test_pushes_are_the_shapley_values_at_the_cases_own_fade(shear, kept):
    case = one_case(WIND_0=100, official=120, SHDC_0=shear, RHMD_0=80, RSST_0=30)
    pushes = attribute(KnownMap(ARCHETYPES), case)
    # Humidity and sea temperature act only together, so they share their 4 kt equally.
    assert (pushes.centre.loc[7] / kept).to_dict() == pytest.approx(
        {
            "Current wind and its trend": 0,
            "Official forecast": 0,
            "Wind shear": -0.2 * (shear - 10),
            "Humidity": 2,
            "Sea temperature": 2,
            TYPICAL: -2,
        }
    )
    assert (pushes.spread.loc[7] / kept).tolist() == pytest.approx([2, 0, 0, 0, 0, 3])


@pytest.mark.parametrize(("aid", "push", "typical"), [(105, -14, -1), (np.nan, 0, 0)])
def test_guidance_pushes_by_its_gap_from_the_forecast_and_only_if_it_is_there(aid, push, typical):
    known = LinearMap({"aid_global": [47.0, 71.0]}, gap="aid_global - official")
    pushes = attribute(known, one_case(WIND_0=100, official=120, aid_global=aid))
    expected = {"Guidance": push, "Official forecast": 0, TYPICAL: typical}
    assert pushes.centre.loc[7].to_dict() == pytest.approx(expected)
    assert pushes.lacking.loc[7].to_dict() == {"Guidance": push == 0, "Official forecast": False}


def test_a_track_that_stays_at_sea_is_an_input_and_not_a_gap():
    track = {"landfall": [4.0, 8.0], "coast_24": [-50.0, -50.0]}
    known = LinearMap(track, land="-landfall + 0 * coast_24")
    at_sea, trackless = (one_case(landfall=np.nan, coast_24=km) for km in (900, np.nan))
    assert attribute(known, at_sea).centre.loc[7].tolist() == pytest.approx([6, -6])
    assert attribute(known, trackless).centre.loc[7].tolist() == pytest.approx([0, 0])


def test_a_new_predictor_is_a_group_of_its_own(monkeypatch):
    monkeypatch.setitem(PREDICTORS, "HEAT", Predictor("HEAT", "Ocean heat", "kJ", 1, 0, 300, True))
    pushes = attribute(LinearMap({"HEAT_0": [2.0, 4.0]}, heat="HEAT_0 + 0"), one_case(HEAT_0=10))
    assert pushes.centre.loc[7].to_dict() == pytest.approx({"Ocean heat": 7, TYPICAL: 3})


@given(wind=st.integers(15, 185), official=st.integers(10, 185))
def test_no_mix_has_a_forecast_farther_from_its_wind_than_its_sources(wind, official):
    known = KnownMap(ARCHETYPES)
    attribute(known, one_case(WIND_0=wind, official=official))
    mixes = pd.concat(known.asked)
    assert (mixes["official"] - mixes["WIND_0"]).max() <= max(official - wind, 5) + 1e-9
    assert (mixes["official"] / mixes["WIND_0"]).min() >= min(official / wind, 75 / 80) - 1e-9


@pytest.mark.parametrize(
    "changes",
    [{}, {"RHMD_0": np.nan}, {"WIND_0": np.nan}, {"SHDC_0": 70.0}, {"basin": "WP"}],
    ids=str,
)
def test_pushes_sum_to_the_correction_in_force(storm_map, cases, changes):
    changed = cases.assign(**changes)
    pushes, forecast = attribute(storm_map, changed), Prediction.of(storm_map, changed).forecast
    for shares, whole in (
        (pushes.centre, forecast.mean() - changed["official"]),
        (pushes.spread, forecast.std() - changed["sigma"]),
    ):
        assert shares.index.equals(changed.index)
        assert shares.to_numpy().sum(axis=1) == pytest.approx(whole.to_numpy(), abs=1e-5)


@pytest.mark.parametrize("recipe", ["paper", "paper-nonparametric"])
def test_the_papers_recipes_are_explained_by_the_inputs_that_they_take(cases, recipe):
    storm_map = MapSet.open(FORMAT_1 / recipe).map(24)
    few = cases[cases["basin"] == "AL"].tail(3)
    centre = attribute(storm_map, few).centre
    whole = Prediction.of(storm_map, few).forecast.mean() - few["official"].to_numpy()
    assert centre.sum(axis=1).to_numpy() == pytest.approx(whole, abs=1e-4)
    assert "Wind shear" in centre
    assert "Official forecast" not in centre


def test_a_case_that_is_not_corrected_has_no_pushes(storm_map, cases):
    pushes = attribute(storm_map, cases.assign(basin="WP"))
    assert pushes.centre.abs().to_numpy().max() < 1e-3


def test_a_case_gets_the_same_answer_in_any_company(storm_map, cases):
    alone, together = attribute(storm_map, cases.tail(1)), attribute(storm_map, cases)
    pd.testing.assert_frame_equal(alone.centre, together.centre.tail(1), atol=1e-4)


def test_no_cases_give_no_rows(storm_map, cases):
    assert attribute(storm_map, cases[:0]).centre.shape[0] == 0

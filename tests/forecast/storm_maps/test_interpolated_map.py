"""The map at 60 h, from those at 48 and 72 h."""

from dataclasses import replace

import numpy as np
import pytest

from ladar.errors import LadarError
from ladar.forecast.catalog import Catalog
from ladar.forecast.notebook import Storms
from ladar.forecast.outcomes import OUTCOMES
from ladar.forecast.prediction import Prediction
from ladar.forecast.storm_maps.map_set import MapSet
from tests.forecast.storm_maps.examples import LEVELS, STORED, cases_for

STORM = "AL572099"


@pytest.mark.parametrize("outcome", OUTCOMES, ids=str)
def test_it_has_cases_predictions_and_drafts(catalog, outcome):
    storms, options = Storms(catalog), {"lead": 60, "outcome": outcome.name}
    cases, rows = storms.cases(STORM, **options), storms.predict(STORM, **options)
    assert len(rows) > 10
    assert cases[["time", "official", "sigma"]].equals(rows[["time", "official", "sigma"]])
    drafted = storms.predict(STORM, time=rows["time"][3], draft={60: 150}, **options)
    assert drafted["official"].tolist() == [150]


def test_its_correction_is_like_its_neighbours(catalog):
    forecast = catalog.forecast(STORM)
    times = forecast.at(72).times

    def scores(lead):
        one = forecast.at(lead)
        said = (one.quantiles.T - one.prediction.official) / one.prediction.sigma
        return said.T[one.times.isin(times)]

    assert np.abs(scores(60) - (scores(48) + scores(72)) / 2).mean() < 0.1


def test_where_one_neighbour_cannot_judge_the_base_model_is_left_as_its_note_says(catalog):
    before, after = catalog.maps.map(48), replace(catalog.maps.map(72), basins=("EP",))
    storm_map = MapSet([before, after]).map(60)
    prediction = Prediction.of(storm_map, cases_for(storm_map, catalog.record.only(STORM)))
    assert all(
        note.endswith("The base model is left as it is.") for note in prediction.correction.note
    )
    np.testing.assert_allclose(prediction.forecast.ppf(LEVELS), prediction.base.ppf(LEVELS))


def test_one_neighbour_is_not_enough(catalog):
    with pytest.raises(LadarError, match="no map for a lead of 60 h, only for 48 h"):
        MapSet([catalog.maps.map(48)]).map(60)


@pytest.mark.parametrize(
    "folders",
    [
        ["format-1/default"] * 2,
        ["format-1/paper-nonparametric"] * 2,
        ["format-2"] * 2,
        ["format-1/paper", "format-2"],
    ],
    ids=" ".join,
)
def test_maps_of_earlier_formats_have_one_between_them(catalog, folders):
    """The stored examples are of 24 h, and stand in for both neighbours."""
    stored = (MapSet.open(STORED / folder).map(24) for folder in folders)
    maps = MapSet(replace(each, lead=lead) for each, lead in zip(stored, (48, 72), strict=True))
    rows = Storms(Catalog(catalog.record, maps, private=True)).predict(STORM, lead=[48, 60, 72])
    own = rows[rows["lead"] == 60]
    assert len(own) > 10
    assert (np.diff(own[["q05", "q25", "q50", "q75", "q95"]]) > 0).all()
    assert own["sigma"].between(*rows["sigma"].agg(["min", "max"])).all()

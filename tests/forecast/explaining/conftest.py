from types import SimpleNamespace

import pytest

from ladar.forecast.explaining import analogues, attribution
from ladar.forecast.prediction import Prediction
from tests.forecast.storm_maps.examples import cases_for


@pytest.fixture(scope="module")
def maps(catalog):
    return catalog.maps


@pytest.fixture(scope="module")
def season_cases(catalog):
    return cases_for(catalog.maps.map(24, season=2099), catalog.record)


@pytest.fixture(scope="module", autouse=True)
def _known_maps():
    """Let a map whose answers have a closed form give them itself."""

    def of(storm_map, cases, trust=None):
        if hasattr(storm_map, "predict"):
            return storm_map.predict(cases, trust=trust)
        return Prediction.of(storm_map, cases, trust)

    with pytest.MonkeyPatch.context() as patch:
        for module in (analogues, attribution):
            patch.setattr(module, "Prediction", SimpleNamespace(of=of))
        yield

"""Estimators that a release saved still open, and say what they said then."""

import json
from pathlib import Path

import numpy as np
import pandas as pd
import pytest
from scipy import stats

from ladar import Beta, Kumaraswamy, Tail, load
from ladar.errors import LadarError
from ladar.maps.estimators.loading import ESTIMATORS, FAMILIES

FOLDER = Path(__file__).parent / "stored_estimators"
NAMES = sorted(path.stem for path in FOLDER.glob("*.ladar"))
LEVELS = [[0.05, 0.5, 0.9]]


class Own(Kumaraswamy):
    pass


def opened(name):
    return load(FOLDER / f"{name}.ladar", family=Own() if name == "network-own-family" else None)


@pytest.mark.parametrize("name", NAMES)
def test_a_saved_estimator_says_what_it_said(name):
    said = json.loads((FOLDER / f"{name}.json").read_text(encoding="utf-8"))
    estimator, X = opened(name), said.pop("X")
    X = pd.DataFrame(X) if isinstance(X, dict) else X
    assert type(estimator).__name__ == said.pop("estimator")
    found = {
        "cdf": estimator.predict(X).cdf(LEVELS),
        "quantiles": estimator.reshape(X, stats.norm(10, 2)).ppf(LEVELS),
    }
    if "reading" in said:
        diagnosis = estimator.diagnose(X)
        assert diagnosis.reading.tolist() == said.pop("reading")
        found |= {"band": diagnosis.band(LEVELS), "trust": diagnosis.trust}
    for key, numbers in said.items():
        np.testing.assert_allclose(found[key], numbers, atol=1e-5, err_msg=key)


def test_every_estimator_and_family_that_can_be_saved_has_an_example():
    estimators = [opened(name) for name in NAMES]
    assert {type(each).__name__ for each in estimators} == set(ESTIMATORS)
    families = {type(each.get_params().get("family")).__name__ for each in estimators}
    assert families >= set(FAMILIES)


def test_parameters_come_back():
    parameters = opened("network-beta-tail").get_params()
    assert (parameters["family"], parameters["tail"]) == (Beta(), Tail("upper", 0.3))


def test_what_a_saved_estimator_refused_it_still_refuses():
    with pytest.raises(LadarError, match="without a measure of its noise"):
        opened("network-no-noise").diagnose([[0, 0]])
    with pytest.raises(LadarError, match="score needs base="):
        opened("network-score-needs-base").score([[0, 0]], [0.5])

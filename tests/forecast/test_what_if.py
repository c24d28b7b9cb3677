"""A what-if is a changed cycle."""

from dataclasses import replace

import numpy as np
import pytest

from ladar.forecast.catalog import Catalog
from ladar.forecast.outcomes import PEAK
from ladar.forecast.what_if import Scenario, lever_settings

STORM = "AL572099"


def changed(forecast, lead=24, **amounts):
    return forecast.of(Scenario(tuple(amounts.items())).apply(forecast.cycles, lead))


def test_a_what_if_gives_the_forecast_of_a_record_with_that_change(catalog):
    environment = catalog.record.environment
    sheared = replace(catalog.record, environment=environment.assign(SHDC=environment["SHDC"] + 10))
    real, expected = catalog.forecast(STORM), Catalog(sheared, catalog.maps, private=True)
    for given, one in zip(changed(real, shear=10), expected.forecast(STORM), strict=True):
        np.testing.assert_allclose(given.quantiles, one.quantiles, atol=1e-4)
        assert not np.allclose(given.quantiles, real.at(one.map.lead, one.map.outcome).quantiles)


@pytest.mark.parametrize("amount", [-20, 30])
def test_the_peaks_base_follows_the_current_wind(catalog, amount):
    one = changed(catalog.forecast(STORM), wind=amount).at(48, PEAK)
    soon = (one.current + one.read("advised_12")) // 10 * 5
    later = np.fmax.reduce([one.read(f"advised_{lead}") for lead in (12, 24, 36, 48)])
    assert one.prediction.official.tolist() == np.maximum(soon, later).tolist()


def test_guidance_moves_by_a_share_of_the_amount_on_the_way_to_the_lead(catalog):
    real = catalog.forecast(STORM)
    moved = changed(real, 48, guidance=20)
    for lead, amount in {12: 5, 24: 10, 48: 20, 72: 20}.items():
        before, after = (lever_settings(each.at(lead))["guidance"] for each in (real, moved))
        assert np.nanmedian(after - before) == pytest.approx(amount)

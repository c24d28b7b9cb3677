"""Frames, checked against the Kumaraswamy's closed form and against the table."""

from dataclasses import replace

import numpy as np
import pandas as pd
import pytest
from scipy import stats

from ladar.desk.catalog import Catalog
from ladar.desk.frames import ALPHAS
from ladar.desk.scenario import Scenario
from ladar.desk.scene import brief
from ladar.desk.view import View
from ladar.errors import LadarError
from ladar.storms.units import UNITS

VIEW = View(storm="AL572099")


def forecasts(catalog, view=VIEW):
    return [frame.forecast for frame in catalog.frames(view).frames if frame.forecast]


def test_frames_follow_from_the_tables_parameters(catalog):
    errors = catalog.frames(VIEW).errors
    rows = catalog.table(24, VIEW.storm).itertuples()
    for shown, row in zip(forecasts(catalog), rows, strict=True):
        base = stats.norm(row.official, row.sigma)
        z = base.cdf(row.official + errors)
        with np.errstate(all="ignore"):
            bend = row.a * row.b * z ** (row.a - 1) * (1 - z**row.a) ** (row.b - 1)
        q95 = base.ppf((1 - 0.05 ** (1 / row.b)) ** (1 / row.a))
        hurricane = (1 - base.cdf(62.5) ** row.a) ** row.b
        assert shown.pit == pytest.approx(1 - (1 - ALPHAS**row.a) ** row.b, abs=1e-9)
        assert shown.density == pytest.approx(bend * base.pdf(row.official + errors), abs=1e-6)
        assert shown.base_density == pytest.approx(base.pdf(row.official + errors))
        assert (shown.range.q95, row.q95) == pytest.approx((q95, q95))
        assert (shown.odds[1].reshaped, row.p_hurricane) == pytest.approx(
            (hurricane,) * 2, abs=1e-9
        )
        assert shown.odds[1].base == pytest.approx(base.sf(62.5))
        assert (shown.lds, shown.reading) == (pytest.approx(row.lds), row.reading)


def test_other_units_scale_the_winds_and_leave_the_odds(catalog):
    view = replace(VIEW, unit=UNITS["kmh"])
    knots, metric = forecasts(catalog)[10], forecasts(catalog, view)[10]
    assert metric.range.q50 == pytest.approx(knots.range.q50 * 1.852)
    assert [o.reshaped for o in metric.odds] == [o.reshaped for o in knots.odds]
    assert np.trapezoid(metric.density, catalog.frames(view).errors) == pytest.approx(1, abs=1e-3)
    assert "km/h" in metric.summary


def test_every_time_is_a_frame_and_one_without_a_case_says_why(catalog):
    frames = catalog.frames(VIEW).frames
    assert set(np.diff([frame.time for frame in frames])) == {pd.Timedelta(hours=6)}
    assert frames[-1].forecast is None
    assert "forecast" in frames[-1].summary


def test_the_fan_agrees_with_each_leads_own_frames(catalog):
    fan = catalog.frames(VIEW).frames[10].fan
    assert [each.lead for each in fan] == [12, 24, 36, 48, 72]
    for each in fan:
        assert catalog.frames(replace(VIEW, lead=each.lead)).frames[10].forecast.range == each


def test_a_what_if_stands_beside_the_real_forecast(catalog):
    scenario = Scenario((("official", 20), ("shear", 10)))
    storm = catalog.frames(replace(VIEW, scenario=scenario))
    frame = storm.frames[10]
    assert frame.forecast.range == catalog.frames(VIEW).frames[10].forecast.range
    assert frame.what_if.range.official == frame.forecast.range.official + 20
    assert storm.errors[frame.what_if.base_density.argmax()] == pytest.approx(20, abs=1)
    assert storm.hypothesis == "official forecast +20 kt, shear +10 kt"
    table = catalog.table(24, VIEW.storm, scenario)
    assert table["note"].str.startswith("Hypothetical").all()
    assert not table["scored"].any()


def test_weakening_is_marked_from_the_peak_once_it_is_known(catalog):
    series = catalog.frames(VIEW).series
    marked = series[series["weakening"] >= 0]
    wind = series["wind"].to_numpy()
    assert len(marked) >= 3
    assert (wind[marked["weakening"]] - wind[marked["weakening"] - 4] <= -30).all()
    assert (marked["weakening"] >= marked.index).all()
    assert wind[marked.index[0]] > wind[marked.index[0] + 1]


def test_with_the_outcome_hidden_limits_and_table_ignore_the_future(catalog):
    now = catalog.frames(VIEW).frames[12].time
    view = replace(VIEW, time=now, hide_outcome=True)
    track, environment = catalog.record.track.copy(), catalog.record.environment.copy()
    track.loc[(track["storm"] == VIEW.storm) & (track["time"] > now), ["wind", "lat"]] = 180, 60
    environment.loc[(environment["storm"] == VIEW.storm) & (environment["time"] > now), "U200"] = 99
    other = Catalog(
        replace(catalog.record, track=track, environment=environment), catalog.maps, private=True
    )
    real, altered = brief(catalog, view), brief(other, view)
    assert real.limits[:13] == altered.limits[:13]
    assert real.limits[-1] != altered.limits[-1]
    assert real.cloud.y_span == altered.cloud.y_span
    pd.testing.assert_frame_equal(real.table, altered.table)
    assert real.table["observed"].tail(4).isna().all()


def test_an_unknown_storm_time_or_lead_is_explained(catalog):
    with pytest.raises(LadarError, match="no storm 'AL011900'"):
        brief(catalog, View(storm="AL011900"))
    with pytest.raises(LadarError, match="no frame at 2000010100: it runs"):
        brief(catalog, replace(VIEW, time=pd.Timestamp("2000-01-01")))
    with pytest.raises(LadarError, match="no map for a lead of 30 h, only for 12, 24"):
        brief(catalog, replace(VIEW, lead=30))


def test_sebastien(record_folder):
    storm = Catalog.open(record_folder).frames(View())
    frame = storm.frames[storm.index(pd.Timestamp("2019-11-21 12:00"))]
    assert (storm.storm.title, storm.storm.role) == ("Sebastien 2019", "test")
    assert (frame.forecast.current, frame.forecast.range.official, frame.error) == (50, 70, -20)
    assert storm.sigma == pytest.approx(12.07, abs=0.005)


@pytest.mark.parametrize("hide", [False, True])
def test_the_gaps_scale_holds_every_curve(catalog, hide):
    shown = brief(catalog, replace(VIEW, hide_outcome=hide, scenario=Scenario((("official", 30),))))
    for frame, limits in zip(shown.storm.frames, shown.limits, strict=True):
        for forecast in filter(None, (frame.forecast, frame.what_if)):
            assert abs(forecast.pit - ALPHAS).max() < limits.gap[1]

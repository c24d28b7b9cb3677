"""Frames, checked against the family's closed form and against the table."""

from dataclasses import replace

import numpy as np
import pandas as pd
import pytest
from scipy import stats

from ladar.desk.frames import ALPHAS
from ladar.desk.framing import storm_frames
from ladar.desk.view import View
from ladar.errors import LadarError
from ladar.forecast.catalog import Catalog
from ladar.forecast.draft import Draft
from ladar.forecast.outcomes import PEAK, WIND
from ladar.forecast.skill import Skill
from ladar.forecast.table import forecast_table
from ladar.storms.leads import LEADS
from ladar.storms.units import UNITS
from tests.forecast import closed_form

VIEW = View(storm="AL572099")
CUTS = np.array([32.5, 62.5, 82.5, 97.5, 112.5, 137.5])  # under each category's first 5 kt step


def forecasts(catalog, view=VIEW):
    return [frame.forecast for frame in storm_frames(catalog, view).frames if frame.forecast]


def test_frames_follow_from_the_tables_parameters(catalog):
    errors = storm_frames(catalog, VIEW).errors
    rows = forecast_table(catalog, [24], VIEW.storm).itertuples()
    for shown, row in zip(forecasts(catalog), rows, strict=True):
        base, winds, span = stats.norm(row.official, row.sigma), row.official + errors, shown.range
        slope = (closed_form.cdf(row, winds + 1e-4) - closed_form.cdf(row, winds - 1e-4)) / 2e-4
        levels = np.array([0.05, 0.25, 0.5, 0.75, 0.95])
        quantiles = closed_form.ppf(row, levels)
        assert shown.pit == pytest.approx(closed_form.cdf(row, base.ppf(ALPHAS)), abs=1e-9)
        assert shown.density == pytest.approx(slope, abs=1e-6)
        assert shown.base_density == pytest.approx(base.pdf(winds))
        assert [span.q05, span.q25, span.q50, span.q75, span.q95] == pytest.approx(
            quantiles.clip(min=0)
        )
        assert (
            pytest.approx(
                np.array([base.ppf(levels) - row.official, quantiles - row.official, levels])
            )
            == shown.arrows.T
        )
        assert span.chances == pytest.approx(1 - closed_form.cdf(row, CUTS), abs=1e-9)
        assert shown.weaker == pytest.approx(closed_form.cdf(row, row.official - 2.5))
        assert shown.stronger == pytest.approx(1 - closed_form.cdf(row, row.official + 2.5))
        odds = {each.key: (each.base, each.reshaped) for each in shown.odds}
        assert odds["hurricane"] == pytest.approx((row.base_p_cat1, row.p_hurricane))
        assert odds["ri30"] == pytest.approx((row.base_p_ri, row.p_ri))
        assert odds["rw"] == pytest.approx((row.base_p_rw, row.p_rw))
        assert (shown.lds, shown.reading) == (pytest.approx(row.lds), row.reading)
        assert (span.valid, span.had, shown.current) == (row.valid, row.had, row.wind)


def test_no_range_goes_under_nothing_and_the_band_holds_its_curve(catalog):
    view = replace(VIEW, lead=120, draft=Draft.parse("120:10"))
    storm = storm_frames(catalog, view)
    assert storm.frames[storm.index(None)].forecast.range.q05 == 0
    for shown in forecasts(catalog):
        assert (np.diff([shown.pit_low, shown.pit, shown.pit_high], axis=0) >= -1e-9).all()
        assert (shown.pit_low < shown.pit_high).any()


def test_a_correction_that_is_faded_at_all_is_not_judged(catalog):
    record = catalog.record.only(VIEW.storm)
    shear = np.linspace(20, 90, len(record.environment))
    sheared = replace(catalog.record, environment=record.environment.assign(SHDC=shear))
    other = Catalog(sheared, catalog.maps, private=True)
    trust = other.forecast(VIEW.storm).at(24).prediction.trust
    assert ((trust > 0) & (trust < 1)).any()
    assert [each.range.judged for each in forecasts(other)] == (trust == 1).tolist()


def test_ranges_and_rows_carry_a_tail_that_failed_its_verification(catalog, monkeypatch):
    failed = catalog.forecast(VIEW.storm).at(96).map.version
    monkeypatch.setattr(
        "ladar.forecast.skill.skill", lambda version, *_: Skill(understates=version == failed)
    )
    catalog = Catalog(catalog.record, catalog.maps, private=True)
    frame = storm_frames(catalog, VIEW).frames[10]
    rows = forecast_table(catalog, LEADS, VIEW.storm, time=frame.time)
    assert [each.lead for each in frame.fan if each.understates] == [96]
    assert rows.loc[rows["understates"], "lead"].tolist() == [96]


def test_other_units_scale_the_winds_and_leave_the_odds(catalog):
    view = replace(VIEW, unit=UNITS["kmh"])
    knots, metric = (storm_frames(catalog, each).frames[10] for each in (VIEW, view))
    for one, other in zip(knots.fan + knots.peaks, metric.fan + metric.peaks, strict=True):
        assert (other.official, other.q95) == pytest.approx((one.official * 1.852, one.q95 * 1.852))
        assert other.chances == one.chances
    assert metric.official.winds == pytest.approx(knots.official.winds * 1.852)
    assert metric.aids[0].values == pytest.approx(knots.aids[0].values * 1.852)
    assert (metric.observed, metric.forecast.current) == pytest.approx(
        (knots.observed * 1.852, knots.forecast.current * 1.852)
    )
    assert [o.reshaped for o in metric.odds] == [o.reshaped for o in knots.odds]
    area = np.trapezoid(metric.forecast.density, storm_frames(catalog, view).errors)
    assert area == pytest.approx(1, abs=2e-3)
    assert "km/h" in metric.summary
    assert " kt" not in metric.summary + metric.status


def test_every_time_is_a_frame_and_one_without_a_case_says_why(catalog):
    frames = storm_frames(catalog, VIEW).frames
    assert set(np.diff([frame.time for frame in frames])) == {pd.Timedelta(hours=6)}
    assert frames[-1].forecast is None
    assert "forecast" in frames[-1].summary


@pytest.mark.parametrize("outcome", [WIND, PEAK])
def test_each_leads_range_is_that_of_its_own_frames_and_of_the_table(catalog, outcome):
    frame = storm_frames(catalog, VIEW).frames[10]
    rows = forecast_table(catalog, LEADS, VIEW.storm, outcome=outcome, time=frame.time)
    assert tuple(each.lead for each in frame.ranges(outcome)) == LEADS
    for each, row in zip(frame.ranges(outcome), rows.itertuples(), strict=True):
        assert (each.official, each.q25, each.q50, each.q95, each.chances[3]) == pytest.approx(
            (row.official, row.q25, row.q50, row.q95, row.p_cat3)
        )
    own = storm_frames(catalog, replace(VIEW, lead=72, outcome=outcome)).frames[10]
    assert own.forecast.range == frame.ranges(outcome)[LEADS.index(72)]


@pytest.mark.parametrize("storm", ["AL552099", "AL572099", "EP602099"])
def test_the_odds_of_the_peak_never_fall_with_the_lead(catalog, storm):
    frames = [frame for frame in storm_frames(catalog, View(storm=storm)).frames if frame.peaks]
    assert len(frames) > 5
    for frame in frames:
        rising = [(each.q05, each.q50, each.q95, *each.chances) for each in frame.peaks]
        assert (np.diff(rising, axis=0) >= -1e-9).all()


def test_the_peak_that_came_counts_the_rows_between_synoptic_times(catalog):
    record = catalog.record.only("AL552099")
    winds = pd.concat([record.track, record.landfalls]).set_index("time")["wind"]
    frames = storm_frames(catalog, View(storm="AL552099", outcome=PEAK)).frames
    for frame in filter(lambda frame: frame.forecast, frames):
        within = (winds.index > frame.time) & (winds.index <= frame.valid)
        assert frame.observed == winds[within].max()


def test_weakening_is_marked_from_the_peak_once_it_is_known(catalog):
    series = storm_frames(catalog, VIEW).series
    marked = series[series["weakening"] >= 0]
    wind = series["wind"].to_numpy()
    assert len(marked) >= 3
    assert (wind[marked["weakening"]] - wind[marked["weakening"] - 4] <= -30).all()
    assert (marked["weakening"] >= marked.index).all()
    assert wind[marked.index[0]] > wind[marked.index[0] + 1]


def test_what_was_known_at_a_frame_does_not_depend_on_what_came_after(catalog):
    storm = storm_frames(catalog, View(storm="AL552099"))
    index = int(storm.series["time"].searchsorted(storm.landfalls["time"].iloc[1])) - 1
    now, record = storm.frames[index].time, catalog.record

    def altered(table, **values):
        is_later = (table["storm"] == "AL552099") & (table["time"] > now)
        return table.assign(**{name: table[name].mask(is_later, v) for name, v in values.items()})

    other = replace(
        record,
        track=altered(record.track, wind=180.0, lat=60.0),
        environment=altered(record.environment, SHDC=70.0),
        aids=altered(record.aids, wind=20.0),
    )
    changed = storm_frames(Catalog(other, catalog.maps, private=True), View(storm="AL552099"))
    assert not changed.series.equals(storm.series)
    real, known = storm.known_at(index), changed.known_at(index)
    pd.testing.assert_frame_equal(real.series, known.series)
    assert [(f.summary, f.fan, f.peaks) for f in real.frames] == [
        (f.summary, f.fan, f.peaks) for f in known.frames
    ]
    assert np.isnan([frame.observed for frame in real.frames[-5:]]).tolist() == [False] + [True] * 4
    assert len(real.landfalls) == 1


def test_an_unknown_storm_time_or_lead_is_explained(catalog):
    with pytest.raises(LadarError, match="no storm 'AL011900'"):
        storm_frames(catalog, View(storm="AL011900"))
    with pytest.raises(LadarError, match="no frame at 2000010100: it runs"):
        storm_frames(catalog, VIEW).index(pd.Timestamp("2000-01-01"))
    with pytest.raises(LadarError, match="no map for a lead of 30 h, only for 12, 24"):
        storm_frames(catalog, replace(VIEW, lead=30))


def test_sebastien(real_catalog):
    storm = storm_frames(real_catalog, View())
    frame = storm.frames[storm.index(pd.Timestamp("2019-11-21 12:00"))]
    assert (storm.storm.title, storm.storm.role) == ("Sebastien 2019", "test")
    assert (frame.forecast.current, frame.forecast.range.official, frame.error) == (50, 70, -20)
    assert storm.sigma == pytest.approx(12.13, abs=0.005)

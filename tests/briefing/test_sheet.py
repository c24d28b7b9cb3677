"""What a sheet says and draws."""

from dataclasses import replace

import numpy as np
import pandas as pd
import pytest

from ladar import palette
from ladar.briefing import PANELS, render
from ladar.briefing.pin import pinned_case
from ladar.briefing.sheet import Sheet
from ladar.desk.catalog import Catalog
from ladar.desk.frames import ALPHAS, CREDIT
from ladar.desk.scenario import LEVERS, Scenario
from ladar.desk.scene import brief
from ladar.desk.view import Axis, Filters, View
from ladar.storms.odds import percent
from ladar.storms.times import spoken
from ladar.storms.units import UNITS
from tests.simulated import storm_files, write_files

DAY = pd.Timedelta(hours=24)


def with_storm(briefing, **changes):
    storm = replace(briefing.storm.storm, **changes)
    return replace(briefing, storm=replace(briefing.storm, storm=storm))


def with_frame(briefing, **changes):
    frames = list(briefing.storm.frames)
    frames[briefing.index] = replace(briefing.frame, **changes)
    return replace(briefing, storm=replace(briefing.storm, frames=tuple(frames)))


def unshuffled(briefing):
    cases = briefing.cloud.cases.sort_values(["storm", "time"])
    return replace(briefing, cloud=replace(briefing.cloud, cases=cases))


def lines(briefing, panel, colour):
    sheet = Sheet(briefing, panel, pixels=640)
    sheet.show(briefing)
    return [line.get_xydata() for line in sheet.figure.axes[0].lines if line.get_color() == colour]


@pytest.mark.parametrize("panel", [None, *PANELS])
def test_every_export_says_what_it_is(season, briefing, words, panel):
    text = words(briefing, panel)
    for phrase in (
        briefing.storm.storm.title,
        briefing.frame.status,
        briefing.frame.summary,
        "Winds in kt",
        season.map(24).version,
        "Not an official forecast",
        "Simulated storm: not real data",
    ):
        assert phrase in text
    assert "NOAA" not in text


def test_a_real_storm_carries_the_credit_and_its_role(briefing, words):
    text = words(with_storm(briefing, role="calibration"), "pit")
    assert CREDIT in text
    assert "Calibration storm" in text


def test_the_sheet_follows_the_view(season, view, words):
    chosen = replace(
        view,
        lead=48,
        unit=UNITS["mph"],
        x=Axis("RSST", 6),
        filters=replace(view.filters, basin="EP"),
        predictors=("D200", "DTL", "WIND", "LAT"),
        threshold=100,
        arrows=True,
    )
    shown = brief(season, chosen)
    text = words(shown)
    assert "Sea temperature at t−6 h (°C)" in text
    assert shown.cloud.label in text
    assert "Distance to land (DTL, km)" in text
    assert "Odds at t+48 h" in text
    assert "5% 25% 50% 75% 95%" in text
    assert " kt" not in text
    for odds in shown.frame.forecast.odds:
        assert f"{odds.label} {percent(odds.base)} {percent(odds.reshaped)}" in text


def test_the_curves_are_those_of_the_map(season, view, briefing):
    cases = season.cases(24, view.storm)
    case = cases[cases["time"] == view.time]
    prediction = season.map(24).predict(case)
    [pit] = lines(briefing, "pit", palette.RESHAPED)
    assert pit[:, 1] == pytest.approx(1 - (1 - ALPHAS ** prediction.a[0]) ** prediction.b[0])
    [density] = lines(briefing, "pdf", palette.RESHAPED)
    assert np.trapezoid(density[:, 1], density[:, 0]) == pytest.approx(100, abs=0.5)
    [error] = lines(briefing, "pdf", palette.OBSERVED)
    assert error[0, 0] == (case["observed"] - case["official"]).item()
    outer, _ = lines(briefing, "intensity", palette.RESHAPED)
    assert outer[:, 0] == pytest.approx(briefing.index / 4 + 1)
    assert outer[:, 1] == pytest.approx(prediction.forecast.ppf(np.array([[0.05, 0.95]]))[0])


@pytest.mark.parametrize("panel", ["track", "odds"])
def test_a_what_if_is_marked_even_where_it_changes_nothing(season, view, words, panel):
    shown = brief(season, replace(view, scenario=Scenario((("official", -20.0),))))
    assert "HYPOTHETICAL: official forecast −20 kt" in words(shown, panel)
    [changed] = lines(shown, "pdf", palette.WHAT_IF)
    assert changed[:, 1] == pytest.approx(shown.frame.what_if.density * 100)


def test_a_pinned_case_is_named_and_drawn(season, view, words):
    shown = brief(season, replace(view, pin=(view.storm, view.time - DAY)))
    earlier = shown.storm.frames[shown.index - 4]
    winds, text = earlier.forecast.range, words(shown, "pit")
    assert f"Pinned: {shown.storm.storm.title} (simulated storm), {spoken(earlier.time)}" in text
    assert f"{earlier.forecast.lds:.4f}). 90% range {winds.q05:.0f}–{winds.q95:.0f} kt" in text
    [pinned] = lines(shown, "pit", palette.PINNED)
    assert pinned[:, 1] == pytest.approx(earlier.forecast.pit)


def test_a_replay_with_the_outcome_hidden_shows_a_pin_only_once_it_is_past(season, view):
    shown = brief(season, replace(view, hide_outcome=True, pin=(view.storm, view.time)))
    assert pinned_case(shown)[1].time == view.time
    assert pinned_case(replace(shown, index=shown.index - 1)) is None


def test_notes_guidance_and_provisional_outcomes_are_shown(briefing, words):
    forecast = briefing.frame.forecast
    odds = replace(forecast.odds[3], guidance=(("SHIPS-RII", 0.37), ("DTOPS", 0.12)))
    forecast = replace(forecast, note="The bulletin is missing.", odds=(odds,), reading="unknown")
    text = words(with_frame(briefing, forecast=forecast, provisional=True))
    assert "The bulletin is missing." in text
    assert "SHIPS-RII 37% · DTOPS 12%" in text
    assert "Provisional at t+24 h" in text
    assert "Observed at" not in text
    assert "LDS unknown" in text


@pytest.mark.parametrize(("panel", "lead"), [(None, 12), (None, 24), ("odds", 12)])
def test_nothing_is_cut_short_on_the_most_crowded_sheet(season, view, words, panel, lead):
    everything = Scenario(tuple((key, -lever.reach) for key, lever in LEVERS.items()))
    crowded = replace(
        view,
        lead=lead,
        unit=UNITS["kmh"],
        x=Axis("D200", 12),
        y=Axis("SHRD", 12),
        scenario=everything,
        pin=(view.storm, view.time - DAY),
        threshold=120,
        filters=Filters("EP", "all", "cat12", "ri"),
    )
    assert "…" not in words(brief(season, crowded), panel)


def test_a_time_without_a_case_says_why(briefing, words):
    last = replace(briefing, index=len(briefing.storm.frames) - 1)
    text = words(last)
    assert "no official 24 h forecast" in text
    assert text.count("No case at this time") == 3


def test_markup_and_dollars_in_a_name_stay_text(briefing, words):
    text = words(with_storm(briefing, name="<b>$\\x$&\x00</b>"), "odds")
    assert "<b>$\\x$& </b> 2099" in text


def test_with_the_outcome_hidden_another_future_gives_the_same_sheet(season, view):
    """The storm goes on to be far weaker, somewhere else, and dies after 36 hours."""

    def rewritten(table, **shifts):
        later = (table["storm"] == view.storm) & (table["time"] > view.time)
        changed = table.assign(**{name: table[name] + later * by for name, by in shifts.items()})
        return changed[~later | (table["time"] <= view.time + 1.5 * DAY)]

    record = season.record
    forecasts = rewritten(record.forecasts, official=30)
    valid = forecasts["time"] + pd.to_timedelta(forecasts["lead"], unit="h")
    pending = (forecasts["storm"] == view.storm) & (valid > view.time)
    other = replace(
        record,
        track=rewritten(record.track, wind=-45, lat=20, lon=-30),
        environment=rewritten(record.environment, SHDC=60, U200=90, RSST=-9),
        issued=rewritten(record.issued, wind=-45),
        forecasts=forecasts.assign(error=forecasts["error"] - 45 * pending),
        fingerprint="another future",
    )
    catalogs = season, Catalog(other, season.maps)

    def exports(chosen, extension):
        return {render(unshuffled(brief(each, chosen)), extension) for each in catalogs}

    hidden = replace(view, hide_outcome=True)
    assert len(exports(hidden, "png")) == len(exports(hidden, "csv")) == 1
    assert len(exports(view, "png")) == 2


@pytest.mark.parametrize(
    ("storm", "time", "expected"),
    [("AL202019", "2019-11-21 12:00", "Observed −20 kt"), ("EP072014", "2014-08-07 06:00", "180°")],
)
def test_real_storms(record_folder, words, storm, time, expected):
    shown = brief(Catalog.open(record_folder), View(storm=storm, time=pd.Timestamp(time)))
    assert expected in words(shown)


def test_a_scatter_without_the_record_says_so(tmp_path, words):
    alone = Catalog.open(write_files(tmp_path, storm_files()))
    on_shear = View(x=Axis("SHDC", 12), y=Axis("SHDC", 0))
    assert "Past cases need the record" in words(brief(alone, on_shear), "scatter")


def test_a_live_storm_shows_the_bulletins_own_odds(samples_folder, words):
    text = words(brief(Catalog.open(samples_folder / "live-AL022026"), View()))
    assert "Live storm" in text
    assert "SHIPS-RII" in text


def test_a_what_if_that_cannot_be_judged_is_not_drawn_as_a_good_fit(season, view):
    shown = brief(season, replace(view, scenario=Scenario((("shear", 5),))))
    faded = with_frame(shown, what_if=replace(shown.frame.what_if, reading="unknown"))
    assert [len(lines(each, "pit", palette.WHAT_IF)) for each in (shown, faded)] == [1, 0]


def test_a_case_that_the_scatter_cannot_show_is_said_to_be_missing(briefing, words):
    storm = replace(briefing.storm, inputs=briefing.storm.inputs.assign(U200_0=np.nan))
    assert "it has no U200" in words(replace(briefing, storm=storm), "scatter")
    assert "it has no" not in words(briefing, "scatter")

"""What the slide, the sheet and a lone panel say."""

import re
from dataclasses import replace

import pandas as pd
import pytest

from ladar.briefing.exporting import export, layouts
from ladar.desk import wording
from ladar.desk.frames import CREDIT
from ladar.desk.panels.listing import PANELS
from ladar.desk.panels.marks import Label, Picture, Plot, Scale
from ladar.desk.panels.panel import Panel
from ladar.desk.scene import set_stage
from ladar.desk.view import Axis, Filters, View
from ladar.forecast.catalog import Catalog
from ladar.forecast.draft import Draft
from ladar.forecast.outcomes import WIND
from ladar.forecast.what_if import LEVERS, Scenario
from ladar.storms.times import spoken
from ladar.storms.units import UNITS

DAY = pd.Timedelta(hours=24)


def with_storm(scene, **changes):
    return replace(scene, storm=replace(scene.storm, storm=replace(scene.storm.storm, **changes)))


def with_frame(scene, **changes):
    frames = list(scene.storm.frames)
    frames[scene.index] = replace(scene.frame, **changes)
    return replace(scene, storm=replace(scene.storm, frames=tuple(frames)), memory={})


@pytest.mark.parametrize("layout", [name for name in layouts() if name != "slide"])
def test_every_export_says_what_it_is(catalog, stage, words, layout):
    scene = stage.scene()
    text = words(scene, layout)
    for phrase in (
        scene.storm.storm.title,
        scene.frame.status,
        scene.frame.summary,
        wording.what_changed(scene.frame, 24, scene.storm.unit),
        wording.inputs_used(scene.frame.forecast).partition(".")[0],
        catalog.forecast(scene.storm.storm.id).at(24).map.version,
        WIND.words.condition,
        "Not an official forecast",
        "Simulated storm: not real data",
    ):
        assert phrase in text
    assert "NOAA" not in text
    assert "…" not in text


def test_a_new_panel_needs_only_its_place_in_the_list(stage, words, monkeypatch):
    picture = Picture(Scale((0, 1)), [Plot(Scale((0, 1)), [Label(0.5, 0.5, "Here it is")])])
    monkeypatch.setitem(PANELS, "spread", Panel("spread", "Spread", lambda scene: picture))
    assert layouts()["spread"] == "Spread"
    assert "Here it is" in words(stage.scene(), "spread")
    sheet = words(stage.scene())
    assert all(phrase in sheet for phrase in ("Here it is", *(p.title for p in PANELS.values())))


def test_a_real_storm_carries_the_credit_and_its_role(stage, words):
    text = words(with_storm(stage.scene(), role="calibration"), "pit")
    assert CREDIT in text
    assert "Calibration storm" in text


def test_the_sheet_follows_the_view(catalog, view, words):
    chosen = replace(view, lead=48, unit=UNITS["mph"], x=Axis("RSST", 6), threshold=100)
    scene = set_stage(catalog, chosen).scene()
    text = words(scene)
    assert "Sea temperature at t−6 h (°C)" in text
    assert " kt" not in text
    for odds in scene.frame.odds:
        assert f"{odds.label} {wording.percent(odds.base)} {wording.percent(odds.reshaped)}" in text


def test_a_gain_within_noise_is_said(stage, words):
    scene = stage.scene()
    answer = replace(scene.frame.forecast, range=replace(scene.frame.forecast.range, gain="noise"))
    summary = wording.summarise(scene.frame, answer, WIND, scene.storm.unit)
    doubted = with_frame(scene, forecast=replace(answer, summary=summary))
    assert "gain over the usual errors is within noise" in words(doubted, "pit")


@pytest.mark.parametrize("layout", ["slide", "track"])
def test_a_draft_and_a_what_if_are_marked_on_any_layout(catalog, view, words, layout):
    changed = replace(view, draft=Draft.parse("12:55,24:60"), scenario=Scenario((("shear", 5),)))
    text = words(set_stage(catalog, changed).scene(), layout)
    for phrase in ("DRAFT", "not an official forecast", "HYPOTHETICAL", "What if: "):
        assert phrase in text


def test_a_pinned_case_is_named(catalog, view, words):
    scene = set_stage(catalog, replace(view, pin=(view.storm, view.time - DAY))).scene()
    earlier = scene.storm.frames[scene.index - 4]
    winds, text = earlier.forecast.range, words(scene, "pit")
    assert f"Pinned: {scene.storm.storm.title} (simulated storm), {spoken(earlier.time)}" in text
    assert f"90% range {winds.q05:.0f}–{winds.q95:.0f} kt" in text


def test_a_long_note_is_never_cut_short(stage, words):
    scene, note = stage.scene(), " ".join(f"Note {number} on the inputs." for number in range(30))
    noted = with_frame(scene, forecast=replace(scene.frame.forecast, note=note))
    assert note in words(noted, "slide")


def test_nothing_is_cut_short_on_the_most_crowded_sheet(catalog, view, words):
    crowded = replace(
        view,
        unit=UNITS["kmh"],
        x=Axis("D200", 12),
        y=Axis("SHRD", 12),
        scenario=Scenario(tuple((key, -lever.reach) for key, lever in LEVERS.items())),
        pin=(view.storm, view.time - DAY),
        threshold=120,
        filters=Filters("EP", "all", "cat12", "ri"),
    )
    assert "…" not in words(set_stage(catalog, crowded).scene())


@pytest.mark.parametrize("layout", ["slide", "sheet"])
def test_a_time_without_a_case_says_why(stage, words, layout):
    last = stage.scene(len(stage.storm.frames) - 1)
    assert last.frame.forecast is None
    assert last.frame.gap in words(last, layout)


def test_a_live_storm_says_when_a_later_time_has_no_case_and_how_old_it_is(stage, words):
    last = max(index for index, frame in enumerate(stage.storm.frames) if frame.forecast)
    text = words(with_storm(stage.scene(last), role="live"), "slide")
    dated = wording.Brief(stage.storm, last).clock.dated
    assert f"A later time, {dated(stage.storm.frames[-1].time)}, has no forecast" in text
    issued = dated(stage.scene(last).frame.official.issued)
    assert re.search(rf"Drawn .{{10,20}} [\d:]{{5}} UTC, from the advisory of {issued}", text)


def test_markup_and_dollars_in_a_name_stay_text(stage, words):
    assert "<b>$\\x$& </b> 2099" in words(
        with_storm(stage.scene(), name="<b>$\\x$&\x00</b>"), "odds"
    )


def test_with_the_outcome_hidden_another_future_gives_the_same_files(catalog, view):
    """The storm goes on to be far weaker, somewhere else, and dies after 36 hours."""

    def rewritten(table, **shifts):
        later = (table["storm"] == view.storm) & (table["time"] > view.time)
        changed = table.assign(**{name: table[name] + later * by for name, by in shifts.items()})
        return changed[~later | (table["time"] <= view.time + 1.5 * DAY)]

    record = catalog.record
    forecasts = rewritten(record.forecasts, official=30)
    valid = forecasts["time"] + pd.to_timedelta(forecasts["lead"], unit="h")
    pending = (forecasts["storm"] == view.storm) & (valid > view.time)
    other = replace(
        record,
        track=rewritten(record.track, wind=-45, lat=20, lon=-30),
        environment=rewritten(record.environment, SHDC=60, U200=90, RSST=-9),
        issued=rewritten(record.issued, wind=-45),
        forecasts=forecasts.assign(error=forecasts["error"] - 45 * pending),
        **{name: rewritten(getattr(record, name)) for name in ("advisories", "aids", "landfalls")},
        fingerprint="another future",
    )
    catalogs = catalog, Catalog(other, catalog.maps)

    def exports(chosen, extension, layout="sheet"):
        return {
            export(each, chosen, extension, layout=layout, every_lead=True) for each in catalogs
        }

    hidden = replace(view, hide_outcome=True)
    assert len(exports(hidden, "png")) == len(exports(hidden, "csv")) == 1
    assert len(exports(view, "png", "intensity")) == 2


def test_michaels_slide_on_the_day_of_landfall_is_no_all_clear(record_folder, words):
    view = View(storm="AL142018", time=pd.Timestamp("2018-10-10 12:00"))
    text = words(set_stage(Catalog.open(record_folder), view).scene(), "slide")
    assert "Landfall in Florida is near certain" in text
    assert re.search(r"at least 1[3-9]\d kt \(category [45]\) at landfall in Florida", text)


def test_a_live_storm_shows_the_bulletins_own_odds(samples_folder, words):
    text = words(set_stage(Catalog.open(samples_folder / "live-AL022026"), View()).scene())
    assert "Live storm" in text
    assert "SHIPS-RII" in text

"""The Landfall panel, against the table of `ladar landfall`."""

from dataclasses import replace

import pandas as pd
import pytest

from ladar.desk import wording
from ladar.desk.framing import storm_frames
from ladar.desk.panels import landfall
from ladar.desk.view import View
from ladar.forecast.draft import Draft
from ladar.forecast.landfall.table import CAVEAT, NO_TRACK, landfall_table
from ladar.forecast.what_if import Scenario
from ladar.geography.places import find_place, place_at
from ladar.geography.regions import regions
from ladar.storms.units import UNITS
from tests.desk.wording.made_up import a_risk, some_risks

NOW = pd.Timestamp("2099-09-02 12:00")  # a day before a forecast landfall


def rows(scene):
    table = landfall.draw(scene).table
    return [*table.rows, *table.extra]


def with_risks(scene, risks):
    frames = list(scene.storm.frames)
    frames[scene.index] = replace(scene.frame, risks=risks, strikes=None)
    return replace(scene, storm=replace(scene.storm, frames=tuple(frames)))


@pytest.mark.parametrize("draft", [None, Draft.parse("12:120,48:140")])
@pytest.mark.parametrize("is_place", [False, True])
def test_the_rows_are_the_numbers_of_the_command(catalog, stage, draft, is_place):
    place = place_at(*stage(time=NOW).scene().frame.risks.coasts[0].middle) if is_place else None
    scene = stage(time=NOW, draft=draft, place=place, unit=UNITS["mph"]).scene()
    table = landfall_table(catalog, [120], "AL552099", time=NOW, draft=draft, place=place)
    listed, shown = table[table["coast"] != "any"], {row.key: row for row in rows(scene)}
    assert len(listed)
    for each in listed.itertuples():
        low, median, high = (UNITS["mph"].say(w)[:-4] for w in (each.q05, each.q50, each.q95))
        row = shown[each.coast]
        assert row.cells[1:4] == [wording.percent(each.p_landfall), median, f"{low}–{high}"]
        assert f"{row.cells[7]}%" == wording.percent(each.p_cat3)
        assert f"({each.time_05:%a %H}" in row.note
        assert f"{each.time_95:%H} UTC)" in row.note
        if not draft and pd.notna(each.observed):
            came = f"observed {each.observed_time:%a %H} UTC, {UNITS['mph'].say(each.observed)}"
            assert row.note.endswith(came)
    assert landfall.draw(scene).table.note.endswith(CAVEAT)


def test_what_happened_is_shown_unless_the_outcome_is_hidden(stage):
    shown, hidden = (stage(time=NOW, hide_outcome=each).scene() for each in (False, True))
    assert "observed" in repr(landfall.draw(shown)).lower()
    assert "observed" not in repr(landfall.draw(hidden)).lower()
    assert hidden.frame.strikes is None


def test_a_draft_and_a_what_if_move_the_wind_at_the_coast(stage):
    real = rows(stage(time=NOW).scene())[0]
    drafted = stage(time=NOW, draft=Draft.parse("12:150,48:150")).scene()
    assert int(rows(drafted)[0].cells[2]) > int(real.cells[2]) + 10
    assert "The draft ends at 48 h" in landfall.draw(drafted).table.note
    same, changed = rows(stage(time=NOW, scenario=Scenario((("guidance", 30),))).scene())[:2]
    assert same.cells == real.cells
    assert changed.role == "what-if-ink"
    assert int(changed.cells[2]) > int(real.cells[2])


def test_a_place_out_of_reach_has_a_row_without_winds(stage):
    row = rows(stage(time=NOW, place=find_place("Honolulu")).scene())[0]
    assert row.cells == ["Honolulu, Hawaii", "<1%", *[""] * 8]
    assert "within 100 km" in row.note


def test_no_track_is_no_answer_and_no_coast_is_said_in_words(stage):
    scene = stage(time=NOW).scene()
    assert landfall.draw(with_risks(scene, None)).message == NO_TRACK
    at_sea = landfall.draw(with_risks(scene, some_risks(time=NOW)))
    assert at_sea.table is None
    assert at_sea.message.startswith("No coast or island")
    assert "by Mon 7 Sep 12 UTC" in at_sea.message


def test_a_coast_that_the_headline_names_has_a_row_though_islands_are_likelier(stage):
    names = ("Dominica", "Martinique", "Guadeloupe", "Montserrat", "Anguilla")
    islands = [a_risk(name, 0.9 - i / 10, 20 + i, 100) for i, name in enumerate(names)]
    risks = some_risks(*islands, a_risk("Puerto Rico", 0.3, 60, 100))
    table = landfall.draw(with_risks(stage(time=NOW).scene(), risks)).table
    assert [row.key for row in table.rows] == [*names[:3], "Puerto Rico"]
    assert [row.note.split()[0] for row in table.rows] == ["Passes"] * 3 + ["Lands"]
    assert [row.key for row in table.extra] == ["Montserrat", "Anguilla"]
    assert table.extra_in_brief == "Also: Montserrat 60%, Anguilla 50%."


def test_the_enlarged_table_leaves_no_coast_out(stage):
    names = [region.name for region in regions()[:20]]
    risks = some_risks(*(a_risk(name, 0.1, 24, 50) for name in names))
    *listed, last = rows(with_risks(stage(time=NOW).scene(), risks))
    assert [row.key for row in listed] == names[:12]
    assert (last.cells[0], last.note) == ("8 more", ", ".join(f"{n} 10%" for n in names[12:]))


def test_a_hurricane_whose_official_track_misses_the_coast_still_nears_landfall(real_catalog):
    one, storm = (
        real_catalog.forecast("AL052019").at(24),
        storm_frames(real_catalog, View("AL052019")),
    )
    missed = [storm.frames[storm.index(time)] for time in one.times[~one.nears_landfall]]
    near = [
        frame
        for frame in missed
        if frame.risks
        and frame.forecast.current >= 64
        and any(r.hours[1] <= 48 for r in frame.risks.likely)
    ]
    assert near
    assert all(frame.forecast.nears_landfall for frame in near)

"""What frames hold of advisories, aids and bulletins, against the files' own words."""

import re

import numpy as np
import pandas as pd
import pytest

from ladar.desk.frames import Advisory, Outlook
from ladar.desk.framing import storm_frames
from ladar.desk.products import aids, draft_starts
from ladar.desk.view import View
from ladar.forecast.catalog import Catalog
from ladar.forecast.outcomes import PEAK, WIND
from ladar.storms.units import UNITS
from tests.simulated import storm_files
from tests.storms.handmade import advisory, deck, record_of

NOON = pd.Timestamp("2026-09-01 12:00")


def bulletin_row(label):
    files = storm_files(cycles=6, products=("bulletins",))
    line = next(x for x in files[max(files)].decode().splitlines() if x.strip().startswith(label))
    return [float(word) for word in re.findall(r"[0-9.]+", line.split(label)[1])]


def test_an_advisory_has_the_winds_and_positions_of_its_text(on_shift):
    text = storm_files(cycles=5, products=("advisories",))["al792026.fstadv.005"].decode()
    points = re.findall(r"VALID \S+ +([\d.]+)N +([\d.]+)W.*\nMAX WIND +(\d+)", text)
    before, waiting = storm_frames(on_shift, View()).frames[-2:]
    advisory = before.official
    held = np.column_stack([advisory.lat, -advisory.lon, advisory.winds])
    assert held[1:] == pytest.approx(np.array(points, dtype=float))
    assert advisory.issued == before.time + pd.Timedelta(hours=3)
    assert waiting.previous.time == before.time


def test_a_bulletin_gives_aids_and_forecast_predictors_without_a_case(on_shift):
    frame = storm_frames(on_shift, View()).frames[-1]
    at_24 = bulletin_row("TIME (HR)").index(24)
    (lgem,) = (line for line in frame.aids if line.name == "LGEM")
    shear = frame.outlook["SHDC"]
    assert lgem.role == "statistical"
    assert lgem.values[lgem.hours == 24] == [bulletin_row("V (KT) LGEM")[at_24]]
    assert shear.values[shear.hours == 24] == [bulletin_row("SHEAR (KT)")[at_24]]


def test_a_12_hour_aid_is_named_as_such_and_the_european_model_has_no_role():
    runs = [deck(model, {24: 80}) for model in ("AVNI", "EMXI", "HFA2")]
    (lines,) = aids(record_of(advisory(), *runs), UNITS["kt"]).values()
    roles = {line.name: line.role for line in lines}
    assert roles == {"AVNI": "global", "EMXI": "", "HFA2 (12 h old)": "regional"}


@pytest.mark.parametrize(
    ("lead", "outcome", "label", "column"),
    [
        (24, WIND, "RI +30 kt", 2),
        (48, WIND, "RI +55 kt", 6),
        (120, WIND, "RI +30 kt in 24 h", 2),
        (24, PEAK, "RI +30 kt in 24 h", 2),
    ],
)
def test_ships_rii_and_dtops_show_whenever_there_is_a_bulletin(
    on_shift, lead, outcome, label, column
):
    *_, before, waiting = storm_frames(on_shift, View(lead=lead, outcome=outcome)).frames
    (odds,) = (each for each in waiting.odds if each.label == label)
    assert dict(odds.guidance) == pytest.approx(
        {model: bulletin_row(f"{model}:")[column] / 100 for model in ("SHIPS-RII", "DTOPS")}
    )
    assert np.isnan(odds.reshaped)
    (odds,) = (each for each in before.odds if each.label == label)
    assert len(odds.guidance) == 2
    assert np.isnan(odds.reshaped) == label.endswith("in 24 h")


@pytest.mark.parametrize("unit", UNITS.values())
def test_a_draft_starts_from_the_last_advisory_at_the_new_valid_times(unit):
    hours, winds = np.array([0, 12, 24, 36.0]), np.array([50, 60, 65, 85.0]) * unit.per_knot
    last = Advisory(NOON, NOON, hours, winds, hours, hours)
    starts = draft_starts(NOON + pd.Timedelta(hours=6), last, (), unit)
    assert {name: str(draft) for name, draft in starts.items()} == {"advisory": "12:65,24:75"}


def test_the_consensus_is_its_own_aid_or_else_the_mean_of_those_with_a_role():
    def start(*aids):
        lines = [Outlook("", np.array([12, 24.0]), np.array(winds), role) for role, winds in aids]
        return str(draft_starts(NOON, None, lines, UNITS["kt"])["consensus"])

    aids = [("statistical", [50, 60]), ("regional", [60, 84]), ("", [150, 150])]
    assert start(*aids) == "12:55,24:70"
    assert start(*aids, ("consensus", [41, 44])) == "12:40,24:45"


def test_an_advisory_is_stale_after_seven_hours():
    advisory = Advisory(NOON, NOON, *[np.zeros(2)] * 4)
    assert not advisory.is_stale(NOON + pd.Timedelta(hours=7))
    assert advisory.is_stale(NOON + pd.Timedelta(hours=7, minutes=1))


def test_michaels_last_track_at_sea_lands_when_the_storm_did(real_catalog):
    storm = storm_frames(real_catalog, View(storm="AL142018"))
    advisory = storm.frames[storm.index(pd.Timestamp("2018-10-10 12:00"))].official
    landfall = storm.landfalls.iloc[0]
    assert (landfall["time"], landfall["wind"]) == (pd.Timestamp("2018-10-10 17:30"), 140)
    assert advisory.landfalls[0] == pytest.approx(5.5, abs=1.5)


def test_berthas_bulletin(samples_folder):
    storm = storm_frames(Catalog.open(samples_folder / "live-AL022026"), View())
    frame = storm.frames[storm.index(pd.Timestamp("2026-07-21 12:00"))]
    (odds,) = (each for each in frame.odds if each.key == "ri30")
    assert dict(odds.guidance) == pytest.approx({"SHIPS-RII": 0.071, "DTOPS": 0.01})


@pytest.mark.parametrize(("marks", "landfalls"), [({}, ()), ({24: "...INLAND"}, (24,))])
def test_an_inland_mark_counts_where_our_coastline_has_the_point_at_sea(catalog, marks, landfalls):
    record = record_of(advisory(marks=marks))
    (frame,) = storm_frames(Catalog(record, catalog.maps, private=True), View(lead=36)).frames
    assert frame.official.landfalls == landfalls
    assert ("land" in frame.summary) == bool(landfalls)

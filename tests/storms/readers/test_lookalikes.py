"""A storm file that is not read is called what it is."""

import pytest

from ladar.errors import LadarError
from tests.storms.handmade import advisory, deck, record_of

NHC = "NWS National Hurricane Center Miami FL       AL052026\n1100 AM EDT Tue Sep 01 2026\n"
PUBLIC = f"BULLETIN\nTropical Storm Zed Advisory Number   5\n{NHC}\nLOCATION...25.0N 70.0W\n"
IBTRACS = (
    "SID,SEASON,NUMBER,BASIN,NAME,ISO_TIME,LAT\n2026244N25290,2026,55,NA,ZED,2026-09-01,25.0\n"
)
TCM, HURDAT = "forecast advisory (TCM)", "HURDAT2"


@pytest.mark.parametrize(
    ("content", "what", "instead"),
    [
        (PUBLIC, "a public advisory", TCM),
        (PUBLIC.replace("Advisory", "Intermediate Advisory"), "a public advisory", TCM),
        (f"<html><body><pre>{PUBLIC}</pre>".replace("\n", "<br>"), "a public advisory", TCM),
        (f"Hurricane Zed Discussion Number  5\n{NHC}", "a forecast discussion", TCM),
        (f"Hurricane Zed Wind Speed Probabilities Number 5\n{NHC}", "a table of wind speed", TCM),
        (f"Hurricane Zed Tropical Cyclone Update\n{NHC}", "a tropical cyclone update", TCM),
        (f"Tropical Weather Outlook\n{NHC}", "a tropical weather outlook", TCM),
        (f"Tropical Weather Discussion\n{NHC}", "a tropical weather discussion", TCM),
        (f"HURRICANE ZED ICAO ADVISORY NUMBER 5\n{NHC}", "an aviation advisory", TCM),
        (f"Zed Watch/Warning Advisory Number 5\n{NHC}", "a list of watches", TCM),
        ("Hurricane Zed Local Statement Advisory Number 5", "a hurricane local statement", TCM),
        ("URNT12 KNHC 011200\nVORTEX DATA MESSAGE  AL052026", "an aircraft's report", TCM),
        ("WTPN31 PGTW 010300\nSUBJ/TYPHOON 09W WARNING NR 012//", "a product of the Joint", "NHC"),
        ("WTPQ50 RJTD 010000\nRSMC TROPICAL CYCLONE ADVISORY", "another warning centre's", "NHC"),
        ("66666 2609  040 0009 2609 0 6   ZED", "the Japan Meteorological Agency's", HURDAT),
        ("00005 06/25/1851 M= 4  1 SNBR=   1", "HURDAT in its first format", HURDAT),
        ("AL, 05, 202609011200, 10, DVTS,  CI,  , 2500N,  7000W", "an f-deck", "a-deck"),
        ('{"activeStorms": []}', "NHC's list of active storms", TCM),
        (IBTRACS, "an IBTrACS table", HURDAT),
        (b"\x89HDF\r\n\x1a\n\0\0title\0IBTrACS - International", "an IBTrACS netCDF file", HURDAT),
        (b"CDF\x01\0\0\0\0", "a netCDF or HDF file", "a-deck"),
        (b"GRIB\0\0\0\x02", "a model's fields in GRIB", "a-deck"),
        (b"%PDF-1.7", "a PDF", TCM),
        ('<?xml version="1.0"?>\n<kml xmlns="x"><Document>', "a map layer in KML", TCM),
    ],
    ids=range(24),
)
def test_a_file_is_called_what_it_is_with_the_one_to_get(read, content, what, instead):
    said, advice = read(content).refusal.split("; in its place, get ")
    assert said.startswith(f"f: it is {what}")
    assert instead in advice


@pytest.mark.parametrize(
    "notes",
    [
        "Ask Ann for IBTrACS, the public advisory, the tropical weather outlook and a GRIB file.",
        "CDF of the errors, by season",
        "GRIB files are in the other folder",
    ],
)
def test_a_text_that_only_mentions_one_is_unrelated(read, notes):
    assert read(notes).refusal == ""


def test_a_forecast_advisory_is_read_from_among_other_products():
    assert record_of(PUBLIC + advisory()).notes == ()


def test_beside_good_files_each_gets_a_note():
    public, table = record_of(advisory(), PUBLIC, IBTRACS).notes
    assert public.startswith("Could not use f1: it is a public advisory")
    assert table.startswith("Could not use f2: it is an IBTrACS table")


def test_an_error_names_each_refused_file_once():
    invest = deck("OFCL", {0: 30}, "AL932026") + "AL, 93, 2026090118, 03, OF"
    files = [PUBLIC, deck("BEST", {0: 50}, "WP092026"), PUBLIC, IBTRACS, invest, "", "%PDF-", "Hi"]
    with pytest.raises(LadarError) as raised:
        record_of(*files)
    said = str(raised.value)
    assert [said.count(f"f{number}") for number in range(len(files))] == [1] * len(files)
    assert said.startswith(
        "The upload has no SHIPS data, forecasts or best tracks. Could not use f0: it is a public "
        "advisory, which has no forecast winds; in its place, get the forecast advisory (TCM), "
        "such as al052026.fstadv.005. The same goes for f2. Could not use f1, line 1: the row is "
        "of the West Pacific (WP)"
    )
    assert said.endswith("Nor could f6 be used. Passed over as not storm data: f7.")

"""The statistics of NHC's track errors: how they are fitted, stored and sampled."""

import json
from datetime import datetime
from functools import cache
from pathlib import Path

import numpy as np
import pytest
from scipy import stats

from ladar.cli.fit import fit
from ladar.errors import FileError
from ladar.forecast.base_model import FITTED_LEADS
from ladar.forecast.landfall.track_errors import FILE, TrackErrors
from ladar.forecast.storm_maps.map_set import MapSet
from ladar.resources import shipped
from ladar.storms.loading import load_record
from tests.forecast.landfall.made_up import CORRELATIONS, RADII, TRACKS
from tests.simulated import archive_decks, archive_files, write_files
from tests.storms.handmade import advisory, deck, hurdat, later, record_of

STORED = Path(__file__).parent / "stored_tracks"
KM = 111.195  # a degree of a great circle
CYCLES = 31


@cache
def season(year, tenths):
    """A storm that stands still. Its forecasts are 1 to 31 times `tenths` of a degree north."""
    storm, start = f"AL05{year}", datetime(year, 9, 1)
    best = hurdat(dict.fromkeys(range(0, 6 * CYCLES + 121, 6), 60), storm, start)
    runs = []
    for cycle in range(CYCLES):
        track = dict.fromkeys(FITTED_LEADS, (25 + tenths * (cycle + 1) / 10, -70.0))
        winds = dict.fromkeys((0, *FITTED_LEADS), 60)
        runs.append(deck("OFCL", winds, storm, later(6 * cycle, start), track=track))
    return best, "".join(runs)


def test_a_radius_holds_two_thirds_of_the_errors_of_the_five_seasons_before():
    tracks = TrackErrors.fit(record_of(*season(2010, 1), *season(2011, 2), *season(2016, 2)))
    misses = KM * np.arange(1, CYCLES + 1) / 10
    expected = {2011: misses, 2012: np.append(misses, 2 * misses), 2017: 2 * misses}
    assert list(tracks.radii) == ["AL"]
    assert list(tracks.radii["AL"]) == list(expected)
    for year, sample in expected.items():
        np.testing.assert_allclose(tracks.radii["AL"][year], np.quantile(sample, 2 / 3), rtol=2e-3)


def test_nhcs_own_track_errors_come_before_those_of_the_decks():
    columns = [f"{lead:03}h{kind}01" for kind in "TI" for lead in FITTED_LEADS]
    rows = (
        f"{later(6 * cycle, datetime(2010, 9, 1)):%d-%m-%Y/%H:%M:%S} AL052010 25.0 70.0 60"
        f"{' 50.0' * len(FITTED_LEADS)}{' 0.0' * len(FITTED_LEADS)}\n"
        for cycle in range(CYCLES)
    )
    published = f"Date/Time STMID Lat Lon WS {' '.join(columns)}\n{''.join(rows)}"
    tracks = TrackErrors.fit(record_of(*season(2010, 1), published))
    np.testing.assert_allclose(tracks.radii["AL"][2011], 50 * 1.852)


def test_the_command_remakes_the_file_and_no_season_knows_of_itself_or_a_later_one(
    tmp_path, monkeypatch
):
    monkeypatch.setattr("ladar.forecast.fitting.fit.fit_maps", lambda *_, **__: [])
    seasons = (2013, 2014, 2015)
    files = archive_files("AL", seasons, 8) | archive_decks("AL", seasons, 8)
    data = write_files(tmp_path / "data", files)
    fit(tmp_path / "maps", data, recipe="paper")
    stored = json.loads((tmp_path / "maps" / FILE).read_text())
    assert list(stored["radii"]["AL"]) == ["2014", "2015", "2016"]
    assert (
        TrackErrors.open(tmp_path / "maps").radii["AL"][2016].tolist()
        == stored["radii"]["AL"]["2016"]
    )

    for deck_of_2015 in data.glob("*2015.dat"):
        deck_of_2015.unlink()
    earlier = json.loads(TrackErrors.fit(load_record(data)).to_json())
    for ours, theirs in (
        (stored["radii"]["AL"], earlier["radii"]["AL"]),
        (stored["correlations"], earlier["correlations"]),
    ):
        assert [ours[year] == theirs[year] for year in ours] == [True, True, False]


def test_simulated_storms_or_too_few_give_no_statistics(catalog):
    assert TrackErrors.fit(catalog.record) is None
    assert TrackErrors.fit(record_of(advisory())) is None


def test_the_shipped_file_is_what_the_record_gives(real_catalog):
    stored = (shipped("data") / "maps" / FILE).read_text()
    assert TrackErrors.fit(real_catalog.record).to_json() == stored


def test_the_shipped_cone_is_near_the_one_that_nhc_drew_in_2022():
    published = np.array([26, 39, 52, 67, 100, 142, 200])  # nmi, in the Atlantic
    ours = TrackErrors.open().cone("AL", 2022)[list(FITTED_LEADS)] / 1.852
    np.testing.assert_allclose(ours, published, rtol=0.1)


def test_a_stored_example_keeps_opening_and_the_shipped_file_fills_in_its_missing_basin():
    tracks = TrackErrors.open(STORED / "format-1")
    assert tracks.cone("AL", 2020)[[0, 6, 12, 60, 120]].tolist() == [0, 10, 20, 67.5, 100]
    assert [tracks.cone("AL", year)[12] for year in (1990, 2021, 2022, 2050)] == [20, 20, 40, 40]
    assert tracks.correlations[2020][0, :3].tolist() == [1, 0.9, 0.81]
    assert tracks.cone("EP", 2020).tolist() == TrackErrors.open().cone("EP", 2020).tolist()


def test_the_track_errors_beside_some_maps_go_with_them_and_into_their_key(tmp_path):
    (tmp_path / "maps").symlink_to(shipped("data") / "maps" / "through-2015")
    before = MapSet.open(tmp_path).key
    TRACKS.save(tmp_path)
    assert MapSet.open(tmp_path).tracks.to_json() == TRACKS.to_json()
    assert MapSet.open(tmp_path).key != before


def test_a_folder_without_the_file_takes_the_one_that_ships(tmp_path):
    assert TrackErrors.open(tmp_path).to_json() == TrackErrors.open().to_json()


@pytest.mark.parametrize(
    "damage",
    [
        lambda text: "",
        lambda text: text[: len(text) // 2],
        lambda text: "[]",
        lambda text: "[" * 100_000,
        lambda text: text.replace('"radii"', '"radius"'),
        lambda text: text.replace("[12, ", "[6, "),
        lambda text: text.replace("[20.0, ", "["),
        *(
            lambda text, value=value: text.replace("[20.0", f"[{value}")
            for value in ("NaN", "null", '"far"', "0", "-20", "1e9", "9" * 400)
        ),
        lambda text: text.replace("[[1.0", "[[0.0"),
        lambda text: text.replace("0.81", "8.1"),
        lambda text: text.replace("0.81", "0.18", 1),
        lambda text: json.dumps(json.loads(text) | {"correlations": {}}),
    ],
    ids=range(18),
)
def test_a_damaged_file_gets_one_line_that_names_it(tmp_path, damage):
    (tmp_path / FILE).write_text(damage(TRACKS.to_json()))
    with pytest.raises(FileError, match=r"^[^\n]*tracks\.json[^\n]*are damaged; fit again[^\n]*$"):
        TrackErrors.open(tmp_path)


def test_a_newer_file_asks_for_an_upgrade(tmp_path):
    (tmp_path / FILE).write_text('{"format": 99}')
    with pytest.raises(FileError, match="upgrade LADaR"):
        TrackErrors.open(tmp_path)


def test_sampled_errors_fill_the_cone_and_follow_students_t():
    sampled = TRACKS.sampled("AL", 2026)
    at_leads = sampled[..., list(FITTED_LEADS)]
    assert not sampled[..., 0].any()
    np.testing.assert_allclose(at_leads.mean(axis=1), 0, atol=1e-9)
    np.testing.assert_allclose((np.hypot(*at_leads) <= RADII).mean(axis=0), 2 / 3, atol=0.01)
    np.testing.assert_allclose(np.corrcoef(np.concatenate(at_leads).T), CORRELATIONS, atol=0.1)
    # Half of a bivariate t's squared length has an F distribution.
    scales = RADII / np.sqrt(2 * stats.f(2, 6).ppf(2 / 3))
    for errors in np.concatenate((at_leads / scales).transpose(0, 2, 1)):
        assert stats.kstest(errors, stats.t(6).cdf).statistic < 0.06

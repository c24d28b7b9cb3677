"""Modes of a made-up record with a planted fault, and of the real one."""

import gzip
from dataclasses import replace

import numpy as np
import pytest

from ladar.errors import FileError, LadarError
from ladar.forecast.cases import build_cases
from ladar.forecast.catalog import Catalog
from ladar.forecast.diagnoses import diagnosed_cases
from ladar.forecast.storm_maps.map_set import MapSet
from ladar.storms.loading import read_uploads
from ladar.verification.modes.finding import find_storm_modes
from ladar.verification.modes.stored import FILE, case_modes, modes_of, read_modes, save_modes
from tests.simulated import archive_files

STRONG = 70  # kt


@pytest.fixture(scope="module")
def one_map(maps):
    return MapSet([maps.map(24)])


@pytest.fixture(scope="module")
def plain():
    return read_uploads(archive_files("AL", (2013, 2014, 2015, 2016, 2017), 14))


def planted(record, one_map, then, since):
    """A catalog in which strong storms came in so many knots weaker, up to 2015 and after."""
    cases = build_cases(record, lead=24).set_index(["storm", "time"])
    forecasts = record.forecasts.copy()
    own = cases.reindex(forecasts.set_index(["storm", "time"]).index)
    fall = np.where(own["season"] > 2015, since, then) * (own["WIND_0"] > STRONG)
    forecasts["error"] -= fall.to_numpy() * (forecasts["lead"] == 24)
    return Catalog(replace(record, forecasts=forecasts), one_map, private=True)


@pytest.fixture(scope="module")
def lasting(plain, one_map):
    catalog = planted(plain, one_map, 30, 30)
    return catalog, find_storm_modes(catalog)


def test_a_lasting_fault_holds_and_its_figures_are_those_of_its_cases(lasting):
    catalog, modes = lasting
    mode, cases = modes.at(24)[0], diagnosed_cases(catalog, 24)
    assert (mode.standing, mode.fault) == ("held", "bias")
    assert mode.then.reading.startswith("too strong")
    own = cases[mode.holds(cases) & cases["scored"] & (cases["season"] > 2015)]
    assert (own["WIND_0"] > STRONG).mean() > 0.9
    errors = own["observed"] - own["official"]
    assert (mode.since.cases, mode.since.storms) == (len(own), own["storm"].nunique())
    assert mode.since.scores.error[0] == pytest.approx(errors.mean())
    assert mode.since.miss == pytest.approx(errors.abs().mean())
    assert sum(visit.cases for visit in mode.visits) == mode.then.cases + mode.since.cases
    whole = cases[mode.holds(cases) & cases["scored"]]
    assert len(whole) == mode.then.cases + mode.since.cases
    assert mode.composite["SHDC"][1, [2, 4]].tolist() == pytest.approx(
        whole[["SHDC_12", "SHDC_0"]].median().tolist()
    )


def test_later_seasons_change_no_rule_and_a_fault_that_ends_has_faded(lasting, plain, one_map):
    modes = find_storm_modes(planted(plain, one_map, 30, 0))
    assert [m.limits for m in modes.modes] == [m.limits for m in lasting[1].modes]
    assert modes.at(24)[0].standing == "faded"


def test_a_record_without_both_periods_is_refused(catalog, one_map):
    with pytest.raises(LadarError, match="calibration seasons, and in later ones"):
        find_storm_modes(Catalog(catalog.record, one_map, private=True))


def test_a_folder_has_its_own_modes_or_else_those_that_ship(lasting, maps, one_map, tmp_path):
    catalog, modes = lasting
    assert modes_of(MapSet(one_map, folder=tmp_path)).versions == modes_of(maps).versions
    save_modes(modes, tmp_path)
    cases = build_cases(catalog.record, lead=24)
    found = case_modes(MapSet(one_map, folder=tmp_path), cases)
    is_first = [bool(mode) and mode.letter == "A" for mode in found]
    assert is_first == modes.at(24)[0].holds(cases).tolist()
    stored = found[is_first.index(True)].since
    assert stored.scores.band == pytest.approx(modes.at(24)[0].since.scores.band, abs=1e-6)


@pytest.mark.parametrize(
    ("content", "cause"),
    [
        (b"text", "is damaged"),
        (gzip.compress(b'{"format": 1, "modes": [{}]}'), "is damaged"),
        (gzip.compress(b'{"format": 2}'), "newer release"),
    ],
    ids=["not gzip", "not modes", "newer"],
)
def test_a_file_that_cannot_be_read_is_named(content, cause, tmp_path):
    (tmp_path / FILE).write_bytes(content)
    with pytest.raises(FileError, match=f"{FILE}: .*{cause}"):
        read_modes(tmp_path / FILE)


def test_the_shipped_modes_are_of_the_shipped_maps_and_do_not_overlap(maps, plain):
    modes = modes_of(maps)
    assert (modes.found_on, modes.simulated) == ((2000, 2015), False)
    assert modes.versions == {h: maps.map(h).version for h in maps.leads() if h != 60}
    for lead in modes.versions:
        cases = build_cases(plain, lead=lead)
        assert sum(mode.holds(cases).astype(int) for mode in modes.at(lead)).max() == 1


def test_the_shipped_modes_are_what_the_record_gives(real_catalog, maps, one_map):
    fresh = find_storm_modes(Catalog(real_catalog.record, one_map)).at(24)
    for found, stored in zip(fresh, modes_of(maps).at(24), strict=True):
        assert (found.limits, found.standing) == (stored.limits, stored.standing)
        assert found.since.scores.held == pytest.approx(stored.since.scores.held, abs=1e-4)

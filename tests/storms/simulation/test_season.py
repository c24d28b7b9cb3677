import gzip
import shutil

import numpy as np
import pandas as pd
import pytest
from pyproj import Geod

from ladar.forecast.cases import build_cases
from ladar.forecast.groups import GROUPS
from ladar.resources import shipped
from ladar.storms.loading import load_record
from ladar.storms.simulation import write_archive, write_live_storm
from ladar.storms.simulation.coast import distance_to_land
from ladar.storms.simulation.season import write_season

SHIPPED = shipped("data") / "simulated"


def texts(folder):
    """Each file's lines, which unlike its bytes do not depend on zlib or on git's line ends."""
    unpack = {".gz": gzip.decompress, ".txt": bytes}
    return {p.name: unpack[p.suffix](p.read_bytes()).splitlines() for p in folder.iterdir()}


@pytest.fixture(scope="module")
def record():
    return load_record(SHIPPED)


def test_the_shipped_season_is_what_its_command_makes(tmp_path):
    write_season(tmp_path)
    assert texts(tmp_path) == texts(SHIPPED)


def test_another_seed_makes_other_storms(tmp_path):
    for seed in (0, 1):
        write_archive(tmp_path / str(seed), basins=["AL"], storms=1, seed=seed)
    assert texts(tmp_path / "0") != texts(tmp_path / "1")


def test_it_is_known_as_simulated_wherever_it_is_and_whatever_its_files_are_called(
    record, tmp_path
):
    for number, path in enumerate(SHIPPED.iterdir()):
        shutil.copy(path, tmp_path / f"{number}.txt")
    storm = write_live_storm(tmp_path / "live", cycles=2)
    copied = load_record(tmp_path)
    assert copied.storms.index.tolist() == sorted([storm, *record.storms.index])
    assert set(copied.storms["source"]) == {"simulated"}
    assert copied.storms["name"].str.startswith("Sim-").all()
    assert (record.notes, copied.notes) == ((), ())


@pytest.mark.parametrize("basin", ["AL", "EP"])
def test_each_basin_has_every_group_and_plausible_errors(record, basin):
    cases = build_cases(record, lead=24, sigmas={basin: 11}).query("scored")
    assert all(group.mask(cases).any() for group in GROUPS.values())
    errors = cases["observed"] - cases["official"]
    # Real ones have a root mean square of 11 to 14 kt, and a fifth are exactly 0.
    assert 8 < np.sqrt(np.mean(errors**2)) < 15
    assert 0.1 < (errors == 0).mean() < 0.3


def test_storms_form_weak_move_steadily_and_end_spent(record):
    by_storm = record.track.query("not provisional").groupby("storm")
    assert (by_storm["wind"].first() <= 30).all()
    assert by_storm["stage"].last().isin(["EX", "LO"]).all()
    assert by_storm[["lat", "lon"]].diff().abs().max(axis=None) < 3


@pytest.fixture(scope="module")
def misses(record):
    """By forecast and lead, the official position less the best track's: east + north·i, in nmi."""
    points = record.forecasts
    points = points.assign(valid=points["time"] + pd.to_timedelta(points["lead"], "h"))
    came = record.track.set_index(["storm", "time"])[["lon", "lat"]].add_suffix("_came")
    points = points.join(came, ["storm", "valid"], how="inner")
    bearing, _, metres = Geod(ellps="WGS84").inv(
        *(points[name] for name in ("lon_came", "lat_came", "lon", "lat"))
    )
    points["miss"] = np.array(metres) / 1852 * 1j * np.exp(-1j * np.radians(bearing))
    return points.set_index(["storm", "time", "lead"])["miss"]


@pytest.mark.parametrize(("lead", "cone"), [(24, 39), (72, 100), (120, 200)])  # NHC's, in nmi
def test_track_errors_are_of_nhcs_size_and_none_is_wild(misses, lead, cone):
    errors = misses.xs(lead, level="lead").abs()
    assert errors.quantile(2 / 3) == pytest.approx(cone, rel=0.25)
    assert errors.max() < 2.3 * cone


def test_a_track_error_lasts_through_a_forecast(misses):
    pairs = pd.concat([misses.xs(lead, level="lead") for lead in (48, 96)], axis=1).dropna()
    assert 0.7 < np.corrcoef(pairs.to_numpy().T)[0, 1].real < 0.99


def test_forecast_tracks_have_no_kinks(record):
    points = record.forecasts.query("lead <= 72").set_index(["storm", "time"])
    legs = points.groupby(["storm", "time"])[["lon", "lat"]].diff()
    heading = np.degrees(np.arctan2(legs["lat"], -legs["lon"]))
    assert heading.groupby(["storm", "time"]).diff().abs().max() < 45  # degrees in 12 h


def test_the_season_opens_on_a_hurricane_that_reaches_a_coast(catalog):
    landfalls = catalog.record_of(catalog.storm(None).id).landfalls
    assert landfalls.query("is_landfall")["wind"].max() >= 65


def test_the_sketch_of_the_coast_knows_land_from_sea():
    places = {"Atlanta": (33.7, -84.4), "Mexico City": (19.4, -99.1), "Bermuda": (32.3, -64.8)}
    atlanta, mexico_city, bermuda = distance_to_land(*np.transpose([*places.values()]))
    assert max(atlanta, mexico_city) < -200
    assert bermuda == pytest.approx(1030, rel=0.2)  # to Cape Hatteras

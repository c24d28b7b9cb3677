"""What the Verification page is given."""

from pathlib import Path

import pytest

from ladar.errors import LadarError
from ladar.forecast.catalog import Catalog
from ladar.forecast.outcomes import PEAK
from ladar.forecast.storm_maps.map_set import MapSet
from ladar.forecast.storm_maps.storm_map import StormMap
from ladar.storms.loading import read_uploads
from ladar.verification.overview import overview
from ladar.verification.report import MASKS
from tests.simulated import archive_files

STORED = Path(__file__).parents[1] / "forecast/storm_maps/stored_maps/format-1"


def test_a_shipped_map_is_never_scored_on_simulated_storms(catalog):
    shown = overview(catalog, lead=48, basin="AL")
    assert shown.is_stored
    assert (shown.report.lead, shown.report.simulated) == (48, False)
    assert tuple(report.lead for report in shown.evidence) == catalog.maps.leads()


def test_a_basin_that_the_record_lacks_falls_to_the_stored_verification(record, maps):
    for basin in ("EP", "both"):
        shown = overview(Catalog(record, maps), lead=60, basin=basin)
        assert (shown.is_stored, shown.report.basin) == (True, basin)
        with pytest.raises(LadarError, match="no scored case"):
            overview(Catalog(record, MapSet.open(STORED / "default")), lead=24, basin=basin)


def test_the_leads_share_one_forecast(record, maps, monkeypatch):
    calls, correct = [], StormMap.correct

    def counted(storm_map, *given):
        calls.append(storm_map)
        return correct(storm_map, *given)

    monkeypatch.setattr(StormMap, "correct", counted)
    overview(Catalog(record, maps, private=True), lead=24, basin="AL", outcome=PEAK)
    assert 0 < calls.count(maps.map(12)) <= 1 + len(MASKS)


@pytest.mark.parametrize(("storms", "is_enough"), [(4, False), (24, True)])
def test_the_record_at_hand_is_scored_and_gives_the_answer_if_large(catalog, storms, is_enough):
    record = read_uploads(archive_files(seasons=(2015, 2016), storms=storms))
    shown = overview(Catalog(record, MapSet([catalog.maps.map(24)])), lead=24, basin="AL")
    assert (shown.is_stored, shown.report.seasons) == (False, (2016, 2016))
    assert not shown.report.same_sample(shown.comparison)
    assert shown.evidence == (shown.report if is_enough else shown.comparison,)


def test_a_users_map_has_no_stored_comparison(catalog):
    shown = overview(Catalog(catalog.record, MapSet.open(STORED / "default")), lead=24, basin="AL")
    assert (shown.is_stored, shown.comparison, shown.report.simulated) == (False, None, True)

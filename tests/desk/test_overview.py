"""What the Verification page is given."""

from pathlib import Path

import pytest

from ladar.errors import LadarError
from ladar.forecast.catalog import Catalog
from ladar.forecast.storm_maps.map_set import MapSet
from ladar.storms.loading import read_uploads
from ladar.verification.overview import overview
from tests.simulated import archive_files

STORED = Path(__file__).parents[1] / "forecast/storm_maps/stored_maps/format-1"


def test_a_shipped_map_is_never_scored_on_simulated_storms(catalog):
    shown = overview(catalog, lead=48, basin="AL")
    assert shown.is_stored
    assert (shown.report.lead, shown.report.simulated) == (48, False)
    assert tuple(report.lead for report in shown.evidence) == catalog.maps.leads()
    with pytest.raises(LadarError, match="no real scored case"):
        overview(catalog, lead=48, basin="EP")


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

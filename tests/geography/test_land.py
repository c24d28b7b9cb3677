import numpy as np
import pytest

from ladar.geography.land import (
    along_tracks,
    distance_to_land,
    is_over_land,
    land_spans,
    separation,
)


def test_small_islands_are_land_but_do_not_count_for_the_distance():
    # Orlando, the middle of Guadeloupe's Basse-Terre, and the open Atlantic.
    lat, lon = [28.5, 16.15, 25, np.nan], [-81.4, -61.68, -50, 0]
    assert is_over_land(lat, lon).tolist() == [True, True, False, False]
    orlando, island, sea, nowhere = distance_to_land(lat, lon)
    assert orlando == pytest.approx(-60, abs=20)
    assert 300 < island < 1500 < sea
    assert np.isnan(nowhere)


def test_a_track_across_florida_is_ashore_between_its_coasts():
    # West along 27°N at 0.1° an hour. The coasts are near 80.1°W and 82.4°W.
    (span,) = land_spans([0, 60], [27, 27], [-78, -84])
    assert span == pytest.approx((21.5, 43.5), abs=1.5)


def test_a_track_crosses_the_date_line_the_short_way_and_ends_at_its_last_point():
    lat, lon = np.array([[10, np.nan, 14, np.nan]]), np.array([[-179, np.nan, 177, np.nan]])
    north, east = along_tracks(np.array([0, 12, 24, 36]), lat, lon, np.array([12.0, 30]))
    np.testing.assert_allclose([north[0], east[0]], [[12, np.nan], [-181, np.nan]])


def test_a_degree_of_a_great_circle_is_111_km():
    distances = separation(*np.array([[0, 10], [179.5, -70], [0, 11], [-179.5, -70]]))
    assert distances == pytest.approx(111.19, abs=0.01)

import numpy as np
import pytest
import shapely

from ladar.geography.land import separation
from ladar.geography.projection import Mercator


def test_a_point_of_the_map_leads_back_to_its_position_across_180_degrees():
    projection, lat, lon = Mercator(-150), [10, 25, 60, np.nan], [-100, 179.5, -179.5, 0]
    north, east = projection.invert(*projection.project(lat, lon))
    np.testing.assert_allclose([north, east], [lat, [*lon[:3], np.nan]], atol=1e-6)


@pytest.mark.parametrize(("lat", "lon"), [(15, -170), (50, 180)])
def test_a_circle_has_its_radius_on_the_earth(lat, lon):
    projection = Mercator(-150)
    rim = shapely.get_coordinates(projection.swept_circles([lat], [lon], [300]))
    assert separation(*projection.invert(*rim.T), lat, lon) == pytest.approx(300, rel=0.006)


def test_a_circle_that_moves_along_the_equator_sweeps_a_stadium():
    swept = Mercator(0).swept_circles([0, np.nan, 0], [0, 3, 10], [111.32] * 3)
    assert swept.area == pytest.approx(2 * 10 + np.pi, rel=0.01)

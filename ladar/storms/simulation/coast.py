"""A sketch of the land round both basins, good to about a degree, for storms to strike.

It is kept apart from the chart's coastlines so that redrawing those changes no simulated storm.
"""

import numpy as np
import shapely
from numpy.typing import NDArray

from ladar.maps.arrays import Floats

_KM_A_DEGREE = 105  # between a degree of latitude and one of longitude in the tropics

_LAND = shapely.from_wkt("""MULTIPOLYGON (
  ((-60 60, -56 52, -66 50, -64 46, -60 46, -66 43.6, -67 45, -70.7 43, -70 41.7, -74 40.6,
    -76 37, -75.6 35.3, -78 33.9, -81 32, -81.4 30.3, -80 26.8, -80.4 25.2, -81.2 25.3,
    -82.7 27.7, -82.7 29, -84 30.1, -85.2 29.7, -86.5 30.4, -89 30.3, -89.3 29.1, -91 29.2,
    -93.8 29.7, -97.2 27.8, -97.2 25.8, -97.8 22.5, -96 19, -94.5 18.2, -91.3 18.7, -90.3 21,
    -87 21.5, -88.8 15.9, -84.3 15.8, -83.2 15, -83.7 11, -81.5 8.8, -79.5 9.6, -77 8.2,
    -75 11, -71.7 12.4, -68 10.6, -62 10.7, -57 6, -51 4, -50 -2, -80 -2, -77.3 4, -78.5 8,
    -80.5 7.3, -83.5 8.4, -85.7 10, -87.6 13, -91.5 14, -94.5 16.2, -96.5 15.7, -101 17.2,
    -105 19.3, -105.6 20.4, -105.3 21.6, -109.3 25.8, -112.2 29, -114.6 31.6, -114.4 29.9,
    -111.3 26, -109.4 23.3, -110 22.9, -112.1 24.7, -112.3 26, -115 27.8, -114.2 28.6,
    -117.2 32.7, -120.6 34.5, -124.3 40.3, -124 48, -135 60, -60 60)),
  ((-84.9 21.9, -83 23, -80.5 23.1, -77 21.6, -74.2 20.2, -77.7 19.9, -78.7 21.6, -82 22.5,
    -84.9 21.9)),
  ((-74.4 18.4, -72.6 18.6, -73.2 19.9, -70 19.7, -68.4 18.5, -71.4 17.8, -74.4 18.4)),
  ((-59.3 47.7, -55.8 51.6, -52.8 47.5, -53.2 46.7, -59.3 47.7)),
  ((-156 19.8, -155.8 20.2, -154.8 19.5, -155.7 18.9, -156 19.8)),
  ((-8 4, -13 8, -17.3 14.7, -16.2 19, -17 21.5, -13 27.8, -9.7 30.5, -6 35.7, -9 37, -9.2 43.2,
    -1.5 43.5, -4.6 48.4, 10 55, 10 4, -8 4))
)""")


def distance_to_land(lat: Floats, lon: Floats) -> Floats:
    """Give the distance to the coast (km), negative over land; `lon` is in degrees east."""
    distance = shapely.distance(_LAND.boundary, shapely.points(lon, lat)) * _KM_A_DEGREE
    return np.where(is_land(lat, lon), -distance, distance)


def is_land(lat: Floats, lon: Floats) -> NDArray[np.bool_]:
    """Tell which places are over land; `lon` is in degrees east."""
    return shapely.contains_xy(_LAND, lon, lat)

"""Hand-made storms off Tamaulipas, whose coast runs due north along 97.74°W for 250 km."""

import numpy as np

from ladar.forecast.base_model import FITTED_LEADS
from ladar.forecast.catalog import Catalog
from ladar.forecast.landfall.track_errors import TrackErrors
from ladar.forecast.storm_maps.map_set import MapSet
from tests.storms.handmade import STORM, advisory, record_of

LAT, COAST = 23.5, -97.74
RADII = np.array([20.0, 35, 50, 60, 75, 90, 100])  # km
CORRELATIONS = 0.9 ** np.abs(np.subtract.outer(*[np.arange(len(FITTED_LEADS))] * 2))
TRACKS = TrackErrors({"AL": {2020: RADII}, "EP": {2020: RADII}}, {2020: CORRELATIONS})
WINDS = {12: 85, 24: 90, 36: 60, 48: 35}


def westward(start=-93.0, speed=1.8, *, lat=LAT, wind=80, winds=WINDS, **options):
    """An advisory that moves `speed` degrees each 12 h. By default it lands after 32 h."""
    track = {lead: (lat, (start - speed * lead / 12 + 180) % 360 - 180) for lead in winds}
    return advisory(wind=wind, winds=winds, place=(lat, start), track=track, **options)


def catalog_of(catalog, *texts, tracks=TRACKS):
    return Catalog(record_of(*texts), MapSet(catalog.maps, tracks), private=True)


def odds_of(catalog, text, storm=STORM):
    return catalog_of(catalog, text).forecast(storm).landfalls[0]

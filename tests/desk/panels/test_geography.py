import numpy as np
import pytest
import shapely
from hypothesis import given
from hypothesis import strategies as st

from components.shell.packing import pack
from ladar.desk.panels.geography import chart
from ladar.geography.regions import region_named

CARIBBEAN = ([12, 18, 30], [-45, -75, -88])
DATE_LINE = ([12, 14, 20, 35], [-150, -175, 175, 165])
EUROPE = ([31, 36, 52, 60], [-40, -20, -10, 5])


def on_land(drawn, lat, lon):
    x, y = drawn.land
    rings = np.split(np.column_stack([x, y]), np.flatnonzero(np.isnan(x)) + 1)[:-1]
    point = shapely.Point(*map(float, drawn.project(lat, lon)))
    return any(shapely.Polygon(ring[:-1]).contains(point) for ring in rings)


def test_projection_is_mercator_on_the_wgs84_ellipsoid():
    drawn = chart(*CARIBBEAN)
    lat = np.array([0.0, 10, 45, 70])
    x, y = drawn.project(lat, [-80, -70, -60, -50])
    e, sine = 0.0818191908426, np.sin(np.radians(lat))
    assert np.diff(x) == pytest.approx(10)
    assert y == pytest.approx(np.degrees(np.arctanh(sine) - e * np.arctanh(e * sine)), abs=1e-4)


@pytest.mark.parametrize(
    ("track", "land", "sea"),
    [
        (CARIBBEAN, [(22, -79.5), (18.15, -77.3), (28, -81.5), (0, 20)], [(25, -90), (15, -75)]),
        (DATE_LINE, [(19.6, -155.5), (67, 179), (67, -179), (40, -100)], [(20, 180), (55, -175)]),
        (EUROPE, [(53, -8), (47, 2), (40, -4)], [(45, -5), (56, 3)]),
    ],
)
def test_land_and_sea_are_where_an_atlas_has_them(track, land, sea):
    drawn = chart(*track)
    assert all(on_land(drawn, *place) for place in land)
    assert not any(on_land(drawn, *place) for place in sea)


def test_bermuda_is_drawn_for_a_storm_that_crosses_the_ocean():
    drawn = chart([12, 25, 45], [-25, -70, -40])
    x, y = drawn.project(32.3, -64.75)
    assert np.nanmin(np.hypot(drawn.land[0] - x, drawn.land[1] - y)) < 0.2


def test_a_track_over_the_date_line_has_no_jump_and_true_labels():
    drawn = chart(*DATE_LINE)
    x, _ = drawn.project(*DATE_LINE)
    assert np.diff(x) == pytest.approx([-25, -10, -10])
    labels = [label for position, label in drawn.meridians if x[-1] < position < x[0] - 1]
    assert labels[:5] == ["170°E", "175°E", "180°", "175°W", "170°W"]


def test_missing_positions_stay_missing_and_an_empty_track_has_a_chart():
    drawn = chart([np.nan], [np.nan])
    x, y = drawn.project([np.nan, 20], [-60, -60])
    assert np.isnan([x[0], y[0]]).all()
    assert np.isfinite([(x[1], y[1]), *drawn.spans([], [])]).all()


def test_a_coast_is_brought_into_view_only_if_it_is_near():
    drawn = chart([15, 40], [-110, -140])
    cape_mendocino, _ = drawn.project(40.4, -124.4)
    (_, east), _ = drawn.spans(*drawn.project([40], [-132]))
    assert east > cape_mendocino
    far = drawn.spans(*drawn.project([25], [-135]))
    assert np.ptp(far, axis=1) == pytest.approx([12, 12])


@given(
    lat=st.floats(-30, 60),
    lon=st.floats(-180, 180),
    north=st.floats(0, 15),
    east=st.floats(-110, 110),
    snap=st.sampled_from([0, 5]),
)
def test_any_track_lies_inside_its_spans_on_a_small_chart(lat, lon, north, east, snap):
    lats = np.linspace(lat, lat + north, 5)
    lons = (np.linspace(lon, lon + east, 5) + 180) % 360 - 180
    drawn = chart(lats, lons)
    x, y = drawn.project(lats, lons)
    (x0, x1), (y0, y1) = drawn.spans(x, y, snap=snap)
    assert x[-1] - x[0] == pytest.approx(east, abs=1e-3)
    assert ((x0 < x) & (x < x1) & (y0 < y) & (y < y1)).all()
    assert len(drawn.land[0]) < 25_000


def shown(names, scale):
    return {text for text, at in zip(names.texts, names.coarsest, strict=True) if at >= scale}


def test_towns_thin_out_with_the_zoom_and_away_from_the_track():
    coasts, islands, towns = chart([24, 26, 28, 30, 32], [-86, -86, -86, -85, -84]).names
    assert "FLORIDA" in shown(coasts, 0.06)
    assert "Florida Keys" in shown(islands, 0.06)
    assert {"Miami", "Havana"} <= shown(towns, 0.06)
    assert "Port Saint Joe" in shown(towns, 0.005) - shown(towns, 0.06)
    assert "Nantucket" not in towns.texts


def test_the_coast_is_finest_beside_the_track():
    def vertices_in_jamaica(drawn):
        return len(drawn.shore(region_named("Jamaica"), 1)[0].x)

    beside, afar = chart([12, 18, 30], [-45, -77, -88]), chart([12, 32, 40], [-45, -60, -88])
    assert vertices_in_jamaica(beside) > 3 * vertices_in_jamaica(afar) > 15


def test_a_shore_is_its_regions_own_and_darkens_with_the_chance():
    drawn, florida = chart(*CARIBBEAN), region_named("Florida")
    roles = [[mark.role for mark in drawn.shore(florida, p)] for p in (np.nan, 0.04, 0.1, 0.2, 1)]
    assert roles == [[], [], ["risk-low"], ["risk-middle"], ["risk-high"]]
    (shore,) = drawn.shore(florida, 1)
    lat, lon = drawn.projection.invert(shore.x, shore.y)
    # From Cape Sable to the St Marys River, and from Perdido Key to Palm Beach.
    assert (np.nanmin(lat), np.nanmax(lat)) == pytest.approx((25.1, 30.7), abs=0.3)
    assert (np.nanmin(lon), np.nanmax(lon)) == pytest.approx((-87.5, -80.0), abs=0.3)
    assert np.nanmax(np.hypot(np.diff(lat), np.diff(lon))) < 1.5


def test_a_shore_can_be_shaded_near_some_positions_alone():
    drawn, tampa = chart(*CARIBBEAN), (np.array([27.8]), np.array([-82.7]))
    marks = drawn.shore(region_named("Florida"), 1, near=tampa)
    x, y = np.hstack([(mark.x, mark.y) for mark in marks])
    away = np.hypot(*(np.array([x, y]) - drawn.project(*tampa)))
    assert np.nanmin(away) < 0.2 < 0.5 < np.nanmax(away) < 1.6
    assert drawn.shore(region_named("Texas"), 1, near=tampa) == []


def test_a_shore_is_sent_once_for_all_frames():
    drawn, cuba = chart(*CARIBBEAN), region_named("Cuba")
    frames = [drawn.shore(cuba, chance) for chance in (0.6, 0.7, 0.9)]
    assert pack(frames)["numbers"] == pack(frames[0])["numbers"] != ""


def test_a_cone_holds_its_track_and_no_track_has_no_cone():
    drawn = chart(*DATE_LINE)
    fill, _ = drawn.cone(*DATE_LINE, [10, 100, 200, 300])
    cone = shapely.Polygon(np.column_stack([fill.x, fill.y])[:-1])
    assert cone.contains(shapely.LineString(np.column_stack(drawn.project(*DATE_LINE))))
    assert drawn.cone([np.nan], [np.nan], [50]) == drawn.cone([20], [-170], [0]) == []

"""The chart under a storm's track, as marks: sea, land, borders, names, shaded shores and a cone.

A zoom asks the server for nothing, so a chart is sent whole: finely drawn and with small towns
near its track, and ever coarser away from it.
"""

from dataclasses import dataclass
from functools import cache, cached_property, lru_cache, reduce

import numpy as np
from numpy.typing import ArrayLike, NDArray
lazy import shapely

from ladar.desk.panels.marks import Ground, Line, Mark, Names, Span, Ticks
from ladar.geography.land import EARTH_RADIUS, distance_to_land, on_sphere
from ladar.geography.outlines import Layer, Outline, outline
from ladar.geography.projection import NORTH, SOUTH, Mercator
from ladar.geography.regions import COAST, ISLANDS, Region, regions
from ladar.geography.regions import REACH as PASSING
from ladar.geography.towns import towns
from ladar.maps.arrays import Floats

CREDIT = "Geography: Natural Earth and GeoNames."

REACH = 150  # degrees of longitude either side of the centre that the chart covers
GRATICULE = 5  # degrees
SMALLEST_SPAN = 12.0  # degrees; a storm that stays put is still shown with its surroundings
MARGIN = 0.1  # of the points' span, on each side
NEAR_COAST = 10  # degrees; a coast farther than this from the points is not brought into view

# Tolerances are in degrees: how far a drawn line may stray from the true one.
DETAIL = 1 / 400  # of the span
EVEN_DETAIL = 1 / 1700  # of the span, where no track says which coasts matter
FINEST, COARSEST = 0.01, 1.28
BESIDE_TRACK = 2.5  # degrees from the track, within which the tolerance is the finest
AROUND_TRACK = 8.0  # and about which the detail starts to fall away quickly
STOP = 2  # degrees; a track is remembered by the squares of this size that it crosses

TOWN_SPACING = 32  # pixels, at least, from a named town to a larger one
ISLAND_SCALE = 0.09  # degrees a pixel, up to which island groups are named
# Spots for names. A coast's never moves sideways, where it would seem to name a neighbour.
ON_LAND = ((0.5, 0, 0), (0.5, 0, -11), (0.5, 0, 11), (0.5, 0, 15))
BY_ISLAND = ((0, 8, 0), (1, -8, 0), (0, 15, 0), (1, -15, 0))
BY_DOT = ((0, 4, 0), (1, -4, 0))
DEGREE = np.radians(EARTH_RADIUS)  # km
STRETCH = 60  # km from a position, within which a stretch of shore is near it
SEA_OPACITY = 0.16  # the graticule lies under the sea, and shows through it
# The least chance of each shade of a shore, with its role and its width.
SHADES = ((0.05, "risk-low", 1.8), (0.2, "risk-middle", 2.3), (0.5, "risk-high", 2.8))

Lines = tuple[Floats, Floats]  # x and y, with NaN between one line and the next


@dataclass(frozen=True)
class Chart:
    """What lies within `span` degrees of a middle, and more coarsely, all around it."""

    east: float
    north: float
    span: float
    stops: tuple[tuple[int, int], ...] = ()  # the longitude and latitude of places on the track

    @cached_property
    def projection(self) -> Mercator:
        return Mercator(30 * round(self.east / 30))

    @cached_property
    def ground(self) -> Ground:
        return Ground(self, lambda: _ground_marks(self))

    @cached_property
    def names(self) -> list[Mark]:
        """These are no part of the ground, since they make way for each frame's own marks."""
        return [_coast_names(self), _island_names(self), _town_names(self)]

    @cached_property
    def land(self) -> Lines:
        """Closed rings, whose outline is the coast."""
        return self.lines("land")

    @cached_property
    def meridians(self) -> Ticks:
        x = np.arange(-REACH, REACH + 1, GRATICULE)
        return _graticule(x, _wrap(x + self.projection.centre), "W", "E")

    @cached_property
    def parallels(self) -> Ticks:
        lats = np.arange(-40, NORTH + 1, GRATICULE)
        return _graticule(self.project(lats, 0)[1], lats, "S", "N")

    def project(self, lat: ArrayLike, lon: ArrayLike) -> Lines:
        """Chart coordinates of positions in degrees north and east. NaN stays NaN."""
        return self.projection.project(lat, lon)

    def spans(self, x: ArrayLike, y: ArrayLike, *, snap: float = 0) -> tuple[Span, Span]:
        """A box that holds the points and any coast near them, its sides at multiples of `snap`."""
        points = np.array([np.ravel(x), np.ravel(y)], dtype=float)
        points = points[:, np.isfinite(points).all(axis=0)]
        if not points.size:
            points = np.array(self.project([self.north], [self.east]))
        low, high = points.min(axis=1), points.max(axis=1)
        coast = _coast(self.projection)
        away = np.hypot(*np.maximum(low[:, None] - coast, coast - high[:, None]).clip(min=0))
        if away.min() < NEAR_COAST:
            nearest = coast[:, away.argmin()]
            low, high = np.minimum(low, nearest - 1.5), np.maximum(high, nearest + 1.5)
        half = np.maximum((high - low) * (1 + 2 * MARGIN), SMALLEST_SPAN) / 2
        low, high = (low + high) / 2 - half, (low + high) / 2 + half
        if snap:
            low, high = np.floor(low / snap) * snap, np.ceil(high / snap) * snap
        return (float(low[0]), float(high[0])), (float(low[1]), float(high[1]))

    def cone(self, lat: ArrayLike, lon: ArrayLike, km: ArrayLike) -> list[Mark]:
        """The cone of a track whose points have circles of these radii."""
        parts = shapely.get_parts(self.projection.swept_circles(lat, lon, km))
        # A hole, which a looping track leaves, is empty only if its ring runs the other way.
        rings = shapely.get_rings(shapely.normalize(parts))
        points, ring = shapely.get_coordinates(rings, return_index=True)
        if not len(points):
            return []
        x, y = _broken(points[:, 0], points[:, 1], np.diff(ring) != 0)
        return [Line(x, y, "", fill="cone", opacity=0.2), Line(x, y, "cone", 1)]

    def shore(
        self, region: Region, chance: float, *, near: tuple[Floats, Floats] | None = None
    ) -> list[Mark]:
        """A region's shore, shaded by a chance from 0 to 1. A chance under 5% has no mark.

        With `near`, some latitudes and longitudes, only the stretches by those are shaded.
        All frames share the same marks, so the page is sent them once.
        """
        shade = sum(chance >= least for least, *_ in SHADES) - 1
        if shade < 0:
            return []
        if near is None:
            return [_shore(self, region, shade, None)]
        points, squares = _vertices(self, region)
        stretch = STRETCH + PASSING * (region.kind == ISLANDS)
        cosines = points @ on_sphere(*near).T / EARTH_RADIUS**2
        is_near = cosines.max(axis=1) >= np.cos(stretch / EARTH_RADIUS)
        return [_shore(self, region, shade, each) for each in np.unique(squares[is_near]).tolist()]

    def lines(self, layer: Layer) -> Lines:
        return _broken(*_projected(self, layer), np.diff(_drawn(self, layer).line) != 0)

    def tolerance(self, lat: Floats, lon: Floats) -> Floats:
        """How coarsely the chart is drawn at these positions."""
        return self.tolerances.take(_degree_squares(lat, lon))

    @cached_property
    def tolerances(self) -> Floats:
        """The tolerance in each square degree."""
        lat, lon = np.arange(SOUTH, NORTH + 1)[:, None] + 0.5, np.arange(360) + 0.5
        # Panels are wider than tall, so the fine detail reaches farther east and west.
        away = np.maximum(abs(_wrap(lon - self.east)) / 1.5, abs(lat - self.north)) / self.span
        tolerance = self.span * (DETAIL if self.stops else EVEN_DETAIL) * (away / 0.6).clip(1) ** 3
        if self.stops:
            squares = ((_wrap(lon - east) ** 2 + (lat - north) ** 2) for east, north in self.stops)
            away = np.sqrt(reduce(np.minimum, squares))
            growth = np.maximum(away / BESIDE_TRACK, (away / AROUND_TRACK) ** 3).clip(min=1)
            tolerance = np.minimum(tolerance, FINEST * growth)
        # In fine detail, the fjords of the north would outweigh all of the tropics.
        tolerance *= ((lat - 30) / 7).clip(min=1)
        return tolerance.clip(FINEST, COARSEST)


def chart(lat: ArrayLike, lon: ArrayLike, *, is_track: bool = True) -> Chart:
    """The chart for positions in degrees north and east, which are a track or only its bounds."""
    track = np.array([np.ravel(lon), np.ravel(lat)], dtype=float)
    track = track[:, np.isfinite(track).all(axis=0)]
    if not track.size:
        track, is_track = np.array([[-90.0, -30.0], [10.0, 40.0]]), False
    track[0] = np.unwrap(track[0], period=360)
    middle = (track.min(axis=1) + track.max(axis=1)) / 2
    span = max(float(np.ptp(track, axis=1).max()), SMALLEST_SPAN)
    stops = {(STOP * round(east / STOP), STOP * round(north / STOP)) for east, north in track.T}
    east, north = round(float(_wrap(middle[0]))), round(middle[1])
    return _chart(east, north, round(span), tuple(sorted(stops)) if is_track else ())


_chart = lru_cache(maxsize=16)(Chart)


@lru_cache(maxsize=16)
def _ground_marks(under: Chart) -> list[Mark]:
    south, north = under.project([SOUTH, NORTH], 0)[1].tolist()
    sea = np.array([-180.0, 180, 180, -180]), np.array([south, south, north, north])
    lakes = under.lines("lakes")
    return [
        Line(*sea, "", fill="sea", opacity=SEA_OPACITY),
        Line(*under.land, "coast", 0.7, fill="land"),
        Line(*under.lines("states"), "coast", 0.5, opacity=0.75),
        Line(*under.lines("borders"), "coast", 0.9),
        Line(*lakes, "coast", 0.5, fill="paper"),
        Line(*lakes, "", fill="sea", opacity=SEA_OPACITY),
    ]


def _coast_names(under: Chart) -> Names:
    """A coast is named once it is about as wide as its name, or sooner if that can lie at sea."""
    named, lat, lon = _regions_on(under, COAST)
    area, letters = np.array([(each.area, len(each.name)) for each in named]).reshape(-1, 2).T
    coarsest = np.sqrt(area) / DEGREE / np.cos(np.radians(lat)) / (3.5 * letters)
    is_by_sea = (distance_to_land(lat, lon) > -60) & (area > 5000)
    coarsest = np.maximum(coarsest, is_by_sea * ISLAND_SCALE * 0.7)
    texts = [each.name.upper() for each in named]
    return Names(*under.project(lat, lon), texts, coarsest, "region", 9, ON_LAND)


def _island_names(under: Chart) -> Names:
    """A reef is named only close up, unless it is the one landmark of an empty ocean."""
    named, lat, lon = _regions_on(under, ISLANDS)
    matters = np.array([each.has_towns for each in named], bool) | (
        distance_to_land(lat, lon) > 600
    )
    coarsest = np.where(matters, ISLAND_SCALE, ISLAND_SCALE / 4)
    return Names(
        *under.project(lat, lon), [r.name for r in named], coarsest, "region", 9.5, BY_ISLAND
    )


def _regions_on(under: Chart, kind: str) -> tuple[list[Region], Floats, Floats]:
    """The regions of a kind that a chart draws in some detail, largest first, and their points."""
    named = sorted((each for each in regions() if each.kind == kind), key=lambda each: -each.area)
    lat, lon = np.array([(each.lat, each.lon) for each in named]).T
    # Strays such as the "Outlying islands of Canada" are too scattered to have one point.
    is_compact = [not each.name.startswith("Outlying") for each in named]
    kept = np.flatnonzero((under.tolerance(lat, lon) < COARSEST / 2) & is_compact)
    return [named[i] for i in kept], lat[kept], lon[kept]


def _town_names(under: Chart) -> Names:
    """A town is named once the zoom parts it from any larger one, and a village later still."""
    known = towns()
    apart = known.isolation / DEGREE / np.cos(np.radians(known.lat)) / TOWN_SPACING
    coarsest = np.minimum(apart, 0.02 * np.cbrt(known.people / 1000))
    kept = np.flatnonzero(coarsest > under.tolerance(known.lat, known.lon) * 0.7)
    kept = kept[np.argsort(-coarsest[kept], kind="stable")]
    x, y = under.project(known.lat[kept], known.lon[kept])
    return Names(x, y, [known.names[i] for i in kept], coarsest[kept], "muted", 10, BY_DOT, dot=1.6)


@lru_cache(maxsize=16)
def _drawn(under: Chart, layer: Layer) -> Outline:
    """The vertices that a chart keeps of a layer. A line may show at both of its edges."""
    whole, is_ring = outline(layer), layer in ("land", "lakes")
    lenience = 1 if layer == "land" else 2
    least_rank = np.minimum(lenience * under.tolerances, COARSEST).take(_squares_of(layer))
    kept = whole[np.flatnonzero(whole.rank >= least_rank)]
    starts = np.flatnonzero(np.diff(kept.line, prepend=-1))
    ends = np.append(starts[1:], len(kept.line))
    order, turns = [np.empty(0, dtype=int)], [0]
    for turn in (-360, 0, 360):
        inside = (abs(kept.lon + turn - under.projection.centre) < REACH) & (kept.lat < NORTH)
        shown = np.logical_or.reduceat(inside, starts) & (ends - starts >= 2 + is_ring)
        for start, end in zip(starts[shown], ends[shown], strict=True):
            order.append(np.arange(end - start + is_ring) % (end - start) + start)
            turns.append(turn)
    kept, lengths = kept[np.concatenate(order)], [len(each) for each in order]
    # Vertices beyond the chart move to its edge, which keeps a continent's ring closed.
    centre = under.projection.centre
    lon = (kept.lon + np.repeat(turns, lengths)).clip(centre - REACH, centre + REACH)
    return Outline(np.repeat(range(len(order)), lengths), lon, kept.lat, kept.rank, kept.region)


@cache
def _squares_of(layer: Layer) -> NDArray[np.intp]:
    return _degree_squares(outline(layer).lat, outline(layer).lon)


def _degree_squares(lat: Floats, lon: Floats) -> NDArray[np.intp]:
    """Each position's place in `Chart.tolerances`, counted along its rows."""
    return (lat.clip(SOUTH, NORTH) - SOUTH).astype(int) * 360 + np.floor(lon).astype(int) % 360


@lru_cache(maxsize=16)
def _projected(under: Chart, layer: Layer) -> Lines:
    drawn = _drawn(under, layer)
    return under.project(drawn.lat, drawn.lon)


@lru_cache(maxsize=16)
def _squares(under: Chart) -> NDArray[np.int64]:
    """For each vertex of the drawn coast, a number for its square of half a degree."""
    land = _drawn(under, "land")
    return np.floor(2 * land.lat).astype(int) * 720 + np.floor(2 * land.lon).astype(int) % 720


@lru_cache(maxsize=256)
def _vertices(under: Chart, region: Region) -> tuple[Floats, NDArray[np.int64]]:
    """Those of a region's drawn coast, from the Earth's centre, and their squares."""
    land = _drawn(under, "land")
    own = land.region == region.number
    return on_sphere(land.lat[own], land.lon[own]), _squares(under)[own]


@lru_cache(maxsize=4096)
def _shore(under: Chart, region: Region, shade: int, square: int | None) -> Line:
    """The pieces of the drawn coast that start in a region, and in a square if one is given."""
    land = _drawn(under, "land")
    starts = (land.region == region.number) & np.append(np.diff(land.line) == 0, False)
    if square is not None:
        starts &= _squares(under) == square
    kept, (x, y) = np.flatnonzero(starts | np.roll(starts, 1)), _projected(under, "land")
    x, y = _broken(x[kept], y[kept], ~starts[kept[:-1]])
    _, role, width = SHADES[shade]
    return Line(x, y, role, width)


def _broken(x: Floats, y: Floats, is_gap: NDArray[np.bool_]) -> Lines:
    """Put a NaN at the end, and between each pair of points that `is_gap` marks."""
    places = np.arange(len(x)) + np.append(0, np.cumsum(is_gap))[: len(x)]
    broken = np.full((2, len(x) + np.count_nonzero(is_gap) + 1), np.nan)
    broken[:, places] = x, y
    return broken[0], broken[1]


def _wrap(lon: ArrayLike) -> Floats:
    return (np.asarray(lon, dtype=float) + 180) % 360 - 180


def _graticule(positions: np.ndarray, degrees: np.ndarray, minus: str, plus: str) -> Ticks:
    def label(angle: float) -> str:
        side = "" if angle % 180 == 0 else plus if angle > 0 else minus
        return f"{abs(angle):.0f}°{side}"

    return tuple(zip(positions.tolist(), map(label, degrees.tolist()), strict=True))


@cache
def _coast(projection: Mercator) -> Floats:
    """The x and y of enough of the coast's vertices to find the nearest land."""
    land = outline("land")
    land = land[(land.rank >= 0.16) & (land.lat > -10) & (land.lat < NORTH)]
    return np.array(projection.project(land.lat, land.lon))

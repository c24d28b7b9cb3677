"""Frames: all that is shown for one storm at each time. Every speed is in the view's unit.

To hide the outcome, one must know when each value became known. All of a `Frame` was known at its
time, except `observed` and `error`, which were known at its `valid` time, and `strikes`, which were
known `HORIZON` hours later. A row of `StormFrames.series` or `.landfalls` was known at its own
time, except `weakening`. `StormFrames.known_at` applies these rules.
"""

from collections.abc import Iterable, Mapping
from dataclasses import dataclass, field, replace
from functools import cached_property
from zoneinfo import ZoneInfo

import numpy as np
import pandas as pd

from ladar.errors import LadarError
from ladar.forecast.catalog import Storm
from ladar.forecast.changes import Changes
from ladar.forecast.draft import Draft
from ladar.forecast.outcomes import PEAK, WIND, Outcome
from ladar.maps.arrays import Floats
from ladar.maps.readings import UNKNOWN
from ladar.storms.leads import LEADS
from ladar.storms.times import spoken, stamp
from ladar.storms.units import Unit
from ladar.verification.modes.mode import Mode

# Where PIT-CDFs are drawn: closer together near the ends, where they are steepest.
ALPHAS = (1 - np.cos(np.linspace(0, np.pi, 41))) / 2

ERROR_REACH = 3.6
"""A plot of errors spans at least this many σ either side of the official forecast."""

HORIZON = max(LEADS)  # hours, by which the chances of a landfall are given
LIKELY = 0.2  # a coast or island with more of a chance leads the headline
NAMED = 3  # of those, at most; the others are counted
TOGETHER = 12  # hours; those that are reached within so long of the first are all among the first

PAGE = 8  # frames for which the days around now hold still

STALE_AFTER = pd.Timedelta(hours=7)

CREDIT = "Data: NOAA NHC and CIRA/RAMMB. Geography: Natural Earth and GeoNames."
DISCLAIMER = "Not an official forecast"


@dataclass(frozen=True)
class Range:
    """One outcome at one lead: a step of the fan, and a row of the table of all leads."""

    lead: int
    valid: pd.Timestamp
    official: float  # for the peak, the centre of its base model
    q05: float  # quantiles of the reshaped forecast, clipped at 0
    q25: float
    q50: float
    q75: float
    q95: float
    chances: tuple[float, ...]  # of at least each of `odds.CATEGORIES`: tropical storm, then 1 to 5
    strengthens: float  # the chance of more than the current wind
    judged: bool  # if not, the correction is faded towards the base model
    had: str  # "guidance and SHIPS", "SHIPS", "guidance" or "advisories"
    gain: str  # over the base model, as verified: "gain", "noise", "loss" or "unmeasured"
    understates: bool  # whether, as verified, storms pass its high quantiles too often
    q10: float
    q90: float  # the reasonable worst case


@dataclass(frozen=True)
class Odds:
    """One event's chances. `guidance` pairs the bulletin's models with their own chances."""

    key: str
    label: str
    base: float  # NaN, like `reshaped`, where only the bulletin speaks
    reshaped: float
    guidance: tuple[tuple[str, float], ...] = ()


@dataclass(frozen=True)
class Answer:
    """What the map makes of one case, for the view's lead and outcome."""

    current: float  # the wind that the map was given
    range: Range
    weaker: float  # the chance of an outcome at least one 5 kt step under the official wind
    stronger: float
    lds: float
    reading: str  # as in the CSV; people are shown `wording.verdict`
    nears_landfall: bool  # a hurricane soon due ashore: its headline never says "leans strong"
    note: str
    quoted: bool  # whether `range.gain` was measured on an earlier set of maps
    settings: Mapping[str, float]  # what each of `what_if.LEVERS` stands at; NaN if it is dead
    pit: Floats  # on ALPHAS, as are the two edges of its band
    pit_low: Floats
    pit_high: Floats
    base_density: Floats  # on StormFrames.errors, which count from `range.official`
    density: Floats
    extremes: tuple[float, ...]  # the two winds that hold the middle 99% of the density
    arrows: Floats  # rows of (base quantile, reshaped quantile, level), the quantiles as errors
    odds: tuple[Odds, ...]
    summary: str = ""

    @property
    def judged(self) -> bool:
        """If not, the curve has faded to the diagonal, and must not be shown as a good fit."""
        return self.reading != UNKNOWN

    @property
    def correction(self) -> float:
        """The median less the official wind: positive where the map expects a stronger storm."""
        return self.range.q50 - self.range.official


@dataclass(frozen=True, eq=False, kw_only=True)
class Risk:
    """Reaching one coast, island group or place.

    All that follows `chance` is given that it does, and NaN if the chance is 0.
    """

    region: int  # its number, or `arrivals.PLACE`
    name: str
    phrase: str  # the name inside a sentence
    is_landfall: bool  # if not, the centre only passes within 100 km
    is_inhabited: bool
    chance: float
    hours: tuple[float, ...]  # after the frame's time: the 5%, 50% and 95% quantiles
    zone: ZoneInfo
    winds: tuple[float, ...]  # the same quantiles of the storm's highest sustained wind then
    q10: float
    q90: float
    chances: tuple[float, ...]  # as in `Range`
    middle: tuple[float, float]  # the latitude and longitude of the track with the median time
    points: Floats  # those of every sampled track that arrives, as (2, tracks)

    @property
    def gravity(self) -> float:
        """Ranks risks by how likely and how destructive they are. It is never shown."""
        return self.chance * self.winds[1] ** 3


@dataclass(frozen=True, eq=False)
class Risks:
    """One forecast's odds of reaching land, `until` so many hours after its `time`."""

    time: pd.Timestamp
    until: int  # `HORIZON`, unless the track ends sooner
    chance: float  # of a landfall on any coast, islands aside
    earliest: float  # the hours to that landfall's 5% quantile
    coasts: tuple[Risk, ...]  # with islands: the likeliest first, and the uninhabited last
    place: Risk | None
    cone: Floats  # its radius (km) at every hour
    summary: str = ""  # the clauses that lead the headline

    @property
    def valid(self) -> pd.Timestamp:
        return self.time + pd.Timedelta(hours=self.until)

    @cached_property
    def likely(self) -> tuple[Risk, ...]:
        """The inhabited coasts and islands that are likelier than `LIKELY`, in order of time."""
        found = (each for each in self.coasts if each.is_inhabited and each.chance > LIKELY)
        return tuple(sorted(found, key=lambda each: each.hours[1]))

    @cached_property
    def named(self) -> tuple[Risk, ...]:
        """Of those, the few to name: the likeliest of the first, the gravest, then landfalls."""
        ranked = sorted(self.likely, key=lambda each: -each.gravity)
        first = [
            each for each in self.likely if each.hours[1] <= self.likely[0].hours[1] + TOGETHER
        ]
        first.sort(key=lambda each: -each.chance)
        landfalls = [each for each in ranked if each.is_landfall]
        chosen = list(dict.fromkeys([*first[:1], *ranked[:1], *landfalls, *ranked]))[:NAMED]
        return tuple(each for each in self.likely if each in chosen)

    def of(self, region: int) -> Risk | None:
        everywhere = filter(None, (self.place, *self.coasts))
        return next((each for each in everywhere if each.region == region), None)


@dataclass(frozen=True)
class Strike:
    """A landfall or a pass that the best track made, `hour` hours after a frame's time."""

    region: int  # as in `Risk`
    is_landfall: bool
    hour: int
    wind: float


@dataclass(frozen=True)
class Outlook:
    """Values at hours after a frame's time: an aid's winds, or a predictor's forecast."""

    name: str
    hours: Floats
    values: Floats
    role: str = ""  # of an aid that is an input: "statistical", "regional", "global", "consensus"


@dataclass(frozen=True)
class Advisory:
    """An official forecast, or a draft. Its hours count from `time`, and start with 0.

    `lat` and `lon` are NaN where the files have no track. `lon` has no jump at 180.
    """

    time: pd.Timestamp
    issued: pd.Timestamp
    hours: Floats
    winds: Floats
    lat: Floats
    lon: Floats
    over_land: tuple[tuple[float, float], ...] = ()  # spans of hours

    @property
    def has_track(self) -> bool:
        return bool(np.isfinite(self.lat[1:]).any())

    @property
    def landfalls(self) -> tuple[float, ...]:
        """The hours at which its track goes from sea to land."""
        return tuple(start for start, _ in self.over_land if start > 0)

    def is_stale(self, now: pd.Timestamp) -> bool:
        """Whether the next advisory should be out by `now` (UTC)."""
        return bool(now - self.issued > STALE_AFTER)


@dataclass(frozen=True, kw_only=True)
class Frame:
    """One synoptic time. Without a case, `forecast` is None and `gap` says why.

    In a drafted frame the draft takes the official forecast's place in every field, and
    `previous` is the newest real advisory, which may be of the same time.
    """

    time: pd.Timestamp
    valid: pd.Timestamp  # at the view's lead
    status: str = ""  # the time and wind, in a line
    gap: str = ""
    forecast: Answer | None = None
    what_if: Answer | None = None
    mode: Mode | None = None  # of its case of the wind
    leads: Mapping[Outcome, Iterable[Range]] = field(default_factory=dict)  # each that has a case
    official: Advisory | None = None
    previous: Advisory | None = None  # the last one before it
    changes: Changes | None = None  # since then, in knots
    draft: Draft | None = None  # in knots, like `starts`
    starts: Mapping[str, Draft] = field(default_factory=dict)  # "advisory", "consensus"
    aids: tuple[Outlook, ...] = ()
    outlook: Mapping[str, Outlook] = field(default_factory=dict)  # by predictor, from the bulletin
    bulletin: tuple[Odds, ...] = ()  # its odds of RI that `forecast.odds` does not hold
    observed: float = np.nan  # the outcome; NaN if unknown
    provisional: bool = False
    risks: Risks | None = None  # None without an official track
    risks_if: Risks | None = None  # under the view's what-if
    strikes: tuple[Strike, ...] | None = None  # within `HORIZON`, in order; None if unknown

    @cached_property
    def unsettled(self) -> Frame:
        """The frame before its landfalls were known."""
        return replace(self, strikes=None)

    @cached_property
    def unverified(self) -> Frame:
        """The frame before any outcome was known."""
        return replace(self.unsettled, observed=np.nan)

    @property
    def error(self) -> float:
        """Observed minus official."""
        return self.observed - self.forecast.range.official if self.forecast else np.nan

    @property
    def summary(self) -> str:
        if self.forecast:
            return self.forecast.summary
        return f"{self.warning} {self.gap}".strip()

    @property
    def warning(self) -> str:
        """The sentence on the likely coasts and islands, which comes before any other; or ""."""
        if self.risks is None or not (said := self.risks.summary):
            return ""
        said = "the centre is over land now; " * self.is_ashore + said
        return f"{said[0].upper()}{said[1:]}."

    @property
    def is_ashore(self) -> bool:
        spans = self.official.over_land if self.official else ()
        return bool(spans) and spans[0][0] == 0

    @property
    def odds(self) -> tuple[Odds, ...]:
        """The map's odds and the bulletin's, whichever there are."""
        return (*(self.forecast.odds if self.forecast else ()), *self.bulletin)

    @property
    def fan(self) -> tuple[Range, ...]:
        return self.ranges(WIND)

    @property
    def peaks(self) -> tuple[Range, ...]:
        return self.ranges(PEAK)

    def ranges(self, outcome: Outcome) -> tuple[Range, ...]:
        return tuple(self.leads.get(outcome, ()))

    def peak_by(self, lead: int) -> Range | None:
        """One of `peaks`, without the work of the later ones."""
        return next((each for each in self.leads.get(PEAK, ()) if each.lead == lead), None)


@dataclass(frozen=True, kw_only=True)
class StormFrames:
    """A storm at one lead and outcome. `series` and `inputs` have a row a frame.

    `series` has time, lat, lon, wind, category (an index into `products.CATEGORIES`), stage (empty
    unless it is not a tropical cyclone), provisional, each predictor by its code, borrowed (the
    predictors are an earlier bulletin's), and weakening: the first frame at which the row is known
    to lie in a day of rapid weakening, or -1. `inputs` has each of the `QUANTITIES`, as the map
    saw it. `landfalls` has the time, lat, lon, wind and category of each in the best track.
    """

    storm: Storm
    lead: int
    outcome: Outcome
    unit: Unit
    map_label: str
    hypothesis: str = ""  # the what-if in words
    outage: str = ""  # that the checks for a live storm's advisories keep failing
    series: pd.DataFrame
    inputs: pd.DataFrame
    landfalls: pd.DataFrame
    errors: Floats
    sigma: float
    frames: tuple[Frame, ...]

    def index(self, time: pd.Timestamp | None) -> int:
        """The position of a time.

        Without one: the draft's, else a live storm's latest case, else the first full case.
        """
        if time is None:
            return self._opening()
        times = [frame.time for frame in self.frames]
        if time not in times:
            raise LadarError(
                f"{self.storm.title} has no frame at {stamp(time)}: it runs every 6 hours from "
                f"{stamp(times[0])} to {stamp(times[-1])} ({spoken(times[-1])})."
            )
        return times.index(time)

    def page(self, index: int, *, whole_life: bool) -> range:
        """The frames through which the axes hold still: two days' worth, or the whole life."""
        count, first = len(self.frames), index // PAGE * PAGE
        return range(count) if whole_life else range(first, min(first + PAGE, count))

    def known_at(self, index: int) -> StormFrames:
        """The storm as it stood at a frame, which becomes its last."""
        now, series = self.frames[index].time, self.series.iloc[: index + 1]
        if (is_ahead := series["weakening"].to_numpy() > index).any():
            series = series.assign(weakening=np.where(is_ahead, -1, series["weakening"]))
        settled = now - pd.Timedelta(hours=HORIZON)

        def known(frame: Frame) -> Frame:
            if frame.time <= settled:
                return frame
            return frame.unsettled if frame.valid <= now else frame.unverified

        return replace(
            self,
            series=series,
            inputs=self.inputs.iloc[: index + 1],
            landfalls=self.landfalls.iloc[: self.landfalls["time"].searchsorted(now, "right")],
            frames=tuple(map(known, self.frames[: index + 1])),
        )

    def _opening(self) -> int:
        frames = self.frames
        if drafted := [i for i, frame in enumerate(frames) if frame.draft]:
            return drafted[0]
        cases = [i for i, frame in enumerate(frames) if frame.forecast] or [0]
        if self.storm.role == "live":
            return cases[-1]
        return next((i for i in cases if (f := frames[i].forecast) and not f.note), cases[0])

"""Where, when and how strong a storm may reach land, in words."""

from datetime import UTC, datetime, timedelta, tzinfo

import pandas as pd

from ladar.desk.frames import HORIZON, LIKELY, Frame, Risk, Risks, Strike
from ladar.desk.wording.figures import category_name, category_of, percent, span, wind
from ladar.desk.wording.local_time import clock_hour, zone_name
from ladar.forecast.landfall.odds import LEAST_CHANCE
from ladar.forecast.landfall.table import track_ends
from ladar.geography.regions import REACH
from ladar.storms.times import day_and_hour, spoken
from ladar.storms.units import Unit

PASSING = f"within {REACH:.0f} km"

_LIKELIHOODS = ((0.95, "near certain"), (0.6, "likely"), (0, "possible"))


def landfall_clauses(risks: Risks, unit: Unit) -> str:
    """What a first sentence says of the likely coasts and islands, without capital or stop."""
    if not (named := risks.named):
        return ""
    first, *later = named
    low, median, high = first.winds
    clauses = [
        f"{_event(first)} is {likelihood(first)} {_chance(risks, first)}, "
        f"about {spoken(about(risks, first))} near {wind(median, unit)} "
        f"({category_name(category_of(median, unit))}; 90% range {span(low, high, unit)})"
    ]
    for risk in later:
        low, median, high = risk.winds
        clauses.append(
            f"{_event(risk, briefly=not first.is_landfall)} {_chance(risks, risk)} about "
            f"{day_and_hour(about(risks, risk))} near {wind(median, unit)} "
            f"({span(low, high, unit)})"
        )
    rest = [risk for risk in risks.coasts if risk in risks.likely and risk not in named]
    if len(rest) == 1:
        clauses.append(f"also {_event(rest[0], briefly=True)} {_chance(risks, rest[0])}")
    elif rest:
        likeliest = " and ".join(f"{each.phrase} ({percent(each.chance)})" for each in rest[:2])
        more = f", and {len(rest) - 2} more over {LIKELY:.0%}" * (len(rest) > 2)
        clauses.append(f"also at risk {within(risks)} are {likeliest}{more}")
    return "; ".join(clauses)


def likelihood(risk: Risk) -> str:
    return next(words for least, words in _LIKELIHOODS if risk.chance >= least)


def _chance(risks: Risks, risk: Risk) -> str:
    return f"({percent(risk.chance)} {within(risks)})"


def _event(risk: Risk, *, briefly: bool = False) -> str:
    """Such as "landfall in Cuba". `briefly` is for where a pass has been explained."""
    if risk.is_landfall:
        return f"landfall in {risk.phrase}"
    return f"a pass by {risk.phrase}" if briefly else f"a pass over or {PASSING} of {risk.phrase}"


def within(risks: Risks) -> str:
    """The time that the chances are for: "within 5 days", "within 36 h"."""
    days, hours = divmod(risks.until, 24)
    return f"within {risks.until} h" if hours or days < 2 else f"within {days} days"


def window(risks: Risks, risk: Risk) -> str:
    """When it arrives, nine times in ten: "Lands Wed 10 AM–2 PM CDT (Wed 15–19 UTC)"."""
    start = risks.time.to_pydatetime().replace(tzinfo=UTC)
    first, last = (start + timedelta(hours=hours) for hours in risk.hours[::2])
    verb = "Lands" if risk.is_landfall else "Passes"
    return f"{verb} {_stretch(first, last, risk.zone)} ({_stretch(first, last, UTC)})"


def came(risks: Risks, strike: Strike, unit: Unit) -> str:
    """What happened: "Wed 18 UTC, 140 kt"."""
    return f"{risks.time + pd.Timedelta(hours=strike.hour):%a %H} UTC, {wind(strike.wind, unit)}"


def limits(frame: Frame, risks: Risks) -> list[str]:
    """Sentences on what the chances do not cover, or that there are none."""
    said = []
    if not risks.coasts:
        meets_land = frame.official is not None and bool(frame.official.over_land)
        said.append(
            f"No coast or island has a {LEAST_CHANCE:.0%} chance of a {'new ' * meets_land}"
            f"landfall, or of a pass {PASSING}, by {spoken(risks.valid)}."
        )
    if risks.until < HORIZON:
        said.append(track_ends(risks.until, is_draft=frame.draft is not None))
    return said


def about(risks: Risks, risk: Risk) -> pd.Timestamp:
    """When it most likely arrives. A track is not good to the hour for long."""
    step = 1 if risk.hours[1] < 12 else 3
    return risks.time + pd.Timedelta(hours=step * round(risk.hours[1] / step))


def _stretch(first: datetime, last: datetime, zone: tzinfo) -> str:
    """UTC goes by the 24-hour clock, and local time by the 12-hour one, as in NHC's advisories."""
    start, end = first.astimezone(zone), last.astimezone(zone)

    def hour(time: datetime) -> str:
        return f"{time.hour:02d}" if zone is UTC else clock_hour(time)

    said = f"{start:%a} {hour(start)}"
    if first != last:
        said += f" {zone_name(start)}" * (start.tzname() != end.tzname())
        said += f"–{f'{end:%a} ' * (start.day != end.day)}{hour(end)}"
    return f"{said} {zone_name(end)}"

"""Rapid intensification in a season: the events that were caught and missed, and false calls.

Cases are in order of storm and time. One burst follows several of them, so events go by runs.
"""

import pandas as pd

from ladar.forecast.odds import Event
from ladar.storms.times import STEP
from ladar.verification.report import BASE
from ladar.verification.review.report import CAUGHT, FALSE, LADAR, MISSED, OFFICIAL
from ladar.verification.scoring import current_wind


def rapid_counts(cases: pd.DataFrame, event: Event, chance: float) -> pd.DataFrame:
    """For each forecast, the counts of events and of single cases. `chance` is from 0 to 1."""
    came, rows = _reaches(cases, event, "observed"), []
    calls = {
        LADAR: cases["ri"] >= chance,
        BASE: cases["base_ri"] >= chance,
        OFFICIAL: _reaches(cases, event, "official"),
    }
    for forecast, called in calls.items():
        results = _events(cases, came, called)["result"]
        single = {CAUGHT: came & called, MISSED: came & ~called, FALSE: ~came & called}
        rows.append(
            {"forecast": forecast}
            | {f"events_{result}": (results == result).sum() for result in single}
            | {f"cases_{result}": chosen.sum() for result, chosen in single.items()}
        )
    return pd.DataFrame(rows)


def rapid_events(cases: pd.DataFrame, event: Event, chance: float) -> pd.DataFrame:
    """Each event, and each of LADaR's false calls, with the time of its first case."""
    return _events(cases, _reaches(cases, event, "observed"), cases["ri"] >= chance)


def _reaches(cases: pd.DataFrame, event: Event, wind: str) -> pd.Series:
    return pd.Series(event.happened(cases[wind].to_numpy(float), current_wind(cases)), cases.index)


def _events(cases: pd.DataFrame, came: pd.Series, called: pd.Series) -> pd.DataFrame:
    marked = cases[["storm", "name", "time", "ri"]].assign(
        came=came, called=called, gain=cases["observed"] - current_wind(cases)
    )
    events, calls = _runs(marked[came]), _runs(marked[called])
    events["result"] = events["called"].map({True: CAUGHT, False: MISSED})
    both = pd.concat([events, calls[~calls["came"]].assign(result=FALSE)])
    return both.drop(columns=["came", "called"]).sort_values(["time", "storm"], ignore_index=True)


def _runs(cases: pd.DataFrame) -> pd.DataFrame:
    """A row for each run of one storm's cases that follow one another without a gap."""
    starts = cases.groupby("storm")["time"].diff() != STEP
    return cases.groupby(starts.cumsum().rename("run")).agg(
        storm=("storm", "first"),
        name=("name", "first"),
        time=("time", "first"),
        cases=("time", "size"),
        gain=("gain", "max"),
        chance=("ri", "max"),
        came=("came", "any"),
        called=("called", "any"),
    )

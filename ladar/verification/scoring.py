"""What each case adds to each score, and those sums as a report's frames. Winds are in knots."""

from collections.abc import Iterator, Mapping
from itertools import pairwise

import numpy as np
import pandas as pd
from numpy.typing import NDArray

from ladar.forecast.groups import GROUPS, RAPID_CHANGE
from ladar.forecast.odds import (
    HURRICANE,
    MAJOR_HURRICANE,
    RAPID_GAINS,
    Event,
    pit_interval,
)
from ladar.forecast.prediction import base_forecast
from ladar.maps import empirical_pit_cdf, scores
from ladar.maps.arrays import Floats
from ladar.maps.forecast import Forecast
from ladar.storms.record import WIND_STEP
from ladar.verification.report import ASHORE, ASHORE_WITHIN, BASE, SCORES, STRENGTHS, TAILS
from ladar.verification.resampling import Resampler

TAIL = 0.1  # a tail-weighted CRPS counts the thresholds in this share of the base model

_SPANS = {
    "coverage_50": (0.25, 0.75),
    "coverage_90": (0.05, 0.95),
    **{key: (tail.start, tail.end) for key, tail in TAILS.items()},
}


def scored_events(lead: int) -> tuple[Event, ...]:
    """The events whose odds are scored. The first is rapid intensification, or its like."""
    gains = RAPID_GAINS.get(lead, (RAPID_CHANGE,))
    gain = RAPID_CHANGE if RAPID_CHANGE in gains else gains[0]
    name = "RI" if lead in RAPID_GAINS else "Strengthening"
    rapid = Event("ri", f"{name} (+{gain} kt in {lead} h)", gain, is_change=True)
    return rapid, HURRICANE, MAJOR_HURRICANE


def current_wind(cases: pd.DataFrame) -> Floats:
    """The wind from which a change is counted."""
    return cases["WIND_0"].fillna(cases["best_wind"]).to_numpy(float)


def overall_scores(forecast: Forecast, cases: pd.DataFrame) -> pd.DataFrame:
    """Each case's CRPS, the ends of its PIT interval, and its share in each range and tail."""
    observed = cases["observed"].to_numpy(float)
    lower, upper = pit_interval(forecast, observed)
    columns = {
        "crps": scores.crps(forecast, observed),
        "pit_lower": lower,
        "pit_upper": upper,
        **{key: _share_within(lower, upper, *ends) for key, ends in _SPANS.items()},
    }
    return pd.DataFrame(columns, index=cases.index)


def all_scores(forecast: Forecast, cases: pd.DataFrame) -> pd.DataFrame:
    """`overall_scores`, the rest of `report.SCORES`, the mean, and each event's chance by key."""
    base, observed = base_forecast(cases), cases["observed"].to_numpy(float)
    mean, current = forecast.mean(), current_wind(cases)
    events = scored_events(int(cases["lead"].iloc[0]))
    return overall_scores(forecast, cases).assign(
        mean=mean,
        rmse=(mean - observed) ** 2,
        log=_log_score(forecast, observed),
        crps_upper=scores.crps(forecast, observed, lower=base.ppf(1 - TAIL)),
        crps_lower=scores.crps(forecast, observed, upper=base.ppf(TAIL)),
        **{event.key: event.chance(forecast, current) for event in events},
    )


def _share_within(lower: Floats, upper: Floats, start: float, end: float) -> Floats:
    """How much of each PIT interval lies between two levels. Far out, an interval is a point."""
    inside = upper.clip(start, end) - lower.clip(start, end)
    point = ((start <= lower) & (lower <= end)).astype(float)
    return np.divide(inside, upper - lower, out=point, where=upper > lower)


def _log_score(forecast: Forecast, observed: Floats) -> Floats:
    """Minus the log of the chance of the outcome's 5 kt step, taken from its own tail."""
    below, above = observed - WIND_STEP / 2, observed + WIND_STEP / 2
    is_high = forecast.cdf(observed) > 0.5
    near = np.where(is_high, forecast.logsf(below), forecast.logcdf(above))
    far = np.where(is_high, forecast.logsf(above), forecast.logcdf(below))
    return -near - np.log(-np.expm1(far - near))


PIT_EDGES = np.linspace(0, 1, 11)
CHANCE_EDGES = (0, 0.02, 0.05, 0.1, 0.2, 0.35, 0.5, 1)
EXTREMES = 5


class Summaries:
    """`scored` holds the `scoring.all_scores` of each forecast of `cases`, the base among them."""

    def __init__(self, cases: pd.DataFrame, scored: Mapping[str, pd.DataFrame]) -> None:
        self._cases, self._scored = cases, scored
        self._resampler = Resampler(cases["storm"])
        observed, current = cases["observed"].to_numpy(float), current_wind(cases)
        self._events = scored_events(int(cases["lead"].iloc[0]))
        self._happened = {event.key: event.happened(observed, current) for event in self._events}

    def scores(self) -> pd.DataFrame:
        """Every score in every group that has a case."""
        rows = [
            {"group": key, **row}
            for key, group in GROUPS.items()
            for row in self._estimates(group.mask(self._cases).to_numpy(), tuple(SCORES))
        ]
        return pd.DataFrame(rows)

    def by_season(self) -> pd.DataFrame:
        """The CRPS in each season."""
        seasons = self._cases["season"].to_numpy()
        rows = [
            {"season": season, **row}
            for season in np.unique(seasons)
            for row in self._estimates(seasons == season, ("crps",))
        ]
        return pd.DataFrame(rows).drop(columns="score")

    def tails(self) -> pd.DataFrame:
        """How many outcomes fell in each tail of each forecast."""
        rows = [
            (key, tail.share, name, shares.sum(), *self._resampler.share(shares))
            for key, tail in TAILS.items()
            for name, scored in self._scored.items()
            for shares in [scored[key].to_numpy()]
        ]
        columns = ["tail", "expected", "forecast", "count", "value", "low", "high"]
        return pd.DataFrame(rows, columns=columns)

    def events(self) -> pd.DataFrame:
        """The Brier score of each event."""
        rows = []
        for event in self._events:
            happened = self._happened[event.key]
            losses = {
                key: (scored[event.key].to_numpy() - happened) ** 2
                for key, scored in self._scored.items()
            }
            about = {"event": event.key, "label": event.label, "happened": happened.sum()}
            for key, loss in losses.items():
                skill = 1 - loss.mean() / (happened.var() or np.nan)
                estimate = self._resampler.estimate(loss, losses[BASE])
                rows.append({**about, "forecast": key, **estimate, "skill": skill})
        return pd.DataFrame(rows)

    def reliability(self, *keys: str) -> pd.DataFrame:
        """How often rapid intensification followed each range of its odds."""
        happened, rows = self._happened["ri"].astype(float), []
        for key in keys:
            chances = self._scored[key]["ri"].to_numpy()
            bins = np.digitize(chances, CHANCE_EDGES[1:-1])
            for chosen in (bins == each for each in np.unique(bins)):
                ends = Resampler(self._cases["storm"][chosen]).share(happened[chosen])
                rows.append((key, chosen.sum(), chances[chosen].mean(), *ends))
        return pd.DataFrame(
            rows, columns=["forecast", "cases", "chance", "frequency", "low", "high"]
        )

    def pit(self, *keys: str) -> pd.DataFrame:
        """Histograms of PIT values."""
        rows = []
        for key in keys:
            lower, upper = self._scored[key][["pit_lower", "pit_upper"]].to_numpy().T
            inner = empirical_pit_cdf(lower, upper, PIT_EDGES[1:-1])
            density = np.diff([0, *inner, 1]) / np.diff(PIT_EDGES)
            rows += [(key, *ends, d) for ends, d in zip(pairwise(PIT_EDGES), density, strict=True)]
        return pd.DataFrame(rows, columns=["forecast", "start", "end", "density"])

    def bias(self, key: str) -> pd.DataFrame:
        """A forecast's mean correction beside the official forecast's mean error, by intensity."""
        official = self._cases["official"].to_numpy(float)
        error = self._cases["observed"].to_numpy(float) - official
        correction = self._scored[key]["mean"].to_numpy() - official
        means = {"correction": correction, "error": error, "left": error - correction}
        rows = []
        for by, strength, chosen in self._strengths():
            resampler = Resampler(self._cases["storm"][chosen])
            row = {"by": by, "strength": strength, **resampler.sizes}
            for name, values in means.items():
                names = (name, f"{name}_low", f"{name}_high")
                row |= zip(names, resampler.interval(values[chosen]), strict=True)
            rows.append(row)
        return pd.DataFrame(rows)

    def extremes(self, key: str, names: pd.Series) -> pd.DataFrame:
        """The cases whose CRPS fell and rose most, one a storm. `names` is indexed by storm."""
        table = self._cases[["storm", "time", "official", "observed"]].assign(
            time=self._cases["time"].dt.strftime("%Y-%m-%dT%H:%M:%S"),
            name=self._cases["storm"].map(names),
            mean=self._scored[key]["mean"],
            change=self._scored[key]["crps"] - self._scored[BASE]["crps"],
        )
        # A change too small to print is neither.
        helped = table[table["change"] < -0.05].sort_values("change").assign(effect="helped")
        hurt = table[table["change"] > 0.05].sort_values("change")[::-1].assign(effect="hurt")
        parts = [part.drop_duplicates("storm").head(EXTREMES) for part in (helped, hurt)]
        return pd.concat(parts, ignore_index=True)

    def _strengths(self) -> Iterator[tuple[str, str, NDArray[np.bool_]]]:
        yield "all", "all", np.ones(len(self._cases), bool)
        winds = {"now": current_wind(self._cases), "official": self._cases["official"].to_numpy()}
        after_lead = (self._cases["landfall"] - self._cases["lead"]).to_numpy()
        is_due_ashore = (after_lead > 0) & (after_lead <= ASHORE_WITHIN)
        for by, wind in winds.items():
            kinds = {key: (wind >= own.start) & (wind < own.end) for key, own in STRENGTHS.items()}
            kinds[ASHORE] = is_due_ashore & (wind >= HURRICANE.level)
            yield from ((by, key, chosen) for key, chosen in kinds.items() if chosen.any())

    def _estimates(self, chosen: np.ndarray, names: tuple[str, ...]) -> list[dict[str, object]]:
        if not chosen.any():
            return []
        resampler = Resampler(self._cases["storm"][chosen])
        return [
            {
                "score": name,
                "forecast": key,
                **resampler.sizes,
                **resampler.estimate(
                    scored[name].to_numpy()[chosen],
                    self._scored[BASE][name].to_numpy()[chosen],
                    then=np.sqrt if name == "rmse" else np.asarray,
                ),
            }
            for name in names
            for key, scored in self._scored.items()
        ]


def skill(cases: pd.DataFrame, scored: pd.DataFrame, base: pd.DataFrame) -> dict[str, float]:
    """One forecast in a line, from `scoring.overall_scores` of these cases, or of more."""
    resampler = Resampler(cases["storm"])
    ours, theirs = scored.loc[cases.index], base.loc[cases.index, "crps"].to_numpy()
    return {
        **resampler.sizes,
        "base": theirs.mean(),
        **resampler.estimate(ours["crps"].to_numpy(), theirs),
        **{name: ours[name].mean() for name in ("coverage_90", "over_99")},
    }


def count_cases(samples: Mapping[str, pd.DataFrame]) -> pd.DataFrame:
    """The size of each named sample of cases, by basin and group."""
    rows = [
        (name, basin, key, len(members), members.nunique())
        for name, sample in samples.items()
        for basin, cases in sample.groupby("basin")
        for key, group in GROUPS.items()
        for members in [cases.loc[group.mask(cases), "storm"]]
    ]
    return pd.DataFrame(rows, columns=["sample", "basin", "group", "cases", "storms"])

"""From forecasts of scored cases to the frames of a report."""

from collections.abc import Mapping
from itertools import pairwise

import numpy as np
import pandas as pd

from ladar.maps import empirical_pit_cdf, scores
from ladar.maps.arrays import Floats
from ladar.maps.forecast import Forecast
from ladar.storms.groups import GROUPS, RAPID_CHANGE
from ladar.storms.odds import HURRICANE, MAJOR_HURRICANE, RAPID_GAINS, Event, pit_interval
from ladar.storms.verification.report import BASE, SCORES
from ladar.storms.verification.resampling import Resampler

TAIL = 0.1  # a tail-weighted CRPS counts the thresholds in this share of the base model
PIT_EDGES = np.linspace(0, 1, 11)
CHANCE_EDGES = (0, 0.02, 0.05, 0.1, 0.2, 0.35, 0.5, 1)
EXTREMES = 5


class Scorer:
    """Scores `forecasts`, which are keyed by name and include the base model, on `cases`."""

    def __init__(self, cases: pd.DataFrame, forecasts: Mapping[str, Forecast]) -> None:
        self._cases, self._forecasts = cases, forecasts
        self._observed = cases["observed"].to_numpy(float)
        self._current = cases["WIND_0"].to_numpy(float)
        self._losses = {key: self._score(forecast) for key, forecast in forecasts.items()}
        lead = int(cases["lead"].iloc[0])
        gains = RAPID_GAINS.get(lead, (RAPID_CHANGE,))
        gain = RAPID_CHANGE if RAPID_CHANGE in gains else gains[0]
        self._rapid = Event("ri", f"RI (+{gain} kt in {lead} h)", gain, is_change=True)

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

    def events(self) -> pd.DataFrame:
        """The Brier score of each event."""
        resampler, rows = Resampler(self._cases["storm"]), []
        for event in (self._rapid, HURRICANE, MAJOR_HURRICANE):
            happened = event.happened(self._observed, self._current)
            losses = {
                key: (event.chance(forecast, self._current) - happened) ** 2
                for key, forecast in self._forecasts.items()
            }
            about = {"event": event.key, "label": event.label, "happened": happened.sum()}
            for key, loss in losses.items():
                skill = 1 - loss.mean() / (happened.var() or np.nan)
                estimate = resampler.estimate(loss, losses[BASE])
                rows.append({**about, "forecast": key, **estimate, "skill": skill})
        return pd.DataFrame(rows)

    def reliability(self, *keys: str) -> pd.DataFrame:
        """How often rapid intensification followed each range of its odds."""
        happened = self._rapid.happened(self._observed, self._current).astype(float)
        rows = []
        for key in keys:
            chances = self._rapid.chance(self._forecasts[key], self._current)
            bins = np.digitize(chances, CHANCE_EDGES[1:-1])
            for chosen in (bins == each for each in np.unique(bins)):
                ends = Resampler(self._cases["storm"][chosen]).interval(happened[chosen])
                rows.append((key, chosen.sum(), chances[chosen].mean(), *ends))
        return pd.DataFrame(
            rows, columns=["forecast", "cases", "chance", "frequency", "low", "high"]
        )

    def pit(self, *keys: str) -> pd.DataFrame:
        """Histograms of PIT values."""
        rows = []
        for key in keys:
            lower, upper = pit_interval(self._forecasts[key], self._observed)
            inner = empirical_pit_cdf(lower, upper, PIT_EDGES[1:-1])
            density = np.diff([0, *inner, 1]) / np.diff(PIT_EDGES)
            rows += [(key, *ends, d) for ends, d in zip(pairwise(PIT_EDGES), density, strict=True)]
        return pd.DataFrame(rows, columns=["forecast", "start", "end", "density"])

    def extremes(self, key: str, names: pd.Series) -> pd.DataFrame:
        """The cases whose CRPS fell and rose most, one a storm. `names` is indexed by storm."""
        table = self._cases[["storm", "time", "official", "observed"]].assign(
            time=self._cases["time"].dt.strftime("%Y-%m-%dT%H:%M:%S"),
            name=self._cases["storm"].map(names),
            mean=self._forecasts[key].mean(),
            change=self._losses[key]["crps"] - self._losses[BASE]["crps"],
        )
        # A change too small to print is neither.
        helped = table[table["change"] < -0.05].sort_values("change").assign(effect="helped")
        hurt = table[table["change"] > 0.05].sort_values("change")[::-1].assign(effect="hurt")
        parts = [part.drop_duplicates("storm").head(EXTREMES) for part in (helped, hurt)]
        return pd.concat(parts, ignore_index=True)

    def _score(self, forecast: Forecast) -> dict[str, Floats]:
        """Each case's share in each of SCORES."""
        base, observed = self._forecasts[BASE], self._observed
        lower, upper = pit_interval(forecast, observed)

        def covered(share: float) -> Floats:
            start, end = (1 - share) / 2, (1 + share) / 2
            inside = upper.clip(start, end) - lower.clip(start, end)
            return inside / np.where(upper > lower, upper - lower, 1)

        return {
            "crps": scores.crps(forecast, observed),
            "rmse": (forecast.mean() - observed) ** 2,
            "crps_upper": scores.crps(forecast, observed, lower=base.ppf(1 - TAIL)),
            "crps_lower": scores.crps(forecast, observed, upper=base.ppf(TAIL)),
            "coverage_50": covered(0.5),
            "coverage_90": covered(0.9),
        }

    def _estimates(self, chosen: np.ndarray, names: tuple[str, ...]) -> list[dict[str, object]]:
        if not chosen.any():
            return []
        resampler = Resampler(self._cases["storm"][chosen])
        return [
            {
                "score": name,
                "forecast": key,
                "cases": resampler.cases,
                "storms": resampler.storms,
                **resampler.estimate(
                    losses[name][chosen],
                    self._losses[BASE][name][chosen],
                    then=np.sqrt if name == "rmse" else np.asarray,
                ),
            }
            for name in names
            for key, losses in self._losses.items()
        ]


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

"""The default map against calpit with its defaults, on the same cases and the same features.

Needs the `benchmark` extra and a real record. Both are fitted at 24 h on the calibration seasons,
and scored on the later Atlantic seasons. calpit's features are standardised, as its network needs.
"""

import logging
import time
import warnings
from collections.abc import Callable
from dataclasses import dataclass
from functools import partial
from statistics import median
from typing import Any

import numpy as np
import pandas as pd
from scipy import special
from sklearn.impute import SimpleImputer
from sklearn.pipeline import make_pipeline
from sklearn.preprocessing import StandardScaler

from benchmarks.measurement import Measurement
from ladar.errors import LadarError
from ladar.forecast.cases import build_cases
from ladar.forecast.fitting.fit import CALIBRATION, fit_map
from ladar.forecast.fitting.recipes import RECIPES
from ladar.forecast.prediction import Prediction, base_forecast
from ladar.forecast.storm_maps.features import feature_table
from ladar.forecast.storm_maps.storm_map import StormMap
from ladar.maps import Reshaped, scores
from ladar.maps.curves import KNOTS, LDS_LEVELS, TabulatedCurves
from ladar.storms.loading import find_data, load_record
from ladar.storms.record import Record

FIT_TARGET = 3
DIAGNOSIS_TARGET = 20
REPEATS = 5


class Peer:
    """calpit, given the features of a storm map."""

    def __init__(self, storm_map: StormMap, cases: pd.DataFrame, **options: Any) -> None:
        from calpit import CalPIT

        self._features = partial(feature_table, names=storm_map.names)
        self._scaler = make_pipeline(SimpleImputer(strategy="median"), StandardScaler())
        table = self._scaler.fit_transform(self._features(cases))
        with warnings.catch_warnings(action="ignore"):  # Lightning's advice on data loaders
            pit = base_forecast(cases).cdf(cases["observed"])
            self._model = CalPIT(**options).fit(table, pit=pit)

    def pit_cdf(self, cases: pd.DataFrame, alpha: np.ndarray) -> np.ndarray:
        with warnings.catch_warnings(action="ignore"):  # torch, on calpit's read-only levels
            return self._model.predict(self._scaler.transform(self._features(cases)), alpha[0])

    def forecast(self, cases: pd.DataFrame) -> Reshaped:
        """Its curves as our forecast, so that one routine scores both."""
        cdf = self.pit_cdf(cases, special.expit(KNOTS)).astype(float).clip(1e-9, 1 - 1e-9)
        return Reshaped(base_forecast(cases), TabulatedCurves(special.logit(cdf)))


@dataclass(frozen=True)
class Fit:
    model: Any
    seconds: float
    crps: float  # kt


def measure(*, seeds: int = 3, diagnosed: int = 100_000, **peer_options: Any) -> list[Measurement]:
    """The two rows. The options make a quick trial; published figures use none."""
    record = load_record(find_data(None))
    cases = build_cases(record, lead=24).query("scored")
    test = cases[(cases["season"] > CALIBRATION[1]) & (cases["basin"] == "AL")]
    if record.simulated or test.empty:
        raise LadarError("The comparison with calpit needs a real record in LADAR_DATA.")
    import_ahead()
    calibration = cases[cases["season"].between(*CALIBRATION)]
    pairs = [_fit_both(record, calibration, test, seed, peer_options) for seed in range(seeds)]
    ours, theirs = zip(*pairs, strict=True)
    many = test.sample(diagnosed, replace=True, random_state=0, ignore_index=True)
    return [_fit_row(ours, theirs), _diagnosis_row(ours[0].model, theirs[0].model, many)]


def import_ahead() -> None:
    """Neither side's first fit should be charged for loading torch and Lightning."""
    try:
        import calpit.nn.lightning  # noqa: F401
    except ImportError:
        raise LadarError("The comparison needs calpit: pip install -e '.[benchmark]'.") from None
    import torch

    torch.optim.Adam([torch.zeros(1, requires_grad=True)])  # the first one imports much more
    logging.getLogger("lightning.pytorch").setLevel(logging.ERROR)


def _fit_both(
    record: Record, calibration: pd.DataFrame, test: pd.DataFrame, seed: int, options: dict
) -> tuple[Fit, Fit]:
    """Our time is all of `ladar fit` but reading: it includes measuring the map's noise."""
    storm_map, our_time = _timed(lambda: fit_map(record, RECIPES["default"], seed=seed))
    peer, their_time = _timed(lambda: Peer(storm_map, calibration, random_state=seed, **options))
    our_crps, their_crps = (
        float(scores.crps(forecast, test["observed"]).mean())
        for forecast in (Prediction.of(storm_map, test).forecast, peer.forecast(test))
    )
    return Fit(storm_map, our_time, our_crps), Fit(peer, their_time, their_crps)


def _fit_row(ours: tuple[Fit, ...], theirs: tuple[Fit, ...]) -> Measurement:
    our_time, their_time = (median(fit.seconds for fit in fits) for fits in (ours, theirs))
    our_crps, their_crps = (median(fit.crps for fit in fits) for fits in (ours, theirs))
    return Measurement(
        what=f"Fitting the default map (median of {len(ours)} seeds)",
        ours=f"{our_time:.1f} s ({their_time / our_time:.1f}× faster), CRPS {our_crps:.3f} kt",
        baseline=f"calpit: {their_time:.1f} s, CRPS {their_crps:.3f} kt",
        target=f"{FIT_TARGET}× faster, at a lower CRPS",
        met=their_time >= FIT_TARGET * our_time and our_crps < their_crps,
    )


def _diagnosis_row(storm_map: StormMap, peer: Peer, cases: pd.DataFrame) -> Measurement:
    """Each side goes from a table of cases to the curve at 100 levels, and the LDS from that."""

    def seconds(pit_cdf: Callable[[], np.ndarray]) -> float:
        def lds() -> np.ndarray:
            gap = pit_cdf()
            gap -= LDS_LEVELS
            return np.einsum("ij,ij->i", gap, gap) / LDS_LEVELS.size

        return median(_timed(lds)[1] for _ in range(REPEATS))

    our_time = seconds(lambda: Prediction.of(storm_map, cases).curves.cdf(LDS_LEVELS))
    their_time = seconds(lambda: peer.pit_cdf(cases, LDS_LEVELS))
    return Measurement(
        what=f"PIT-CDF and LDS for {len(cases):,} cases",
        ours=f"{our_time:.2f} s ({their_time / our_time:.0f}× faster)",
        baseline=f"calpit: {their_time:.1f} s",
        target=f"{DIAGNOSIS_TARGET}× faster",
        met=their_time >= DIAGNOSIS_TARGET * our_time,
    )


def _timed(work: Callable[[], Any]) -> tuple[Any, float]:
    start = time.perf_counter()
    return work(), time.perf_counter() - start

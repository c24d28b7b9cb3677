"""Plots of a diagnosis. Each draws on matplotlib axes, `ax` or new ones, and returns them."""

from typing import Any

import numpy as np
from matplotlib import colors
from matplotlib.axes import Axes
from numpy.typing import ArrayLike
lazy from matplotlib import pyplot  # It picks a back end, which a caller's own axes do not need.
lazy from scipy import special, stats

from ladar import palette
from ladar.errors import LadarError
from ladar.maps.arrays import Indexable, as_floats, one_per_case
from ladar.maps.bases import BaseLike, as_forecast
from ladar.maps.curves import PitCurves
from ladar.maps.diagnosis import Diagnosis
from ladar.maps.estimators.estimator import require_count
from ladar.maps.forecast import Forecast
from ladar.maps.pit import draw_pit_logits
from ladar.maps.readings import NO_FAULT, UNKNOWN
from ladar.maps.reshaping import Reshaped

__all__ = ["densities", "lds", "pit_cdf", "pit_histogram"]

_BASE = "0.45"  # a grey
_TITLES = {NO_FAULT: "No fault found", UNKNOWN: "Unknown: the inputs are unfamiliar"}
# Closer towards the ends, where a curve may be steep.
_ALPHA = (1 - np.cos(np.linspace(0, np.pi, 201))) / 2


def pit_cdf(diagnosis: Diagnosis | PitCurves, case: int = 0, *, ax: Axes | None = None) -> Axes:
    """One case's PIT-CDF against the diagonal. A diagnosis adds its band, and its reading as title.

    Args:
        diagnosis: From an estimator's `diagnose`; or curves, from its `predict`.
        case: The row to draw.
        ax: Where to draw.

    Raises:
        ValueError: If there is no such case.

    Example:
        >>> plot.pit_cdf(fitted.diagnose([[0.9]])).get_title()
        'The base forecast is too weak'
    """
    curve, ax = _one(_curves(diagnosis), case), _axes(ax)
    ax.plot([0, 1], [0, 1], color=_BASE, linestyle="--", linewidth=1, label="Calibrated")
    ax.plot(_ALPHA, curve.cdf(_ALPHA[None])[0], color=palette.RESHAPED, label="PIT-CDF")
    if isinstance(diagnosis, Diagnosis):
        one = diagnosis[case]
        low, high = (edge[0] for edge in one.band(_ALPHA[None]))
        style: dict[str, Any] = {"color": palette.RESHAPED, "alpha": 0.2, "linewidth": 0}
        ax.fill_between(_ALPHA, low, high, label="95% band", **style)
        reading = one.reading.item()
        ax.set_title(_TITLES.get(reading, f"The base forecast is {reading}"))
    ax.set(xlim=(0, 1), ylim=(0, 1), aspect="equal")
    ax.set(xlabel="Level α of the base forecast", ylabel="Chance of an outcome under it")
    ax.legend(frameon=False)
    return ax


def densities(
    forecast: Reshaped, case: int = 0, *, observed: float | None = None, ax: Axes | None = None
) -> Axes:
    """One case's base density against its reshaped one.

    An outcome with a chance of its own, such as no rain, is a stem on a second axis.

    Args:
        forecast: From an estimator's `reshape`.
        case: The row to draw.
        observed: That case's outcome, to be marked.
        ax: Where to draw.

    Raises:
        ValueError: If the forecast is not a reshaped one, or has no such case.

    Example:
        >>> ax = plot.densities(fitted.reshape([[0.9]], stats.norm()), observed=1.5)
    """
    if not isinstance(forecast, Reshaped):
        raise LadarError(f"forecast must be from `reshape`, not a {type(forecast).__name__}.")
    one, ax = _one(forecast, case), _axes(ax)
    ends = np.concatenate([*one.interval(0.995), *one.base.interval(0.995)])
    y = np.linspace(ends.min(), ends.max(), 401)
    ax.plot(y, one.base.pdf(y[None])[0], color=_BASE, linestyle="--", label="Base")
    ax.plot(y, one.pdf(y[None])[0], color=palette.RESHAPED, label="Reshaped")
    if observed is not None:
        mark = as_floats(observed, "observed").item()
        ax.axvline(mark, color=palette.OBSERVED, linewidth=1, label="Observed")
    ax.set(xlabel="Outcome", ylabel="Density", ylim=(0, None))
    ax.legend(frameon=False)
    _draw_masses(one, ax)
    return ax


def lds(
    diagnosis: Diagnosis | PitCurves, x: ArrayLike, y: ArrayLike, *, ax: Axes | None = None
) -> Axes:
    """The local discrepancy score of each case, as colour over two features.

    Args:
        diagnosis: From `diagnose`, whose unfamiliar cases are drawn as grey crosses; or curves.
        x: (n,) values of a feature. A data frame's column gives the axis its name.
        y: Those of another.
        ax: Where to draw. The colour bar takes some of its room.

    Raises:
        ValueError: If `x` or `y` is not one number a case.

    Example:
        >>> ax = plot.lds(fitted.diagnose(X), X[:, 0], y)
    """
    score = _curves(diagnosis).lds()
    across, up = one_per_case(x, len(score), "x"), one_per_case(y, len(score), "y")
    known = diagnosis.trust == 1 if isinstance(diagnosis, Diagnosis) else np.full(len(score), True)
    ax = _axes(ax)
    # The worst are drawn last. The scale never ends so low that mere noise would look dark.
    order = np.flatnonzero(known)[np.argsort(score[known])]
    scale = colors.PowerNorm(0.5, 0, score[known].max(initial=0.01))
    ramp = colors.LinearSegmentedColormap.from_list("lds", palette.LDS_RAMP)
    points = ax.scatter(across[order], up[order], 12, score[order], cmap=ramp, norm=scale)
    if not known.all():
        ax.scatter(across[~known], up[~known], 12, palette.UNKNOWN, marker="x", label="Unknown")
        ax.legend(loc="upper right", framealpha=1)
    ax.figure.colorbar(points, ax=ax, label="Local discrepancy score")
    ax.set(xlabel=getattr(x, "name", None), ylabel=getattr(y, "name", None))
    return ax


def pit_histogram(
    forecast: BaseLike,
    y: ArrayLike,
    *,
    bins: int = 10,
    random_state: int | None = 0,
    ax: Axes | None = None,
) -> Axes:
    """A histogram of PIT values, over the range that holds 95% of a calibrated forecast's bars.

    A reshaped forecast is drawn beside its base. The range takes the cases to be independent.

    Args:
        forecast: The forecast of n cases, reshaped or in any form of a base.
        y: Their (n,) outcomes. Those that are NaN are left out.
        bins: The number of bars.
        random_state: The seed of the PIT values that are drawn where a CDF jumps.
        ax: Where to draw.

    Raises:
        ValueError: If `y` is not one number a case, or none is known.

    Example:
        >>> ax = plot.pit_histogram(fitted.reshape(X, stats.norm()), y)
    """
    outcomes = as_floats(y, "y")
    known = ~np.isnan(outcomes)
    if outcomes.ndim != 1 or not known.any():
        raise LadarError("y must have shape (n,), with some outcome that is known.")
    require_count(bins, "bins")
    whole, count, ax = as_forecast(forecast, len(outcomes), "forecast"), known.sum(), _axes(ax)
    low, high = np.array(stats.binom.interval(0.95, count, 1 / bins)) * bins / count
    ax.axhspan(low, high, color=_BASE, alpha=0.15, linewidth=0, label="Calibrated")
    drawn = [("Forecast", whole, palette.RESHAPED, "-")]
    if isinstance(whole, Reshaped):
        drawn = [("Base", whole.base, _BASE, "--"), ("Reshaped", whole, palette.RESHAPED, "-")]
    for label, each, colour, line in drawn:
        pit = special.expit(draw_pit_logits(each, outcomes, random_state))
        heights, edges = np.histogram(pit[known], bins, (0, 1), density=True)
        ax.stairs(heights, edges, baseline=None, color=colour, ls=line, lw=1.5, label=label)
    ax.set(xlabel="PIT value", ylabel="Density", xlim=(0, 1), ylim=(0, None))
    ax.legend(frameon=False)
    return ax


def _draw_masses(one: Reshaped, ax: Axes) -> None:
    joints = np.unique(one.joints())
    outcomes = joints[one.base.pmf(joints[None])[0] > 0]
    if not outcomes.size:
        return
    twin = ax.twinx()
    drawn: list[tuple[Forecast, str]] = [(one.base, _BASE), (one, palette.RESHAPED)]
    for each, colour in drawn:
        chances = each.pmf(outcomes[None])[0]
        twin.vlines(outcomes, 0, chances, colour, linewidth=1)
        twin.plot(outcomes, chances, "o", color=colour, clip_on=False)
    twin.set(ylabel="Chance of exactly that outcome (dots)", ylim=(0, 1))


def _curves(diagnosis: Diagnosis | PitCurves) -> PitCurves:
    curves = diagnosis.curves if isinstance(diagnosis, Diagnosis) else diagnosis
    if not isinstance(curves, PitCurves):
        kind = type(diagnosis).__name__
        raise LadarError(f"diagnosis must be from `diagnose` or `predict`, not a {kind}.")
    return curves


def _one[C: Indexable](cases: C, case: int) -> C:
    if not -len(cases) <= case < len(cases):
        raise LadarError(f"case is {case}, but there are {len(cases)} cases.")
    return cases[case]


def _axes(ax: Axes | None) -> Axes:
    if ax is not None:
        return ax
    return pyplot.subplots(layout="constrained")[1]

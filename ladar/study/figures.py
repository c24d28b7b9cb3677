"""The study's figures: the paper's two, and one of larger samples."""

import numpy as np
import pandas as pd
from matplotlib.axes import Axes
from matplotlib.colors import LinearSegmentedColormap
from matplotlib.figure import Figure
from matplotlib.ticker import LogLocator, NullFormatter

from ladar import palette
from ladar.study import replicates
from ladar.study.diagnosis import ALPHA, TrueAndFitted
from ladar.study.survey import Survey

_METHODS = {"semiparametric": palette.RESHAPED, "nonparametric": palette.OBSERVED}
_MEASURES = {"ise": "Whole distribution", "ise_tail": "Above the base model's 95th percentile"}


def example_figure(survey: Survey) -> Figure:
    """The LDS at test points, between the diagnoses of the lowest (A) and the highest (B)."""
    figure = Figure(figsize=(12, 6), layout="constrained")
    figure.suptitle(
        "Synthetic example. The true map is the same at every x: the colours are noise."
    )
    axes = figure.subplot_mosaic(
        [["A pit", "scatter", "B pit"], ["A pdf", "scatter", "B pdf"]], width_ratios=[1, 1.7, 1]
    )
    scatter = axes["scatter"]
    ramp = LinearSegmentedColormap.from_list("lds", palette.LDS_RAMP)
    colours = palette.lds_position(survey.fitted.lds())
    dots = scatter.scatter(survey.x[:, 0], survey.x[:, 1], 22, colours, cmap=ramp, vmin=0, vmax=1)
    bar = figure.colorbar(dots, ax=scatter, location="bottom", label="Estimated LDS", extend="max")
    ticks = palette.LDS_TICKS
    bar.set_ticks(palette.lds_position(ticks).tolist(), labels=[f"{tick:g}" for tick in ticks])
    scatter.set(xlabel="$x_1$", ylabel="$x_2$", title="Test points")
    for name, point in (("A", 0), ("B", len(survey.x) - 1)):
        x1, x2 = survey.x[point]
        scatter.plot(x1, x2, "o", markersize=13, fillstyle="none", color=palette.WINDOW)
        scatter.annotate(name, (x1, x2), (9, 7), textcoords="offset points", size=14, weight="bold")
        _draw_diagnosis(axes[f"{name} pit"], axes[f"{name} pdf"], name, survey.diagnose(point))
    return figure


def ise_figure(errors: pd.DataFrame) -> Figure:
    """Box plots of each map's ISE by the size of the sample."""
    figure, panels = _error_panels("Synthetic example: error of the two maps")
    for measure, axes in panels.items():
        for offset, (method, colour) in zip((-0.19, 0.19), _METHODS.items(), strict=True):
            by_size = errors[errors["method"] == method].groupby("n")[measure]
            axes.boxplot(
                [values for _, values in by_size],
                positions=np.arange(by_size.ngroups) + offset,
                widths=0.32,
                patch_artist=True,
                boxprops={"facecolor": colour},
                medianprops={"color": "black"},
                flierprops={"markersize": 3},
                label=method.capitalize(),
            )
        sizes = sorted(errors["n"].unique())
        axes.set_xticks(range(len(sizes)), [str(n) for n in sizes])
    return _with_legend(figure)


def growth_figure(errors: pd.DataFrame) -> Figure:
    """The semiparametric map's median ISE and its quartiles, with k fixed and with k growing."""
    figure, panels = _error_panels("Synthetic example: the semiparametric map on larger samples")
    share, fixed = replicates.NEIGHBOUR_SHARE, replicates.PAPER_NEIGHBOURS
    rules = (
        (f"k = {fixed}", palette.UNKNOWN, errors["k"] == fixed),
        (f"k = {share:g} N", palette.RESHAPED, errors["k"] == (share * errors["n"]).round()),
    )
    for measure, axes in panels.items():
        for label, colour, rows in rules:
            spread = errors[rows].groupby("n")[measure].describe()
            axes.plot(spread.index, spread["50%"], "o-", color=colour, label=label)
            axes.fill_between(spread.index, spread["25%"], spread["75%"], color=colour, alpha=0.2)
        axes.set_xscale("log")
        axes.set_xticks(spread.index, [f"{n:,}" for n in spread.index])
        axes.set_xticks([], minor=True)
    return _with_legend(figure)


def _draw_diagnosis(pit: Axes, pdf: Axes, name: str, shown: TrueAndFitted) -> None:
    pit.plot([0, 1], [0, 1], "k--", linewidth=1, label="Calibrated")
    pit.plot(ALPHA, shown.true.cdf, color=palette.OBSERVED, label="True")
    pit.plot(ALPHA, shown.fitted.cdf, color=palette.RESHAPED, label="Estimated")
    pit.set(xlabel="α", ylabel="PIT-CDF", title=f"{name}: LDS {shown.fitted.lds:.4f}")
    pdf.plot(shown.outcomes, shown.base_density, "k--", linewidth=1, label="Base")
    pdf.plot(shown.outcomes, shown.true.density, color=palette.OBSERVED, label="True")
    pdf.plot(shown.outcomes, shown.fitted.density, color=palette.RESHAPED, label="Reshaped")
    pdf.set(xlabel="y", ylabel="Density")
    for axes in (pit, pdf):
        axes.legend(frameon=False, fontsize=8)


def _error_panels(title: str) -> tuple[Figure, dict[str, Axes]]:
    figure = Figure(figsize=(10, 4.6), layout="constrained")
    figure.suptitle(title)
    panels = dict(zip(_MEASURES, figure.subplots(1, 2), strict=True))
    base, least = replicates.base_error(), replicates.least_error()
    for measure, axes in panels.items():
        axes.axhline(getattr(base, measure), color="k", linestyle="--", label="Base model")
        axes.axhline(getattr(least, measure), color="k", linestyle=":", label="Best Kumaraswamy")
        axes.set(
            title=_MEASURES[measure], xlabel="Calibration cases, N", ylabel="ISE", yscale="log"
        )
        axes.yaxis.set_major_locator(LogLocator(subs=(1, 2, 3, 5)))
        axes.yaxis.set_major_formatter("{x:g}")
        axes.yaxis.set_minor_formatter(NullFormatter())
    return figure, panels


def _with_legend(figure: Figure) -> Figure:
    entries = figure.axes[0].get_legend_handles_labels()
    figure.legend(*entries, loc="outside lower center", ncols=4, frameon=False)
    return figure

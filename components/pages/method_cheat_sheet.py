"""The Method page's cheat sheet: set the truth, and see how it shows in each plot."""

from collections.abc import Mapping

from dash import html
from dash.development.base_component import Component

from components.pages import method_figures
from components.pages.method_controls import TRUTH, field
from components.shell.figure_style import Figure, figure, graph
from ladar.study.cheat_sheet import PRESETS, SIGMA, Truth

_PLOTS = {
    "pit": (
        "PIT-CDF",
        "Over the diagonal, storms come in weaker than forecast, and under it stronger. "
        "Steep in the middle, the forecast is too wide, and flat there, too narrow.",
    ),
    "density": (
        "Densities",
        "The Desk's curves have these same four controls, so orange lies on the truth. Dotted is "
        "the nearest that the paper's two-parameter curve gets: it mends little of skew or tails.",
    ),
    "transport": (
        "Transport map",
        "The same repair in knots: each quantile of the base forecast moves to that quantile "
        "of the truth. A shift is a bias, a slope is a change of spread, and a bend is shape.",
    ),
}


def layout(query: Mapping[str, object]) -> Component:
    presets = [
        html.Button(name, id={"method-preset": index}, className="button")
        for index, name in enumerate(PRESETS)
    ]
    sliders = [field(key, query.get(key)) for key in TRUTH]
    plots = [
        html.Figure(
            [html.H3(title), graph(figure(), title, id=f"method-{name}"), html.Figcaption(caption)]
        )
        for name, (title, caption) in _PLOTS.items()
    ]
    return html.Section(
        [
            html.H2("Cheat sheet"),
            html.P(
                f"The base forecast here expects errors of 0 ± {SIGMA:g} kt. "
                "You set how they really fall. Nothing in this section comes from real storms."
            ),
            html.Div(presets, className="method-presets", role="group"),
            html.Div(sliders, className="method-knobs method-wide-knobs"),
            html.P(id="method-reading", className="method-reading", role="status"),
            html.Div(plots, className="method-plots"),
        ],
        className="card",
    )


def show(truth: Truth) -> tuple[Figure, Figure, Figure, Component]:
    """The three plots, and the reading."""
    shown = truth.diagnose()
    # The truth is itself a sinh-arcsinh curve, so that family's best fit is exact.
    lines = {"Truth": shown.true, "Reshaped": shown.true, "Paper's": shown.fitted}
    error = "Error, observed minus forecast (kt)"
    return (
        method_figures.pit_figure(lines),
        method_figures.density_figure(shown, lines, outcome=error, density="Density (per kt)"),
        method_figures.transport_figure(shown, lines),
        method_figures.reading("Reading", shown.true),
    )

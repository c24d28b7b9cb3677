"""The Method page's cheat sheet: set the truth, and see how it shows in each plot."""

from dataclasses import dataclass

from dash import dcc, html
from dash.development.base_component import Component

from components.pages import method_figures
from components.shell.figure_style import Figure, figure, graph
from ladar.study.cheat_sheet import PRESETS, SIGMA, Truth

OPENING = PRESETS["Too strong"]


@dataclass(frozen=True)
class Knob:
    """A slider for one field of the truth. Its first and last marks are its ends."""

    label: str
    step: float
    marks: dict[float, str]

    def hold(self, value: float) -> float:
        return min(max(value, min(self.marks)), max(self.marks))


KNOBS = {
    "bias": Knob("Mean error (kt)", 0.5, {-15: "−15", 0: "0", 15: "+15"}),
    "spread": Knob("Spread (times the base's)", 0.05, {0.5: "½", 1: "1", 2: "2"}),
    "skew": Knob("Skew", 0.05, {-1: "left", 0: "none", 1: "right"}),
    "tail_weight": Knob("Tail weight", 0.05, {-1: "light", 0: "normal", 1: "heavy"}),
}

_PLOTS = {
    "pit": (
        "PIT-CDF",
        "Over the diagonal, storms come in weaker than forecast, and under it stronger. "
        "Steep in the middle, the forecast is too wide, and flat there, too narrow.",
    ),
    "density": (
        "Densities",
        "Orange is the closest that a two-parameter curve, the kind that the Desk uses by "
        "default, gets to the truth. It mends bias and spread well, but little of skew or tails.",
    ),
    "transport": (
        "Transport map",
        "The same repair in knots: each quantile of the base forecast moves to that quantile "
        "of the truth. A shift is a bias, a slope is a change of spread, and a bend is shape.",
    ),
}


def layout() -> Component:
    presets = [
        html.Button(name, id={"method-preset": index}, className="button")
        for index, name in enumerate(PRESETS)
    ]
    plots = [
        html.Figure(
            [html.H3(title), graph(figure(), id=f"method-{name}"), html.Figcaption(caption)]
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
            html.Div([_slider(name) for name in KNOBS], className="method-knobs method-wide-knobs"),
            html.P(id="method-reading", className="method-reading", role="status"),
            html.Div(plots, className="method-plots"),
        ],
        className="card",
    )


def show(truth: Truth) -> tuple[Figure, Figure, Figure, list[Component | str]]:
    """The three plots, and the reading."""
    shown = truth.diagnose()
    error = "Error, observed minus forecast (kt)"
    return (
        method_figures.pit_figure(shown),
        method_figures.density_figure(shown, outcome=error, density="Density (per kt)"),
        method_figures.transport_figure(shown),
        ["Reading: ", html.Strong(shown.true.reading), f" · LDS {shown.true.lds:.4f}"],
    )


def _slider(name: str) -> Component:
    knob = KNOBS[name]
    slider = dcc.Slider(
        min(knob.marks),
        max(knob.marks),
        knob.step,
        id=f"method-{name}",
        value=getattr(OPENING, name),
        marks={str(at): text for at, text in knob.marks.items()},
        updatemode="drag",
    )
    return html.Fieldset([html.Legend(knob.label), slider])

"""The Method page's synthetic example: an LDS scatter whose truth is known."""

from dash import dcc, html
from dash.development.base_component import Component

from components.pages import method_figures
from components.shell.figure_style import Figure, figure, graph
from ladar.study import gumbel
from ladar.study.diagnosis import MapLines
from ladar.study.survey import NEIGHBOURS, POINTS, survey

_EXAMPLES = {"paper": gumbel.PAPER, "varying": gumbel.VARYING}
_LESSONS = {
    "paper": "The true map is the same at every x, so every pattern in the estimated colours is "
    "noise. Colour by the true LDS to see it, or add cases and watch the patches fade. On the Desk "
    "too, a dark patch may be chance.",
    "varying": "Here the fault is real and varies with x. The base forecast is right at the "
    "origin, too strong to the left, too weak to the right, too wide below and too narrow above. "
    "See how many cases the map needs to find that.",
}
CHOICES = {
    "example": ("The fault", {"paper": "Constant", "varying": "Varies with x"}),
    "cases": ("Calibration cases", {str(cases): f"{cases:,}" for cases in NEIGHBOURS}),
    "colour": ("Colour by", {"estimate": "Estimated LDS", "truth": "True LDS"}),
}


def layout() -> Component:
    choices = [
        html.Fieldset(
            [
                html.Legend(label),
                dcc.RadioItems(options, next(iter(options)), id=f"method-{name}", inline=True),
            ]
        )
        for name, (label, options) in CHOICES.items()
    ]
    marks = {"1": "lowest", str(POINTS): "highest"}
    point = dcc.Slider(1, POINTS, 1, value=POINTS // 2, marks=marks, id="method-point")
    return html.Section(
        [
            html.H2("A synthetic example"),
            html.P(
                "In the paper's example, a normal forecast meets outcomes that are skewed to the "
                "right. A map learns the fault from simulated cases with two predictors, x₁ and "
                "x₂. Each dot is a new case: click one to see its diagnosis."
            ),
            html.Div(
                [*choices, html.Fieldset([html.Legend("Case, by estimated LDS"), point])],
                className="method-knobs",
            ),
            html.P(id="method-lesson", className="caution"),
            html.P(id="method-point-reading", className="method-reading", role="status"),
            html.Div(
                [
                    html.Figure([html.H3(title), graph(figure(), id=f"method-{name}", height=330)])
                    for name, title in (
                        ("scatter", "LDS scatter"),
                        ("point-pit", "PIT-CDF of the ringed case"),
                        ("point-density", "Its densities"),
                    )
                ],
                className="method-plots method-with-scatter",
            ),
        ],
        className="card",
    )


def show(
    example: str, cases: str, colour: str, rank: int
) -> tuple[Figure, Figure, Figure, list[Component | str], str]:
    """The three plots, the readings and the lesson. `rank` counts from 1, the lowest LDS."""
    surveyed = survey(_EXAMPLES[example], int(cases))
    point = min(max(int(rank), 1), POINTS) - 1
    shown = surveyed.diagnose(point)
    return (
        method_figures.scatter_figure(surveyed, point, truth=colour == "truth"),
        method_figures.pit_figure(shown),
        method_figures.density_figure(shown, outcome="Outcome, y", density="Density"),
        [_reading("Estimated", shown.fitted), _reading("Truth", shown.true)],
        _LESSONS[example],
    )


def _reading(label: str, lines: MapLines) -> Component:
    return html.Span([f"{label}: ", html.Strong(lines.reading), f" · LDS {lines.lds:.4f}"])

"""The Method page's synthetic example: an LDS scatter whose truth is known."""

from collections.abc import Mapping

from dash import html
from dash.development.base_component import Component

from components.pages import method_figures
from components.pages.method_controls import EXAMPLE, field
from components.shell.figure_style import Figure, figure, graph
from ladar.study import gumbel
from ladar.study.survey import survey

_EXAMPLES = {"paper": gumbel.PAPER, "varying": gumbel.VARYING}
_LESSONS = {
    "paper": "This is the paper's example: outcomes are skewed to the right in the same way at "
    "every x, so every pattern in the estimated colours is noise. Colour by the true LDS to see "
    "it. On the Desk too, a patch of colour may be chance.",
    "varying": "Here the fault is real and varies with x. The base forecast is right at the "
    "origin, too strong to the left, too weak to the right, too wide below and too narrow above. "
    "See how much of that the map still finds from 100 cases.",
}
_MISREAD = "The estimate misreads this case: that is noise, which more cases would lessen."


def layout(query: Mapping[str, object]) -> Component:
    return html.Section(
        [
            html.H2("A synthetic example"),
            html.P(
                "A real map must learn the fault from past cases. Here a simple one learns it from "
                "simulated cases with two predictors, x₁ and x₂, whose truth is known. Each dot is "
                "a new case: click one to see its diagnosis."
            ),
            html.Div([field(key, query.get(key)) for key in EXAMPLE], className="method-knobs"),
            html.P(id="method-lesson", className="caution"),
            html.P(id="method-point-reading", className="method-reading", role="status"),
            html.Div(
                [
                    html.Figure(
                        [html.H3(title), graph(figure(), title, id=f"method-{name}", height=330)]
                    )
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
    example: str, cases: str, shade: str, rank: float
) -> tuple[Figure, Figure, Figure, list[Component], str]:
    """The three plots, the readings and the lesson. `rank` counts from 1, the lowest LDS."""
    surveyed = survey(_EXAMPLES[example], int(cases))
    point = int(rank) - 1
    shown = surveyed.diagnose(point)
    lines = {"Truth": shown.true, "Reshaped": shown.fitted}
    readings = [
        method_figures.reading("Estimated", shown.fitted),
        method_figures.reading("Truth", shown.true),
    ]
    if shown.fitted.reading != shown.true.reading:
        readings.append(html.Small(_MISREAD, className="muted"))
    return (
        method_figures.scatter_figure(surveyed, point, truth=shade == "truth"),
        method_figures.pit_figure(lines),
        method_figures.density_figure(shown, lines, outcome="Outcome, y", density="Density"),
        readings,
        _LESSONS[example],
    )

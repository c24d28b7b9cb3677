"""The Method page, which teaches a forecaster to read the Desk's plots."""

from dash import html
from dash.development.base_component import Component

from components.pages import method_cheat_sheet, method_example
from ladar.maps.readings import NO_FAULT, SHIFT_TOLERANCE, STRETCH_TOLERANCE, UNKNOWN

_STEPS = {
    "1. Start from a base forecast": "It is a bell curve on the official forecast, as wide as "
    "the basin's past errors. The storm and its surroundings make no difference to that width.",
    "2. Ask how it fared in like cases": "If it is right, 30% of outcomes fall under its 30th "
    "percentile, and so for every level. The PIT-CDF plots the share that did against the level, "
    "so a sound forecast lies on the diagonal. The local discrepancy score (LDS) is the mean "
    "squared gap.",
    "3. Reshape it by the same curve": "If 50% of outcomes fell under the 30th percentile, that "
    "wind is really the median. Relabelling every level in this way gives the orange forecast.",
}

_READINGS = {
    "too strong, too weak": "The median outcome is under, or over, the forecast.",
    "too wide, too narrow": "The middle two thirds of the outcomes span less, or more, than the "
    "base forecast allows.",
    NO_FAULT: "It is no proof that the forecast is right. On the Desk it means that the bend "
    f"could be noise. On this page it means a shift under {SHIFT_TOLERANCE:g} standard deviations "
    f"and a spread within about {STRETCH_TOLERANCE:.0%}, so a fault of shape alone gets no word.",
    UNKNOWN: "The map cannot judge the case. It does not mean a good fit.",
}


def layout() -> Component:
    steps = [html.Div([html.H3(title), html.P(text)]) for title, text in _STEPS.items()]
    readings = [part for name, text in _READINGS.items() for part in (html.Dt(name), html.Dd(text))]
    return html.Article(
        [
            html.H1("How to read the plots"),
            html.Div(steps, className="method-steps"),
            method_cheat_sheet.layout(),
            method_example.layout(),
            html.Section(
                [
                    html.H2("What a reading means"),
                    html.P(
                        "A reading names the fault of the base forecast, not of the orange one."
                    ),
                    html.Dl(readings),
                ],
                className="card",
            ),
            html.P(
                "The method is from Cucuzzella, Izbicki and Lee, “Trustworthy Predictive "
                "Distributions for Tail Events with Semiparametric Diagnostic Transport Maps” "
                "(arXiv 2603.11229).",
                className="muted",
            ),
        ],
        className="article method",
    )

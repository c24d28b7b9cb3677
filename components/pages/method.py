"""The Method page, which teaches a forecaster to read the Desk's plots."""

from collections.abc import Mapping

from dash import html
from dash.development.base_component import Component

from components.pages import method_cheat_sheet, method_example
from components.pages.method_controls import DEFAULTS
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

_MAP = {
    "Its curve": "A sinh-arcsinh curve for each case. Four numbers move the base forecast, widen "
    "it, skew it, and thicken or thin its tails, so a small chance of rapid intensification need "
    "not drag the median along. The paper's recipes keep its two-parameter Kumaraswamy curve.",
    "What it knows": "Always the advisories: the wind, its trend, and the official forecast with "
    "its revisions. Where there are any, also the forecast track and its meeting with land, the "
    "shear, humidity and sea temperature of SHIPS, and how far the early guidance lies from the "
    "official wind. Each answer says what it had. Nothing comes from after the time in view.",
    "The wind, or the peak": "The wind is the one at the valid time, if the storm is still "
    "tropical or subtropical. The peak is the highest wind until then, so a landfall in between "
    "does not hide it. Its base is centred on the highest official wind until then, and its map "
    "takes no guidance.",
    "What it learnt from": "NHC's errors in past seasons. A storm is judged by a map fitted on "
    "earlier seasons, unless it is marked as a calibration storm. At the longest leads the "
    "correction is shrunk towards the base forecast, since biases there have changed over the "
    "years. The Verification page says where the map gains.",
}

_READINGS = {
    "too strong, too weak": "The median outcome is under, or over, the forecast. Skew alone can do "
    "that: “Skewed” has no mean error, yet reads too strong, since most of its outcomes fall a "
    "little short and a few far over.",
    "leans strong, leans weak": "The same, as the Desk says it: one storm may go the other way.",
    "too wide, too narrow": "The middle two thirds of the outcomes span less, or more, than the "
    "base forecast allows. Tails alone can do that: “Heavy tails” has the base's standard "
    "deviation, yet reads too wide, since its middle is narrow. Its extremes are likelier all "
    "the same.",
    NO_FAULT: "It is no proof that the forecast is right. On this page it means that the median "
    f"is within {SHIFT_TOLERANCE:g} standard deviations of the forecast, and the width of the "
    f"middle two thirds within about {STRETCH_TOLERANCE:.0%} of the base's. Skew and tails have no "
    "word of their own, so read them from the curve.",
    "no fault beyond noise": "The Desk's words for a bend that could be chance.",
    UNKNOWN: "The map cannot judge the case. It does not mean a good fit.",
}


def layout(query: Mapping[str, object] = DEFAULTS) -> Component:
    """The page, with its controls as the address's `query` has them."""
    steps = [html.Div([html.H2(title), html.P(text)]) for title, text in _STEPS.items()]
    return html.Article(
        [
            html.H1("How to read the plots"),
            html.Div(steps, className="method-steps"),
            method_cheat_sheet.layout(query),
            method_example.layout(query),
            html.Section([html.H2("The Desk's default map"), _terms(_MAP)], className="card"),
            html.Section(
                [
                    html.H2("What a reading means"),
                    html.P(
                        "A reading names the fault of the base forecast, not of the orange one."
                    ),
                    _terms(_READINGS),
                ],
                className="card",
            ),
            html.P(
                "The method is from Cucuzzella, Izbicki and Lee, “Trustworthy Predictive "
                "Distributions for Tail Events with Semiparametric Diagnostic Transport Maps” "
                "(arXiv 2603.11229). The sinh-arcsinh family is Jones and Pewsey's (2009).",
                className="muted",
            ),
        ],
        className="article method",
    )


def _terms(terms: Mapping[str, str]) -> Component:
    return html.Dl([tag for name, text in terms.items() for tag in (html.Dt(name), html.Dd(text))])

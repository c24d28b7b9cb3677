"""Why: what pushes the correction, and the most similar past cases."""

from typing import Any

import pandas as pd
from dash import html
from dash.development.base_component import Component

from components.shell.encoding import figure_or_dash, numbers
from ladar.desk.tools.attribution import TYPICAL, Attribution
from ladar.storms.times import spoken, stamp
from ladar.storms.units import Unit

NAMED = 4  # inputs listed by name; the rest share a row


def layout() -> list[Component]:
    headings: list[Any] = [
        ["Case (", html.Span(id="analogue-unit"), ")"],
        "Wind",
        "Official",
        "Observed",
        "Error",
    ]
    head = html.Thead(html.Tr([html.Th(text, scope="col") for text in headings]))
    return [
        html.P(id="why-message", className="muted"),
        html.Div(
            [
                html.H3("What moves the centre"),
                html.Div(id="why-centre", title="Reshaped mean minus the official forecast"),
                html.H3("What changes the spread"),
                html.Div(id="why-spread", title="Reshaped standard deviation minus σ"),
                html.P(
                    "These are the map's reasons, learnt from past errors. They are not causes.",
                    className="muted",
                ),
                html.H3("Most similar calibration cases"),
                html.Table([head, html.Tbody()], id="analogues"),
                html.P(
                    "These need the real record of the calibration seasons, which is not loaded.",
                    id="no-analogues",
                    className="muted",
                ),
            ],
            id="why",
            hidden=True,
        ),
    ]


def why_data(
    cases: pd.DataFrame, pushes: Attribution, analogues: pd.DataFrame, names: pd.Series, unit: Unit
) -> dict[str, Any]:
    """The reasons for each of a storm's cases, by its time. `names` has every storm's."""
    alike: dict[object, list[dict[str, Any]]] = {}
    for each in analogues.itertuples():
        winds = [
            figure_or_dash(w * unit.per_knot) for w in (each.wind, each.official, each.observed)
        ]
        error = figure_or_dash(each.error * unit.per_knot, "+.0f") if each.error else "0"
        alike.setdefault(each.case, []).append(
            {
                "storm": each.storm,
                "time": stamp(each.time),
                "title": f"{names[each.storm]} {each.storm[-4:]}",
                "when": spoken(each.time),
                "figures": [*winds, error],
            }
        )
    return {
        stamp(time): {
            "centre": _parts(pushes.centre.loc[case] * unit.per_knot),
            "spread": _parts(pushes.spread.loc[case] * unit.per_knot),
            "analogues": alike.get(case, []),
        }
        for case, time in cases["time"].items()
    }


def _parts(pushes: pd.Series) -> dict[str, Any]:
    amounts = pushes.to_dict()
    typical = amounts.pop(TYPICAL)
    ranked = sorted(amounts.items(), key=lambda part: -abs(part[1]))
    rest = [("Other inputs", sum(amount for _, amount in ranked[NAMED:]))] if ranked[NAMED:] else []
    parts = [*ranked[:NAMED], *rest, (TYPICAL, typical)]
    return {
        "parts": [(name, numbers(amount, 3)) for name, amount in parts],
        "total": numbers(pushes.sum(), 3),
    }

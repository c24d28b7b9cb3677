"""What if: the place for its sliders, and its answer in words."""

from typing import Any

import numpy as np
from dash import html
from dash.development.base_component import Component

from components.shell.controls import button, row, toggle
from ladar.desk import wording
from ladar.desk.frames import Answer
from ladar.desk.scenario import LEVERS
from ladar.desk.scene import Scene
from ladar.storms.units import Unit


def layout() -> list[Component]:
    return [
        html.P(
            "Change the inputs, and see the map's answer in purple beside the real one. It shows "
            "how such forecasts have erred, not how the storm would respond.",
            className="muted",
        ),
        html.P(id="what-if-gap", className="caution", hidden=True),
        html.Div(id="levers"),
        button("Reset", id="what-if-reset"),
        html.Div(
            [
                html.Table(id="what-if-table"),
                html.P(id="what-if-summary"),
                html.P(id="what-if-note", className="muted"),
            ],
            id="what-if-answer",
        ),
        row("To change the official forecast:", toggle("Draft", "tool", "draft")),
    ]


def what_if_data(scene: Scene) -> dict[str, Any]:
    """What each slider stands at, and the answer with and without the changes."""
    frame = scene.frame
    if frame.forecast is None:
        return {"levers": {}, "gap": f"There is no case to change. {frame.gap}"}
    data = {"levers": {key: _setting(key, frame.forecast, scene) for key in LEVERS}}
    if (changed := frame.what_if) is None:
        return data
    return data | {
        "summary": f"Hypothetical: {changed.summary}",
        "note": changed.note,
        "table": _side_by_side(frame.forecast, changed, scene.storm.unit),
    }


def _side_by_side(real: Answer, changed: Answer, unit: Unit) -> list[tuple[str, ...]]:
    def column(title: str, answer: Answer) -> list[str]:
        winds = answer.range
        return [
            title,
            wording.wind(winds.q50, unit),
            wording.span(winds.q05, winds.q95, unit),
            *map(wording.percent, (answer.weaker, answer.stronger)),
            wording.verdict(answer),
        ]

    names = ("", "Median", "90% range", "Under the forecast", "Over the forecast", "Diagnosis")
    return list(zip(names, column("Real", real), column("What if", changed), strict=True))


def _setting(key: str, real: Answer, scene: Scene) -> str | None:
    """Such as "12 kt", or once changed "12 kt → 22 kt". None where the lever does nothing."""
    if np.isnan(real.settings[key]):
        return None
    unit, label = scene.storm.unit, LEVERS[key].unit

    def say(value: float) -> str:
        if key == "wind":
            return unit.say(value)
        if label == "kt":
            return wording.measure(value * unit.per_knot, unit.label)
        return wording.measure(value, label)

    answers = filter(None, (real, scene.frame.what_if))
    return " → ".join(dict.fromkeys(say(answer.settings[key]) for answer in answers))

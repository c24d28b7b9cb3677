"""What if: the place for its sliders, and its answer in words."""

import numpy as np
from dash import html
from dash.development.base_component import Component

from components.shell.controls import button, row, toggle
from components.shell.slots import Slots, Tag, tag
from ladar.desk import wording
from ladar.desk.frames import Answer
from ladar.desk.scene import Scene
from ladar.forecast.what_if import LEVERS
from ladar.storms.units import Unit


def layout() -> list[Component]:
    levers = [
        html.Div(
            [
                html.Span(lever.label),
                html.Output(id=f"setting-{key}"),
                html.Div(id=f"slider-{key}"),
            ],
            className="lever",
        )
        for key, lever in LEVERS.items()
    ]
    return [
        html.P(
            "Change the inputs, and see LADaR's answer in purple beside the real one. It shows "
            "how such forecasts have erred, not how the storm would respond.",
            className="muted",
        ),
        html.P(id="what-if-gap", className="caution", hidden=True),
        html.Div(levers, id="levers"),
        row(
            button("Reset", id="what-if-reset"),
            toggle("Draft another official forecast", "tool", "draft"),
        ),
        html.Div(
            [
                html.Table(id="what-if-table"),
                html.P(id="what-if-summary"),
                html.P(id="what-if-note", className="muted"),
            ],
            id="what-if-answer",
        ),
    ]


def fields() -> Slots:
    return {
        f"slider-{key}": [
            tag(
                "input",
                id=f"lever-{key}",
                name=key,
                type="range",
                min=-lever.reach,
                max=lever.reach,
                step=lever.step,
                aria_label=lever.label,
            )
        ]
        for key, lever in LEVERS.items()
    }


def frame_slots(scene: Scene) -> Slots:
    """What each slider stands at, and the answer with and without the changes."""
    real, changed = scene.frame.forecast, scene.frame.what_if
    slots: Slots = {
        "what-if-gap": "" if real else f"There is no case to change. {scene.frame.gap}",
        "what-if-answer": changed is not None,
    }
    if real and changed:
        slots["what-if-table"] = _side_by_side(real, changed, scene.storm.unit)
        slots["what-if-summary"] = f"Hypothetical: {changed.summary}"
        slots["what-if-note"] = changed.note
    for key in LEVERS:
        setting = _setting(key, real, scene) if real else None
        slots[f"setting-{key}"] = (setting or "not an input here") if real else ""
        slots[f"lever-{key}"] = {"disabled": not setting, "ariaValueText": setting}
    return slots


def _side_by_side(real: Answer, changed: Answer, unit: Unit) -> list[Tag]:
    def facts(answer: Answer) -> dict[str, str]:
        winds = answer.range
        # The current wind can move the centre of the peak's base, from which the odds count.
        moved = real.range.official != changed.range.official
        return {
            **({"Forecast": wording.wind(winds.official, unit)} if moved else {}),
            "Median": wording.wind(winds.q50, unit),
            "90% range": wording.span(winds.q05, winds.q95, unit),
            "Under the forecast": wording.percent(answer.weaker),
            "Over the forecast": wording.percent(answer.stronger),
            "Diagnosis": wording.verdict(answer),
        }

    before, after = facts(real), facts(changed)
    head = tag("tr", tag("td"), *(tag("th", text, scope="col") for text in ("Real", "What if")))
    rows = (
        tag("tr", tag("th", name, scope="row"), tag("td", before[name]), tag("td", after[name]))
        for name in before
    )
    return [head, *rows]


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

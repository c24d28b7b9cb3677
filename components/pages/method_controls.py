"""The Method page's controls. Each holds the key of the address that it is named after."""

import math
from dataclasses import dataclass
from typing import Any

from dash import dcc, html
from dash.development.base_component import Component

from components.shell.controls import attributes, row, toggle
from ladar.study.survey import NEIGHBOURS, POINTS


@dataclass(frozen=True)
class Slider:
    """Its first and last marks are its ends."""

    label: str
    usual: float
    step: float
    marks: dict[float, str]

    def read(self, value: object) -> float | None:
        """The value as a number between the ends; None if it is no number."""
        try:
            number = float(str(value))
        except ValueError:
            return None
        return None if math.isnan(number) else min(max(number, min(self.marks)), max(self.marks))

    def layout(self, key: str, value: Any) -> Component:
        marks = {str(at): text for at, text in self.marks.items()}
        ends = min(self.marks), max(self.marks)
        return dcc.Slider(
            *ends, self.step, id=f"method-{key}", value=value, marks=marks, updatemode="drag"
        )


@dataclass(frozen=True)
class RadioChoice:
    """One of a few `options`, which map values to their labels."""

    label: str
    usual: str
    options: dict[str, str]

    def read(self, value: object) -> str | None:
        """The value, or None if it is no option."""
        return str(value) if str(value) in self.options else None

    def layout(self, key: str, value: Any) -> Component:
        """Plain buttons, since a screen reader misreads Dash's own. The field tells callbacks."""
        buttons = [
            toggle(text, key, option, **attributes(aria_pressed=str(option == value).lower()))
            for option, text in self.options.items()
        ]
        return row(*buttons, html.Div(dcc.Input(value=value, id=f"method-{key}"), hidden=True))


TRUTH = {
    "bias": Slider("Mean error (kt)", -6, 0.5, {-15: "−15", 0: "0", 15: "+15"}),
    "spread": Slider("Spread (times the base's)", 1, 0.05, {0.5: "½", 1: "1", 2: "2"}),
    "skew": Slider("Skew", 0, 0.05, {-1: "left", 0: "none", 1: "right"}),
    "tail_weight": Slider("Tail weight", 0, 0.05, {-1: "light", 0: "normal", 1: "heavy"}),
}
# It opens where the map has the cases to find a real fault. Noise is the second lesson.
EXAMPLE: dict[str, Slider | RadioChoice] = {
    "example": RadioChoice(
        "The fault", "varying", {"varying": "Varies with x", "paper": "Constant"}
    ),
    "cases": RadioChoice(
        "Calibration cases", str(max(NEIGHBOURS)), {str(n): f"{n:,}" for n in NEIGHBOURS}
    ),
    "shade": RadioChoice(
        "Colour by", "estimate", {"estimate": "Estimated LDS", "truth": "True LDS"}
    ),
    "point": Slider("Case, by estimated LDS", POINTS // 2, 1, {1: "lowest", POINTS: "highest"}),
}
CONTROLS: dict[str, Slider | RadioChoice] = {**TRUTH, **EXAMPLE}
DEFAULTS = {key: str(control.usual) for key, control in CONTROLS.items()}


def field(key: str, value: object) -> Component:
    """A control under its label, at `value`, or at its usual one if that cannot be read."""
    control = CONTROLS[key]
    held = control.read(value)
    shown = control.layout(key, control.usual if held is None else held)
    return html.Fieldset([html.Legend(control.label), shown])

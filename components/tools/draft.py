"""Draft: a forecaster's own winds by lead, and what the map makes of them."""

from typing import Any

from dash import html
from dash.development.base_component import Component

from components.shell.controls import attributes, button, row
from ladar.desk import wording
from ladar.desk.draft import STRONGEST, WEAKEST
from ladar.desk.frames import Frame
from ladar.desk.scene import Scene
from ladar.storms.record import FORECAST_LEADS
from ladar.storms.times import spoken, stamp

STARTS = {"advisory": "Last advisory", "consensus": "Consensus"}


def layout() -> list[Component]:
    headings = ("Lead", "Advisory", "Consensus", "Draft (kt)", "90% range")
    # Dash has no plain input, so the script puts one in each row.
    rows = [
        html.Tr(
            [html.Th(f"{lead} h", scope="row"), *(html.Td() for _ in headings[1:])],
            **attributes(data_lead=lead),
        )
        for lead in FORECAST_LEADS
    ]
    starts = [button(label, **attributes(data_start=name)) for name, label in STARTS.items()]
    return [
        html.P(
            "Type your own winds, or drag them on the Intensity panel. They take the official "
            "forecast's place at this time alone.",
            className="muted",
        ),
        row("Start from", *starts),
        html.Table(
            [html.Thead(html.Tr([html.Th(h, scope="col") for h in headings])), html.Tbody(rows)],
            id="draft-winds",
            **attributes(data_weakest=WEAKEST, data_strongest=STRONGEST),
        ),
        html.P(id="draft-refusal", className="caution", role="alert", hidden=True),
        html.Div([html.B(id="draft-verdict"), html.P(id="draft-meaning")], id="draft-answer"),
        button("Clear the draft", id="draft-clear"),
        html.P(
            "An empty lead is interpolated, and those after your last have no answer. The map "
            "learnt from NHC's forecasts, so it judges yours as if NHC had issued it.",
            className="muted",
        ),
    ]


def draft_data(scene: Scene) -> dict[str, Any]:
    """The starts as the address writes them, and the draft's answer if this frame has one."""
    frame = scene.frame
    data = {"starts": {name: str(start) for name, start in frame.starts.items()}}
    return data | (_answer(frame, scene) if frame.draft else {"offer": _offer(scene)})


def _answer(frame: Frame, scene: Scene) -> dict[str, Any]:
    storm, unit, answer = scene.storm, scene.storm.unit, frame.forecast
    drafted = zip(frame.official.hours, frame.official.winds, strict=True) if frame.official else ()
    when = f"{'Peak by' if storm.outcome == 'peak' else 'At'} {storm.lead} h"
    return {
        "winds": {f"{hours:g}": round(wind / unit.per_knot) for hours, wind in drafted},
        "ranges": {str(each.lead): wording.span(each.q05, each.q95, unit) for each in frame.fan},
        "verdict": f"{when}: {wording.verdict(answer)}" if answer else "",
        "meaning": wording.meaning(answer) if answer else frame.gap,
    }


def _offer(scene: Scene) -> dict[str, str] | None:
    """A draft for the forecast that is now being made: its inputs are in, and it is not.

    A live storm opens on its last advisory, so the frame before such a time offers it too.
    """
    frames = scene.storm.frames
    for frame in frames[scene.index : scene.index + 2]:
        has_inputs = frame.outlook or frame.bulletin or (frame.aids and frame is frames[-1])
        is_near = frame is scene.frame or frame is frames[-1]
        if has_inputs and is_near and frame.official is None and not frame.fan:
            start = frame.starts.get("advisory") or frame.starts.get("consensus")
            text = f"Draft the forecast of {spoken(frame.time)}"
            return {"text": text, "time": stamp(frame.time), "draft": str(start or "")}
    return None

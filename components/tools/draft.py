"""Draft: a forecaster's own winds by lead, and what the map makes of them."""

from typing import Any

from dash import html
from dash.development.base_component import Component

from components.shell.controls import attributes, button, row
from components.shell.slots import Slots, tag
from ladar.desk import wording
from ladar.desk.frames import Frame
from ladar.desk.scene import Scene
from ladar.forecast.draft import STRONGEST, WEAKEST
from ladar.storms.leads import LEADS
from ladar.storms.record import WIND_STEP
from ladar.storms.times import spoken, stamp
from ladar.storms.units import UNITS

STARTS = {"advisory": "Last advisory", "consensus": "Consensus"}

_COLUMNS = {
    "advisory": "Advisory",
    "consensus": "Consensus",
    "own": "Draft (kt)",
    "range": "90% range",
}
_UNDRAFTED: Slots = {
    "draft-verdict": "",
    "draft-meaning": "",
    **{f"draft-range-{lead}": "" for lead in LEADS},
    **{f"draft-{lead}": {"placeholder": ""} for lead in LEADS},
}


def layout() -> list[Component]:
    head = html.Tr([html.Th(text, scope="col") for text in ("Lead", *_COLUMNS.values())])
    rows = [
        html.Tr(
            [
                html.Th(f"{lead} h", scope="row"),
                *(html.Td(html.Span(id=f"draft-{column}-{lead}")) for column in _COLUMNS),
            ]
        )
        for lead in LEADS
    ]
    starts = [
        button(label, id=f"draft-from-{name}", **attributes(data_start=name))
        for name, label in STARTS.items()
    ]
    return [
        html.P(
            "Type your own winds, or drag them on the Intensity panel. They take the "
            "official forecast's place at this time alone.",
            className="muted",
        ),
        row("Start from", *starts),
        html.Table([html.Thead(head), html.Tbody(rows)], id="draft-winds"),
        html.P(id="draft-refusal", className="caution", role="alert", hidden=True),
        html.Div([html.B(id="draft-verdict"), html.P(id="draft-meaning")], id="draft-answer"),
        button("Clear the draft", id="draft-clear"),
        _kept("drafts-replaced", "Restore an earlier draft of this time"),
        _kept("drafts-elsewhere", "Your drafts at other times"),
        html.P(
            "An empty lead is interpolated, and those after your last have no answer. LADaR "
            "learnt from NHC's forecasts, so it judges yours as if NHC had issued it.",
            className="muted",
        ),
    ]


def _kept(name: str, title: str) -> Component:
    """A list that `kept_drafts.mjs` fills."""
    return html.Div([html.H3(title), html.Ul(id=f"{name}-list")], id=name, hidden=True)


def fields() -> Slots:
    limits = f"from {WEAKEST:g} to {STRONGEST:g} kt"
    return {
        f"draft-own-{lead}": [
            tag(
                "input.field",
                id=f"draft-{lead}",
                name=lead,
                type="number",
                inputmode="numeric",
                min=WEAKEST,
                max=STRONGEST,
                step=WIND_STEP,
                aria_label=f"Draft wind at {lead} h, in knots",
                data_refusal=f"The {lead} h wind must be {limits}, so it was not taken.",
            )
        ]
        for lead in LEADS
    }


def frame_data(scene: Scene) -> dict[str, Any]:
    """With the `starts` as the address writes them, and any `offer` of a draft."""
    frame = scene.frame
    slots = _answer(frame, scene) if frame.draft else dict(_UNDRAFTED)
    for name in STARTS:
        winds = dict(frame.starts[name].winds) if name in frame.starts else {}
        slots[f"draft-from-{name}"] = {"disabled": not winds}
        slots |= {f"draft-{name}-{h}": f"{winds[h]:g}" if h in winds else "" for h in LEADS}
    return {
        "slots": slots,
        "starts": {name: str(start) for name, start in frame.starts.items()},
        "offer": None if frame.draft else _offer(scene),
    }


def _answer(frame: Frame, scene: Scene) -> Slots:
    storm, unit, answer = scene.storm, scene.storm.unit, frame.forecast
    drafted = zip(frame.official.hours, frame.official.winds, strict=True) if frame.official else ()
    when = f"{storm.outcome} " * storm.outcome.is_highest
    when = f"{when}{storm.outcome.words.when} {storm.lead} h".capitalize()
    return {
        **_UNDRAFTED,
        "draft-verdict": f"{when}: {wording.verdict(answer)}" if answer else "",
        "draft-meaning": wording.meaning(answer) if answer else frame.gap,
        # The table is in knots, as forecasts are written, whatever the view's unit.
        **{
            f"draft-range-{each.lead}": wording.span(
                each.q05 / unit.per_knot, each.q95 / unit.per_knot, UNITS["kt"]
            )
            for each in frame.fan
        },
        **{
            f"draft-{hours:g}": {"placeholder": f"{wind / unit.per_knot:.0f}"}
            for hours, wind in drafted
            if hours in LEADS
        },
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

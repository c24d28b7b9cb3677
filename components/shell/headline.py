"""The lines above the panels: the frame in words, and what a reader must be warned of."""

from dash import html
from dash.development.base_component import Component

from components.shell import offers
from components.shell.controls import button, row
from components.shell.slots import Slots, Tag, tag
from ladar.desk import wording
from ladar.desk.frames import Frame, StormFrames
from ladar.desk.scene import Scene, steady


def layout() -> Component:
    return html.Div(
        [
            row(
                html.B(id="storm-title"),
                html.Span(id="status"),
                html.Span(id="caution", className="caution badge", hidden=True),
                button("Refresh", id="refresh", hidden=True),
                offers.deck_button(),
                html.Span("Draft", id="drafted", className="badge", hidden=True),
                button("Clear", id="draft-leave", title="Clear the draft", hidden=True),
                button("", id="offer-draft", hidden=True),
                html.Span(id="mode"),
                html.Span(id="had", className="muted"),
                _note("note"),
            ),
            # The storm's longest summary lies unseen behind, so that a step never moves the panels.
            html.Div([html.P("Loading…", id="summary"), html.P(id="longest")], className="words"),
            row(
                html.Span(id="hypothesis", className="badge"),
                button("Reset", id="hypothesis-reset"),
                _note("hypothesis-note"),
                id="hypothetical",
                hidden=True,
            ),
        ],
        id="headline",
        className="headline",
    )


def changes_layout() -> Component:
    """What changed. It stands apart from the headline, since a phone puts it under the panels."""
    lines = [html.P(id="changes"), html.P(id="longest-changes")]
    return html.Div(lines, id="what-changed", className="words")


def storm_slots(storm: StormFrames) -> Slots:
    simulated = storm.storm.role == "simulated"
    return {
        "headline": {"className": "headline" + " live" * (storm.storm.role == "live")},
        "storm-title": storm.storm.title,
        "hypothetical": bool(storm.hypothesis),
        "all-simulated": simulated,
        "others-simulated": not simulated,
    }


def frame_slots(scene: Scene) -> Slots:
    frame = scene.frame
    had = wording.inputs_lacking(frame.forecast) if frame.forecast else ""
    is_replay = wording.is_replay(scene.storm, scene.index, hidden=scene.view.hide_outcome)
    return {
        "status": frame.status,
        "caution": "" if is_replay else scene.storm.storm.caution,
        "summary": _sentences(frame.summary),
        "mode": _mode(scene),
        "changes": _changes(scene)[scene.index],
        "had": {"textContent": had, "title": had},
        "note": " ".join(wording.cautions(scene.storm, scene.index, replay=is_replay)),
        "drafted": frame.draft is not None,
        "hypothesis": scene.hypothesis and f"Hypothetical: {scene.hypothesis}",
        "hypothesis-note": _what_if_caution(frame),
    }


def room_slots(scene: Scene) -> Slots:
    """Room for the words of any frame, which must all be whole."""
    return {"longest": _longest(scene), "longest-changes": max(_changes(scene), key=len)}


def _mode(scene: Scene) -> dict[str, object]:
    """It names the conditions alone. Their past fault is no forecast for this storm."""
    if (mode := scene.frame.mode) is None:
        return {"textContent": "In no mode", "title": "", "className": "muted"}
    rule = f"{mode.describe(scene.view.unit)}. The Modes page says how such cases turned out."
    return {"textContent": f"Mode {mode.title}", "title": rule, "className": "named"}


@steady
def _longest(scene: Scene) -> list[Tag]:
    return _sentences(max((frame.summary for frame in scene.storm.frames), key=_room))


@steady
def _changes(scene: Scene) -> list[str]:
    storm = scene.storm
    return [wording.what_changed(frame, storm.lead, storm.unit) for frame in storm.frames]


def _sentences(summary: str) -> list[Tag]:
    """The first sentence stands out, since a reader may act on it alone."""
    first, stop, rest = summary.partition(". ")
    return [tag("span", first + stop), tag("small", rest)]


def _room(summary: str) -> float:
    """The letters of large type that a summary is as long as."""
    return len(summary) - 0.15 * len(summary.partition(". ")[2])


def _what_if_caution(frame: Frame) -> str:
    what_if, real = frame.what_if, frame.forecast
    if what_if is None or real is None:
        return ""
    if not what_if.judged:
        return f"LADaR cannot judge this what-if, so it is grey. {what_if.note}"
    return "" if what_if.note == real.note else what_if.note


def _note(name: str) -> Component:
    """A warning on one line. It unfolds under the pointer or the focus."""
    return html.Div(html.Span(id=name, tabIndex=0, hidden=True), className="note")

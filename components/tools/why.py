"""Why: what pushes the correction, and the most similar past cases."""

import pandas as pd
from dash import html
from dash.development.base_component import Component

from components.shell.slots import Slots, Tag, link, tag
from ladar.desk import wording
from ladar.desk.scene import Scene
from ladar.desk.view import View
from ladar.forecast.explaining.attribution import TYPICAL
from ladar.forecast.explaining.reasons import Reasons
from ladar.storms.times import spoken, stamp
from ladar.storms.units import Unit

NAMED = 5  # groups listed by name; the rest share a row
LEAST_REACH = 2.0  # kt; so that a small push never fills its bar


def layout() -> list[Component]:
    reasons = [
        html.P(id="why-subject", className="muted"),
        html.H3("What moves the mean"),
        html.Div(id="why-centre", title="Reshaped mean minus the base model's"),
        html.H3("What changes the spread"),
        html.Div(id="why-spread", title="Reshaped standard deviation minus σ"),
        html.P(id="why-note", className="muted"),
        html.H3("Most similar calibration cases"),
        html.Table(id="analogues"),
        html.P(
            "These need the real record of the calibration seasons, which is not loaded.",
            id="no-analogues",
            className="muted",
        ),
    ]
    return [html.P(id="why-message", className="muted"), html.Div(reasons, id="why", hidden=True)]


def frame_slots(scene: Scene) -> Slots:
    """What stands until the reasons come: what they will be of, and what the map had."""
    frame, storm = scene.frame, scene.storm
    if frame.forecast is None:
        return {"why": False, "why-message": f"There is no case to explain. {frame.gap}"}
    what = f"the {storm.lead} h {storm.outcome}{' of the draft' if frame.draft else ''}"
    unchanged = ", without the what-if" if frame.what_if else ""
    subject = f"For {what}{unchanged}. {wording.inputs_used(frame.forecast)}"
    return {"why": False, "why-message": "Working it out…", "why-subject": subject}


def reason_slots(reasons: Reasons, names: pd.Series, view: View) -> dict[str, Slots]:
    """The reasons for each case, by its time. `names` has every storm's."""
    pushes, unit = reasons.pushes, view.unit
    alike: dict[object, list[Tag]] = {}
    for each in reasons.analogues.to_dict("records"):
        alike.setdefault(each["case"], []).append(_analogue(each, names, unit))
    pair = view.outcome.words.centre.split()[0].title(), view.outcome.words.observed
    headings = (f"Case ({unit.label})", "Wind", *pair, "Error")
    head = tag("tr", *(tag("th", text, scope="col") for text in headings))
    tables = (table.to_dict("index") for table in (pushes.centre, pushes.spread, pushes.lacking))
    centres, spreads, lacking = tables
    return {
        stamp(time): {
            "why": True,
            "why-message": "",
            **_pushes(centres[case], spreads[case], lacking[case], unit),
            "analogues": [head, *alike[case]] if case in alike else [],
            "no-analogues": case not in alike,
        }
        for case, time in reasons.times.items()
    }


def _pushes(centre: dict, spread: dict, lacking: dict, unit: Unit) -> Slots:
    absent = [group for group, lacks in lacking.items() if lacks]
    parts = {"why-centre": _ranked(centre, absent), "why-spread": _ranked(spread, absent)}
    reach = max(LEAST_REACH, *(abs(push) for rows in parts.values() for push in rows.values()))

    def amount(push: float) -> Tag:
        text = f"{round(push * unit.per_knot, 1) + 0.0:+.1f}".replace("-", "−")
        return tag("span.amount", f"{text.replace('+0.0', '0.0')} {unit.label}")

    def row(name: str, push: float) -> Tag:
        half = push / reach / 2
        style = f"width: {abs(half):.1%}; margin-left: {0.5 + min(half, 0):.1%}"
        bar = tag("span.bar", tag("i.down" if push < 0 else "i.up", style=style))
        return tag("div.push", tag("span", name), bar, amount(push))

    slots: Slots = {
        key: [
            *map(row, rows, rows.values(), strict=True),
            tag("div.push.total", tag("span", "Whole correction"), amount(sum(rows.values()))),
        ]
        for key, rows in parts.items()
    }
    missing = f"Not in this case, so no push: {'; '.join(absent).lower()}. " if absent else ""
    note = f"{missing}These are LADaR's reasons, learnt from past errors, and not causes."
    return slots | {"why-note": note}


def _ranked(pushes: dict[str, float], absent: list[str]) -> dict[str, float]:
    """The largest by name, then the rest together, then the typical case."""
    groups = sorted(pushes.keys() - {TYPICAL, *absent}, key=lambda g: (-abs(pushes[g]), g))
    named = groups if len(groups) <= NAMED + 1 else groups[:NAMED]
    rest = [pushes[group] for group in groups[len(named) :]]
    others = {"Other inputs": sum(rest)} if rest else {}
    return {group: pushes[group] for group in named} | others | {TYPICAL: pushes[TYPICAL]}


def _analogue(case: dict, names: pd.Series, unit: Unit) -> Tag:
    wind, official, observed = (case[k] * unit.per_knot for k in ("wind", "official", "observed"))
    # From the winds as they are written, so that the row adds up in any unit.
    error = wording.measure(unit.round(observed) - unit.round(official), "", signed=True)
    storm, time = case["storm"], case["time"]
    title = link(f"{names[storm]} {storm[-4:]}", storm=storm, time=stamp(time))
    figures = (*(wording.number(each, unit) for each in (wind, official, observed)), error)
    about = tag("td", title, tag("br"), tag("small.muted", spoken(time)))
    return tag("tr", about, *(tag("td", text) for text in figures))

"""Why: what pushes the correction, and the most similar past cases."""

from typing import Any

import pandas as pd
from dash import html
from dash.development.base_component import Component

from ladar.desk import wording
from ladar.desk.scene import Scene
from ladar.desk.tools.attribution import TYPICAL
from ladar.desk.tools.reasons import Reasons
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
        html.Table([html.Thead(), html.Tbody()], id="analogues"),
        html.P(
            "These need the real record of the calibration seasons, which is not loaded.",
            id="no-analogues",
            className="muted",
        ),
    ]
    return [html.P(id="why-message", className="muted"), html.Div(reasons, id="why", hidden=True)]


def why_data(reasons: Reasons, names: pd.Series, unit: Unit) -> dict[str, Any]:
    """The reasons for each case, by its time. `names` has every storm's."""
    pushes = reasons.pushes
    alike: dict[object, list[dict[str, Any]]] = {}
    for each in reasons.analogues.to_dict("records"):
        alike.setdefault(each["case"], []).append(_analogue(each, names, unit))
    tables = (table.to_dict("index") for table in (pushes.centre, pushes.spread, pushes.lacking))
    centres, spreads, lacking = tables
    return {
        stamp(time): _reasons(centres[case], spreads[case], lacking[case], unit)
        | {"analogues": alike.get(case, [])}
        for case, time in reasons.times.items()
    }


def subject(scene: Scene) -> str | None:
    """What the reasons are of, and what the map had. None without a case."""
    frame, storm = scene.frame, scene.storm
    if frame.forecast is None:
        return None
    what = f"the {storm.lead} h {storm.outcome}{' of the draft' if frame.draft else ''}"
    unchanged = ", without the what-if" if frame.what_if else ""
    return f"For {what}{unchanged}. {wording.inputs_used(frame.forecast)}"


def headings(outcome: str, unit: Unit) -> list[str]:
    """Those of the table of similar cases."""
    forecast, observed = ("Implied", "Peak") if outcome == "peak" else ("Official", "Observed")
    return [f"Case ({unit.label})", "Wind", forecast, observed, "Error"]


def _reasons(centre: dict, spread: dict, lacking: dict, unit: Unit) -> dict[str, Any]:
    absent = [group for group, lacks in lacking.items() if lacks]
    parts = {"centre": _ranked(centre, absent), "spread": _ranked(spread, absent)}
    reach = max(LEAST_REACH, *(abs(push) for rows in parts.values() for push in rows.values()))

    def row(name: str, push: float) -> dict[str, Any]:
        amount = f"{round(push * unit.per_knot, 1) + 0.0:+.1f}".replace("-", "−")
        amount = amount.replace("+0.0", "0.0")
        return {"name": name, "amount": f"{amount} {unit.label}", "share": round(push / reach, 3)}

    missing = f"Not in this case, so no push: {'; '.join(absent).lower()}. " if absent else ""
    return {
        key: [*map(row, rows, rows.values()), row("Whole correction", sum(rows.values()))]
        for key, rows in parts.items()
    } | {"note": f"{missing}These are the map's reasons, learnt from past errors, and not causes."}


def _ranked(pushes: dict[str, float], absent: list[str]) -> dict[str, float]:
    """The largest by name, then the rest together, then the typical case."""
    groups = sorted(pushes.keys() - {TYPICAL, *absent}, key=lambda g: (-abs(pushes[g]), g))
    named = groups if len(groups) <= NAMED + 1 else groups[:NAMED]
    rest = [pushes[group] for group in groups[len(named) :]]
    others = {"Other inputs": sum(rest)} if rest else {}
    return {group: pushes[group] for group in named} | others | {TYPICAL: pushes[TYPICAL]}


def _analogue(case: dict, names: pd.Series, unit: Unit) -> dict[str, Any]:
    wind, official, observed = (case[k] * unit.per_knot for k in ("wind", "official", "observed"))
    # From the winds as they are written, so that the row adds up in any unit.
    error = wording.measure(unit.round(observed) - unit.round(official), "", signed=True)
    return {
        "storm": case["storm"],
        "time": stamp(case["time"]),
        "title": f"{names[case['storm']]} {case['storm'][-4:]}",
        "when": spoken(case["time"]),
        "figures": [*(wording.number(each, unit) for each in (wind, official, observed)), error],
    }

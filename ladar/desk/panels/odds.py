"""The odds of each event at the lead: base, reshaped and any what-if, with the bulletin's own."""

from ladar.desk.frames import Frame, Odds
from ladar.desk.panels.marks import Picture, Row, Table
from ladar.desk.panels.panel import Panel
from ladar.desk.scene import Scene
from ladar.desk.wording import percent
from ladar.forecast import odds as events
from ladar.forecast.groups import RAPID_CHANGE

TILES = 4
SLIGHT = 0.01  # a chance under this is written "<1%"
STRENGTHS = (events.MAJOR_HURRICANE.key, events.HURRICANE.key, events.TROPICAL_STORM.key)


def draw(scene: Scene) -> Picture:
    frame, storm = scene.frame, scene.storm
    when = f"of the {storm.outcome} " * storm.outcome.is_highest
    when += f"{storm.outcome.words.when} {storm.lead} h"
    remark = when + ", draft" * (frame.draft is not None)
    if not frame.odds:
        return Picture(remark=remark, message="No odds: this time has no case.")
    head, changed = ["Event", "Base", "Reshaped"], {}
    if what_if := frame.what_if:
        head.append("What if" if what_if.judged else "What if (unjudged)")
        changed = {each.key: each.reshaped for each in what_if.odds}
    rows = []
    for odds in frame.odds:
        chances = [odds.base, odds.reshaped, changed.get(odds.key, float("nan"))][: len(head) - 1]
        rows.append(
            Row(
                (odds.label, *map(percent, chances)),
                key=odds.key,
                role="ink" if frame.forecast and frame.forecast.judged else "muted",
                note=" · ".join(f"{model} {percent(chance)}" for model, chance in odds.guidance),
            )
        )
    return Picture(table=Table(head, rows), remark=remark)


def worth_a_tile(frame: Frame, lead: int) -> list[str]:
    """The keys of the few odds to show at all times: the user's own first, and then the gravest.

    It leaves out RI's other thresholds, what nobody gives 1%, and what a higher strength implies.
    """
    changed = {each.key: each.reshaped for each in frame.what_if.odds} if frame.what_if else {}

    def chances(odds: Odds) -> list[float]:
        own = [odds.base, odds.reshaped, changed.get(odds.key, odds.reshaped)]
        return own + [chance for _, chance in odds.guidance]

    possible = {o.key: chances(o) for o in frame.odds if any(p >= SLIGHT for p in chances(o))}
    strengths = []
    for key in filter(possible.__contains__, STRENGTHS):
        strengths.append(key)
        if min(possible[key]) > 1 - SLIGHT:
            break
    usual = events.rapid_intensification(lead)
    rapid = (usual and usual.key, f"daily{RAPID_CHANGE}")
    gains = [key for key in possible if key in rapid]
    losses = [key for key in possible if key == events.RAPID_WEAKENING.key]
    own = [odds.key for odds in frame.odds if odds.key == "own"]
    return [*own, *gains, *strengths[:2], *losses, *strengths[2:]][:TILES]


PANEL = Panel("odds", "Odds", draw, layouts=(), row="odds")

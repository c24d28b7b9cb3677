"""The odds of each event at the lead: base, reshaped and any what-if, with the bulletin's own."""

from ladar.desk.panels.marks import Picture, Row, Table
from ladar.desk.panels.panel import Panel
from ladar.desk.scene import Scene
from ladar.desk.wording import percent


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


PANEL = Panel("odds", "Odds", draw, row="odds")

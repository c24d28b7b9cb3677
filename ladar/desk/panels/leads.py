"""The table of all leads, for the wind then or the peak until then."""

from ladar.desk import wording
from ladar.desk.panels.marks import Picture, Row, Table
from ladar.desk.panels.panel import Choice, Panel
from ladar.desk.scene import Scene
from ladar.forecast.outcomes import OUTCOMES

CHOICES = {outcome.name: outcome.words.title for outcome in OUTCOMES}
FAINTEST = 1e-4  # the weight of no chance, since 0 is for cells that are not chances


def draw(scene: Scene) -> Picture:
    frame, storm = scene.frame, scene.storm
    table = wording.lead_table(frame, storm.outcome, storm.unit)
    if not table.rows:
        return Picture(message="This time has no case.")
    odds = len(table.ranges[0].chances)
    words = len(table.header) - odds
    rows = [
        Row(
            # The heading has the percent sign, which leaves the figures room on a small screen.
            [cell.removesuffix("%") for cell in cells],
            key=str(winds.lead),
            role="ink" if winds.judged else "muted",
            weights=(0,) * words + tuple(max(chance, FAINTEST) for chance in winds.chances),
            chosen=winds.lead == storm.lead,
            link=f"lead={winds.lead}",
        )
        for cells, winds in zip(table.rows, table.ranges, strict=True)
    ]
    outcome = f"{storm.outcome.words.title} ({storm.unit.label})"
    groups = (("", 2), (outcome, words - 2), ("Chance (%) of at least", odds))
    head = [text.replace("Cat ", "C") for text in table.header]
    return Picture(
        table=Table(head, rows, groups, table.footnote),
        remark="Draft" if frame.draft else "",
    )


PANEL = Panel(
    "leads",
    "All leads",
    draw,
    layouts=("forecast",),
    share=1.6,
    controls=(Choice("The wind at each lead, or the peak until then (P)", "outcome", CHOICES),),
)

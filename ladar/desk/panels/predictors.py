"""Four predictors over time, and on into the forecast hours where a bulletin has them."""

import numpy as np

from ladar.desk import wording
from ladar.desk.panels import timing
from ladar.desk.panels.marks import EDGE, Key, Label, Line, Mark, Picture, Plot, Points, Scale
from ladar.desk.panels.panel import Choice, Panel
from ladar.desk.panels.scales import fitted, widened
from ladar.desk.scene import Scene, steady
from ladar.desk.view import View
from ladar.storms.predictors import PREDICTORS

NAMES = {code: f"{each.label} · {code}" for code, each in PREDICTORS.items()}
USUAL = View().predictors
# In order, what takes the place of a usual predictor that the storm's files lack.
SPARES = ("SHRD", "VMPI", "U200", "D200", "T200", "Z850", "WIND", "LAT", "LON", "MSLP", "VMAX")
WEAKENING = Key("rapid weakening", "ink", "ring")
BORROWED = Key("borrowed", "muted", "cross")
FORECAST = Key("forecast", "observed", "dashed")


def draw(scene: Scene) -> Picture:
    codes, legend, settings = _contents(scene)
    plots = [_strip(scene, code) for code in codes]
    days = timing.time_scale(scene, whole_forecasts=FORECAST in legend)
    return Picture(days, plots, legend=legend, settings=settings)


def _describe(scene: Scene) -> str:
    return " ".join(
        f"{PREDICTORS[code].label}: {_history(scene, code)[2][scene.index]}."
        for code in _contents(scene)[0]
    )


def _strip(scene: Scene, code: str) -> Plot:
    scale, history, texts = _history(scene, code)
    now, value = timing.now(scene), timing.column(scene, code)[scene.index]
    marks = [*timing.window_marks(scene), *history]
    if ahead := scene.frame.outlook.get(code):
        x, y = np.append(now, now + ahead.hours), np.append(value, ahead.values)
        marks.append(Line(x, y, "observed", 1.8, "dashed"))
    marks.append(Points((now,), (value,), "", 4.5, edge="window", width=1.8))
    return Plot(scale, marks, caption=NAMES[code], readout=texts[scene.index])


@steady
def _contents(scene: Scene) -> tuple[list[str], list[Key], tuple[tuple[str, str], ...]]:
    """The predictors drawn, the legend, and the pickers' values."""
    chosen, named = scene.view.predictors, scene.view.named
    spares = (code for code in SPARES if code not in chosen and _has(scene, code))
    codes = [
        code if code != usual or f"p{row}" in named or _has(scene, code) else next(spares, "")
        for row, (code, usual) in enumerate(zip(chosen, USUAL, strict=False), 1)
    ]
    codes = list(filter(None, codes)) or list(chosen)
    legend = [WEAKENING]
    legend += [FORECAST] * any(frame.outlook for frame in scene.storm.frames)
    legend += [BORROWED] * bool(timing.column(scene, "borrowed").any())
    return codes, legend, tuple((f"p{row}", code) for row, code in enumerate(codes, 1))


def _has(scene: Scene, code: str) -> bool:
    return bool(np.isfinite(timing.column(scene, code)).any())


@steady
def _history(scene: Scene, code: str) -> tuple[Scale, list[Mark], list[str]]:
    """A strip's axis, its marks that are the same in every frame, and each frame's value."""
    storm, x, y = scene.storm, timing.hours(scene), timing.column(scene, code)
    outlooks = [frame.outlook[code].values for frame in storm.frames if code in frame.outlook]
    values, usual = np.concatenate([y, *outlooks]), scene.usual(code)
    scale = Scale(widened(usual, values) if scene.view.hide_outcome else fitted(values, usual))
    # The current wind is the advisory's, and never a bulletin's.
    borrowed = (timing.column(scene, "borrowed") > 0) & np.isfinite(y) & (code != "WIND")
    texts = [
        wording.measure(value, storm.unit.of(code)) + ", borrowed" * lent
        for value, lent in zip(y.tolist(), borrowed.tolist(), strict=True)
    ]
    if not _has(scene, code):
        lacking = storm.storm.role == "live" and not PREDICTORS[code].in_bulletin
        cause = "SHIPS bulletins do not give it" if lacking else "not in this storm's files"
        return scale, [Label(-EDGE, sum(scale.span) / 2, f"Unavailable: {cause}", "muted")], texts
    own, weakening = np.where(borrowed, np.nan, y), timing.column(scene, "weakening") >= 0
    tips, links = (timing.statuses(scene), texts), (timing.links(scene),)
    marks: list[Mark] = [
        Line(x, own, "observed"),
        Points(x, own, "observed", 1.8, tips=tips, links=links, column=True),
        Points(x[weakening], own[weakening], "paper", 2.8, edge="ink", width=1.1),
        Points(x[borrowed], y[borrowed], "", 2.8, "cross", "muted", 1.3),
    ]
    return scale, marks, texts


PANEL = Panel(
    "predictors",
    "Predictors",
    draw,
    term="SHIPS",
    describe=_describe,
    share=1.35,
    controls=tuple(
        Choice(f"Predictor {n}", f"p{n}", NAMES, "menu") for n in range(1, len(USUAL) + 1)
    ),
)

"""The marks for now and for a landfall, and keys, which several panels draw alike."""

from ladar.desk import wording
from ladar.desk.panels.marks import Key, Mark, Numbers, Points
from ladar.desk.scene import Scene, steady

NOW_KEY = Key("now", "window", "ring")


def now_marks(x: float, y: float, role: str, radius: float = 4) -> list[Mark]:
    """The point for now. A gap keeps its ring apart from a fill of the same hue."""
    across, up = (x,), (y,)
    return [
        Points(across, up, "paper", radius + 3.5, edge="window", width=2.2),
        Points(across, up, role or "paper", radius, edge="ink", width=0.7),
    ]


def rival_keys(scene: Scene) -> list[Key]:
    """The legend for curves that stand beside the case's own."""
    keys = [Key("what if", "what-if", "dashed")] if scene.storm.hypothesis else []
    return keys + [Key("pinned", "pinned", "dotted")] * (scene.pinned is not None)


def landfall_points(scene: Scene, x: Numbers, y: Numbers) -> Points:
    """The best track's landfalls, at these places."""
    return Points(x, y, "ink", 4, "down", "paper", tips=(_landfall_words(scene),))


@steady
def _landfall_words(scene: Scene) -> list[str]:
    landfalls, unit = scene.storm.landfalls, scene.storm.unit
    return [
        f"Landfall, {time:%a} {time.day} {time:%b %H:%M} UTC · {wording.wind(wind, unit)}"
        for time, wind in zip(landfalls["time"], landfalls["wind"], strict=True)
    ]

"""A storm's frames as the page receives them, once, to step through without asking again.

`assets/modules/payload.d.ts` gives their types.
"""

from typing import Any

from components.tools.frame_data import tool_data
from ladar.desk import wording
from ladar.desk.panels import timeline
from ladar.desk.panels.listing import PANELS
from ladar.desk.scene import Scene, Stage
from ladar.storms.times import stamp

Data = dict[str, Any]


def storm_data(stage: Stage, *, uploaded: bool) -> Data:
    """All that the Desk shows of a storm. A draft is of one frame, so then the others are None."""
    storm = stage.storm
    wanted = [stage.index] if stage.view.draft else range(len(storm.frames))
    return {
        "id": storm.storm.id,
        "title": storm.storm.title,
        "caution": storm.storm.caution,
        "role": storm.storm.role,
        "uploaded": uploaded,
        "lead": storm.lead,
        "unit": storm.unit.label,
        "map": storm.map_label,
        "hypothesis": storm.hypothesis,
        "longest": max((frame.summary for frame in storm.frames), key=len),
        "hasBulletins": any(odds.guidance for frame in storm.frames for odds in frame.odds),
        "index": stage.index,
        "stamps": [stamp(frame.time) for frame in storm.frames],
        "frames": [
            frame_data(stage.scene(i)) if i in wanted else None for i in range(len(storm.frames))
        ],
    }


def frame_data(scene: Scene) -> Data:
    frame = scene.frame
    return {
        "status": frame.status,
        "summary": frame.summary,
        "had": wording.inputs_used(frame.forecast) if frame.forecast else "",
        "cautions": " ".join(wording.cautions(scene.storm, scene.index)),
        "drafted": frame.draft is not None,
        "whatIfCaution": _what_if_caution(scene),
        "pictures": {name: panel.draw(scene) for name, panel in PANELS.items()},
        "timeline": timeline.draw(scene),
        "tools": tool_data(scene),
    }


def _what_if_caution(scene: Scene) -> str:
    what_if, real = scene.frame.what_if, scene.frame.forecast
    if what_if is None or real is None:
        return ""
    if not what_if.judged:
        return f"The map cannot judge this what-if, so it is grey. {what_if.note}"
    return "" if what_if.note == real.note else what_if.note

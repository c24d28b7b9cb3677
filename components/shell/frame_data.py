"""A storm's frames as the page receives them, to step through without asking again.

`assets/modules/payload.d.ts` gives their types.
"""

from typing import Any

from components.shell import headline, odds, panels
from components.shell.slots import Slots
from components.tools import compare, details, draft, export, what_if, why
from ladar.desk.panels import timeline, track
from ladar.desk.panels.listing import PANELS
from ladar.desk.scene import Scene, Stage
from ladar.storms.times import stamp

Data = dict[str, Any]


def storm_data(stage: Stage, *, uploaded: bool) -> Data:
    """All that the Desk shows of a storm. A frame that cannot be shown yet is None."""
    storm = stage.storm
    wanted = [stage.index] if stage.one_frame or stage.view.draft else range(len(storm.frames))
    # Until the other frames come, the headline keeps the room that it has.
    makes_room = not stage.one_frame or stage.view.draft is not None
    return {
        "id": storm.storm.id,
        "title": storm.storm.title,
        "role": storm.storm.role,
        "slots": headline.storm_slots(storm) | odds.storm_slots(storm) | {"link-warning": uploaded},
        "index": stage.index,
        "stamps": [stamp(frame.time) for frame in storm.frames],
        "frames": [
            frame_data(stage.scene(i), makes_room=makes_room) if i in wanted else None
            for i in range(len(storm.frames))
        ],
    }


def frame_data(scene: Scene, *, makes_room: bool = True) -> Data:
    pictures = {name: panel.draw(scene) for name, panel in PANELS.items()}
    chances = pictures.pop("odds")
    return {
        "status": scene.frame.status,
        "drafted": scene.frame.draft is not None,
        "slots": headline.frame_slots(scene)
        | (headline.room_slots(scene) if makes_room else {})
        | odds.frame_slots(scene, chances)
        | panels.frame_slots(scene),
        "pictures": pictures,
        "timeline": timeline.draw(scene),
        "tools": tool_data(scene) | {"details": {"slots": details.frame_slots(scene, chances)}},
    }


def tool_data(scene: Scene) -> dict[str, Any]:
    """By tool: the `slots` to fill while it is open, and whatever its gestures need."""
    return {
        "draft": draft.frame_data(scene),
        "why": {"slots": why.frame_slots(scene)},
        "what-if": {"slots": what_if.frame_slots(scene)},
        "export": {"slots": export.frame_slots(scene)},
        "compare": compare.frame_data(scene),
        "place": {"centre": track.chart_of(scene).projection.centre},
    }


def fields() -> Slots:
    """The inputs of panels and tools, put in at the start, since Dash has no plain ones."""
    return panels.fields() | draft.fields() | what_if.fields()

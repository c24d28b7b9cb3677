"""What the tools show of one frame. It comes with the storm, so a step asks nothing more."""

from typing import Any

from components.shell.slots import Slots
from components.tools import compare, draft, what_if, why
from ladar.desk.scene import Scene


def tool_data(scene: Scene) -> dict[str, Any]:
    """By tool: the `slots` to fill while it is open, and whatever its gestures need."""
    return {
        "draft": draft.frame_data(scene),
        "why": {"slots": why.frame_slots(scene)},
        "what-if": {"slots": what_if.frame_slots(scene)},
        "compare": compare.frame_data(scene),
    }


def fields() -> Slots:
    """The tools' inputs, which are put in at the start, since Dash has no plain ones."""
    return draft.fields() | what_if.fields()

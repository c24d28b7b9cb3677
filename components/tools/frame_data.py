"""What the tools show of one frame. It comes with the storm, so a step asks nothing more."""

from typing import Any

from components.tools.draft import draft_data
from components.tools.what_if import what_if_data
from components.tools.why import subject
from ladar.desk.scene import Scene
from ladar.desk.tools.pair import pair


def tool_data(scene: Scene) -> dict[str, Any]:
    return {
        "draft": draft_data(scene),
        "whatIf": what_if_data(scene),
        "why": subject(scene),
        "pair": pair(scene),
    }

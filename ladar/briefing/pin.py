"""The pinned case, where it may be shown."""

from ladar.desk.frames import Frame, StormFrames
from ladar.desk.scene import Briefing


def pinned_case(briefing: Briefing) -> tuple[StormFrames, Frame] | None:
    """Its storm and frame. A replay with the outcome hidden must first reach a pin of its own."""
    if briefing.pinned is None:
        return None
    storm, index = briefing.pinned
    later = storm.storm.id == briefing.storm.storm.id and index > briefing.index
    return None if later and briefing.view.hide_outcome else (storm, storm.frames[index])

"""A view made concrete: all that its panels may draw, frame by frame.

*Hide outcome* is enforced here, in `Stage.scene`. A panel gets nothing but a scene, and with the
outcome hidden a scene holds nothing from after its time.
"""

from collections.abc import Callable
from dataclasses import dataclass, field, replace
from functools import cache, wraps
from typing import Any

from ladar.desk import wording
from ladar.desk.frames import Answer, Frame, StormFrames
from ladar.desk.framing import storm_frames
from ladar.desk.panels.cloud import Cloud, select_cloud, usual_span, with_axes_at_hand
from ladar.desk.panels.marks import Span
from ladar.desk.view import View
from ladar.forecast.catalog import Catalog


@dataclass(frozen=True)
class Scene:
    """What may be shown at the frame `index` of `storm`.

    `usual` gives a predictor's span in other storms. `pinned` is a storm and an index.
    """

    view: View
    storm: StormFrames
    index: int
    cloud: Cloud
    usual: Callable[[str], Span]
    pinned: tuple[StormFrames, int] | None
    memory: dict[object, Any] = field(default_factory=dict)

    @property
    def frame(self) -> Frame:
        return self.storm.frames[self.index]

    @property
    def hypothesis(self) -> str:
        """What the view's what-if changed at this frame, in words; "" without one."""
        scenario, real, changed = self.view.scenario, self.frame.forecast, self.frame.what_if
        if real and changed:
            return wording.describe_changes(
                scenario, real.settings, changed.settings, self.storm.unit
            )
        return "nothing is changed, since this time has no case" if scenario else ""

    @property
    def pinned_answer(self) -> Answer | None:
        return self.pinned[0].frames[self.pinned[1]].forecast if self.pinned else None


def steady[T](compute: Callable[..., T]) -> Callable[..., T]:
    """Compute `compute(scene, *keys)` once for all scenes that know the same of the storm.

    It must not read the scene's index or frame. Marks that are made once are also sent once.
    """

    @wraps(compute)
    def remembered(scene: Scene, *keys: object) -> T:
        if (key := (compute, keys)) not in scene.memory:
            scene.memory[key] = compute(scene, *keys)
        return scene.memory[key]

    return remembered


@dataclass(frozen=True)
class Stage:
    """A view's whole storm, future included, whose frame `index` is in view. Draw from `scene`."""

    view: View
    storm: StormFrames
    index: int
    cloud: Cloud
    usual: Callable[[str], Span]
    pinned: tuple[StormFrames, int] | None
    one_frame: bool = False  # whether no scene may be drawn but the one in view
    memory: dict[object, Any] = field(default_factory=dict, init=False)

    def scene(self, index: int | None = None) -> Scene:
        """The scene at a frame, or at the one in view."""
        index = self.index if index is None else index
        storm, pinned, memory = self.storm, self.pinned, self.memory
        if self.view.hide_outcome:
            storm, memory = storm.known_at(index), {}
            if pinned and pinned[0].storm.id == storm.storm.id:
                pinned = (storm, pinned[1]) if pinned[1] <= index else None
        return Scene(self.view, storm, index, self.cloud, self.usual, pinned, memory)


def set_stage(catalog: Catalog, view: View, *, one_frame: bool = False) -> Stage:
    """Gather what `view` shows. An unknown storm or time is an error.

    With `one_frame` that is quicker, but only the scene in view may be drawn.
    """
    storm = storm_frames(catalog, view, one_frame=one_frame)
    view = with_axes_at_hand(catalog, replace(view, storm=storm.storm.id))
    return Stage(
        view=view,
        storm=storm,
        index=storm.index(view.time),
        cloud=select_cloud(catalog, view),
        usual=cache(lambda code: usual_span(catalog, code, view)),
        pinned=pinned_frame(catalog, view),
        one_frame=one_frame,
    )


def pinned_frame(catalog: Catalog, view: View) -> tuple[StormFrames, int] | None:
    """The pinned case's storm, and its position there."""
    if view.pin is None:
        return None
    storm = storm_frames(
        catalog, View(storm=view.pin[0], lead=view.lead, outcome=view.outcome, unit=view.unit)
    )
    return storm, storm.index(view.pin[1])

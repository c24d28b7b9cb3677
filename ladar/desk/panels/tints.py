"""The colour of a case, by its fault, and of a wind, by its category."""

import numpy as np
from numpy.typing import ArrayLike, NDArray

from ladar import palette
from ladar.desk import wording
from ladar.desk.panels.marks import Ramp
from ladar.desk.scene import Scene, steady
from ladar.desk.view import View

LDS_RAMP = Ramp(
    "LDS",
    palette.LDS_ROLES,
    tuple((float(palette.lds_position(lds)), f"{lds:g}") for lds in palette.LDS_TICKS),
)


def ramp(view: View) -> Ramp:
    """The colour bar for the view's way of tinting cases."""
    if view.tint == "lds":
        return LDS_RAMP
    reach = palette.SIGN_REACH * view.unit.per_knot
    ticks = ((at, wording.measure((2 * at - 1) * reach, "", signed=True)) for at in (0, 0.5, 1))
    return Ramp(f"Δ {view.unit.label}", palette.SIGN_ROLES, tuple(ticks))


def case_steps(view: View, lds: ArrayLike, correction: ArrayLike) -> NDArray[np.intp]:
    """Each case's step on the view's ramp. `correction` is median less official, in kt."""
    by_size = view.tint == "lds"
    position = palette.lds_position(lds) if by_size else palette.sign_position(correction)
    steps = len(palette.LDS_ROLES if by_size else palette.SIGN_ROLES)
    return np.rint(np.nan_to_num(position) * (steps - 1)).astype(np.intp)


@steady
def frame_roles(scene: Scene) -> list[str]:
    """The role of each frame's case: "unknown" where the map cannot judge, and "" without one."""
    answers = [frame.forecast for frame in scene.storm.frames]
    lds = [each.lds if each else 0 for each in answers]
    knots = [each.correction / scene.view.unit.per_knot if each else 0 for each in answers]
    roles = ramp(scene.view).roles
    return [
        "" if each is None else roles[step] if each.judged else "unknown"
        for each, step in zip(answers, case_steps(scene.view, lds, knots), strict=True)
    ]


@steady
def category_roles(scene: Scene) -> list[str]:
    """The role of each frame's best-track wind."""
    series = scene.storm.series
    roles = np.array(palette.CATEGORY_ROLES)[series["category"].to_numpy()]
    roles = np.where(series["stage"].to_numpy() == "", roles, "non-tropical")
    return np.where(np.isnan(series["wind"].to_numpy()), "paper", roles).tolist()

"""The colour of a case, by its fault, and of a wind, by its category."""

import numpy as np
from numpy.typing import NDArray

from ladar import palette
from ladar.desk import wording
from ladar.desk.panels.marks import Ramp
from ladar.desk.scene import Scene, steady
from ladar.desk.view import View
from ladar.maps.readings import UNKNOWN
from ladar.verification.modes.quantities import CaseColumns

MISS_REACH = 30  # kt; the observed miss that takes the last colour
UNTINTED = -1

LDS_RAMP = Ramp(
    "LDS",
    palette.LDS_ROLES,
    tuple((float(palette.lds_position(lds)), f"{lds:g}") for lds in palette.LDS_TICKS),
)


def ramp(view: View) -> Ramp:
    """The colour bar for the view's way of tinting cases."""
    if view.tint == "lds":
        return LDS_RAMP
    title, knots = ("Miss", MISS_REACH) if view.tint == "miss" else ("Δ", palette.SIGN_REACH)
    reach = knots * view.unit.per_knot
    ticks = ((at, wording.measure((2 * at - 1) * reach, "", signed=True)) for at in (0, 0.5, 1))
    return Ramp(f"{title} {view.unit.label}", palette.SIGN_ROLES, tuple(ticks))


def case_steps(view: View, cases: CaseColumns) -> NDArray[np.intp]:
    """Each case's step on the view's ramp, or `UNTINTED`. `cases` are as a `Cloud`'s."""
    is_known = np.asarray(cases["reading"] != UNKNOWN)
    if view.tint == "miss":
        position = palette.sign_position(cases["miss"] * palette.SIGN_REACH / MISS_REACH)
        is_known = ~np.isnan(position)
    elif view.tint == "sign":
        position = palette.sign_position(cases["shift"])
    else:
        position = palette.lds_position(cases["lds"])
    steps = np.rint(np.nan_to_num(position) * (len(ramp(view).roles) - 1))
    return np.where(is_known, steps, UNTINTED).astype(np.intp)


def case_roles(view: View, cases: CaseColumns) -> NDArray[np.str_]:
    """The role of each of those steps."""
    return np.array([*ramp(view).roles, "unknown"])[case_steps(view, cases)]


@steady
def frame_roles(scene: Scene) -> list[str]:
    """The role of each frame's case: "unknown" where it has no tint, and "" without a case."""
    view, frames = scene.view, scene.storm.frames
    answers = [frame.forecast for frame in frames]
    misses = [np.nan if view.hide_outcome else frame.error for frame in frames]
    cases = {
        "lds": np.array([each.lds if each else 0 for each in answers]),
        "shift": np.array([each.correction if each else 0 for each in answers])
        / view.unit.per_knot,
        "miss": np.array(misses) / view.unit.per_knot,
        "reading": np.array(
            [each.reading if each and each.judged else UNKNOWN for each in answers]
        ),
    }
    roles = case_roles(view, cases).tolist()
    return [role if each else "" for each, role in zip(answers, roles, strict=True)]


@steady
def category_roles(scene: Scene) -> list[str]:
    """The role of each frame's best-track wind."""
    series = scene.storm.series
    roles = np.array(palette.CATEGORY_ROLES)[series["category"].to_numpy()]
    roles = np.where(series["stage"].to_numpy() == "", roles, "non-tropical")
    return np.where(np.isnan(series["wind"].to_numpy()), "paper", roles).tolist()

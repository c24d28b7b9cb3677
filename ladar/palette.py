"""The colour of each role, on the page and in exports. All survive colour blindness."""

from functools import cache
from typing import Literal

import numpy as np
from numpy.typing import ArrayLike, NDArray

RESHAPED = "#e67e00"
WINDOW = "#d7263d"
OBSERVED = "#0072b2"
WHAT_IF = "#9b59d0"
PINNED = "#009e73"
UNKNOWN = "#8b93a1"

# Depression, storm, then categories 1 to 5: two blues, then warm colours that darken.
CATEGORIES = ("#a9c8e8", "#3f93cf", "#ffe27a", "#fdb24c", "#f0712f", "#c22a5e", "#6d2a96")
NON_TROPICAL = "#c4c8ce"

# After viridis. A larger fault stands out more: darker on white, and brighter in the dark.
LDS_RAMP = ("#f2e661", "#8fd16a", "#35b779", "#21918c", "#31688e", "#414487", "#561a78")
_DARK_LDS_RAMP = ("#4a4a7c", "#38699a", "#21918c", "#35b779", "#8fd16a", "#f2e661", "#fffbd0")
LDS_TICKS = (0, 0.002, 0.01, 0.03, 0.06)

# From weaker than the official forecast to stronger.
_SIGN_RAMP = ("#17508f", "#5aa0d2", "#dcdfe3", "#e8845a", "#a31328")
_DARK_SIGN_RAMP = ("#9ad4ff", "#3f8ccb", "#4b5361", "#dd6a45", "#ffb38f")
SIGN_REACH = 10  # kt

LDS_ROLES = tuple(f"lds-{step}" for step in range(24))
SIGN_ROLES = tuple(f"sign-{step}" for step in range(21))
CATEGORY_ROLES = tuple(f"category-{step}" for step in range(len(CATEGORIES)))

# Each role's colour on white, and in the dark. Those that end in "-ink" suit small type.
_ROLES = {
    "ink": ("#1b2430", "#e8ecf2"),
    "muted": ("#566173", "#a4aebd"),
    "paper": ("#ffffff", "#1b212b"),
    "rule": ("#b0b7c2", "#566173"),
    "grid": ("#e8ebef", "#2b3340"),
    "caution": ("#6e4700", "#f6d488"),
    "reshaped": (RESHAPED, "#f08c14"),
    "reshaped-ink": ("#a85700", "#ffa73d"),
    "observed": (OBSERVED, "#56b4e9"),
    "window": (WINDOW, "#ff5468"),
    "what-if": (WHAT_IF, "#b57de6"),
    "what-if-ink": ("#7a35b2", "#cda2f2"),
    "pinned": (PINNED, "#1fc79a"),
    "pinned-ink": ("#006b4e", "#5fdcb9"),
    "unknown": (UNKNOWN, UNKNOWN),
    "non-tropical": (NON_TROPICAL, "#8b93a1"),
    "sea": ("#4f9bd1", "#1f5f96"),
    "land": ("#efeadb", "#353733"),
    "region": ("#756c52", "#b3ad98"),
    "cone": ("#566173", "#c3cad6"),
    "risk-low": ("#e0a800", "#a88a2a"),
    "risk-middle": ("#e2590b", "#f0833a"),
    "risk-high": ("#a3123a", "#ff8fa8"),
    "coast": ("#979280", "#7b7d78"),
    "over-land": ("#8a6d3b", "#c4a873"),
    "statistical": ("#1d7f72", "#56c9b8"),
    "regional": ("#a8458a", "#e592cb"),
    "global": ("#5560c4", "#9ba4f5"),
    "consensus": ("#4a5568", "#c3cad6"),
}


@cache
def colours(theme: Literal["light", "dark"] = "light") -> dict[str, str]:
    """Every role's colour, as #rrggbb."""
    dark = theme == "dark"
    categories = (*CATEGORIES[:-1], "#b06ee0") if dark else CATEGORIES
    return {
        **{role: pair[dark] for role, pair in _ROLES.items()},
        **dict(zip(CATEGORY_ROLES, categories, strict=True)),
        **_steps(LDS_ROLES, _DARK_LDS_RAMP if dark else LDS_RAMP),
        **_steps(SIGN_ROLES, _DARK_SIGN_RAMP if dark else _SIGN_RAMP),
    }


def lds_position(lds: ArrayLike) -> NDArray[np.float64]:
    """Where an LDS lies on the ramp, from 0 to 1, on a scale that never changes.

    It follows the square root, which is the curve's typical distance from the diagonal.
    """
    return np.sqrt(np.clip(np.asarray(lds, dtype=float) / LDS_TICKS[-1], 0, 1))


def sign_position(knots: ArrayLike) -> NDArray[np.float64]:
    """Where a correction to the official wind lies on its ramp, from 0 to 1."""
    return np.clip(np.asarray(knots, dtype=float) / SIGN_REACH / 2 + 0.5, 0, 1)


def _steps(roles: tuple[str, ...], ramp: tuple[str, ...]) -> dict[str, str]:
    channels = np.array([list(bytes.fromhex(colour[1:])) for colour in ramp]).T
    places = np.linspace(0, len(ramp) - 1, len(roles))
    mixed = np.rint([np.interp(places, range(len(ramp)), each) for each in channels]).astype(int)
    return {role: "#" + bytes(rgb).hex() for role, rgb in zip(roles, mixed.T.tolist(), strict=True)}

"""The intensity aids that are read, and the role in which each enters a map.

All are early: they were on the forecaster's desk when the forecast was made. A late model, such as
HWRF, HFSA or AVNO, finishes after the advisory of its own cycle, and so is never read.
"""

from itertools import chain

ROLES = {
    "statistical": ("DSHP", "LGEM"),
    "regional": ("GHMI", "HWFI", "HMNI", "CTCI", "HFAI", "HFBI"),
    "global": ("AVNI",),
    "consensus": ("IVCN", "HCCA"),
}
"""Models come and go, and a new one takes its role's place with no history of its own."""

_DRAWN_ONLY = ("EMXI", "GDMI", "NNIC", "OCD5")
_USUAL = (*chain.from_iterable(ROLES.values()), *_DRAWN_ONLY)

STANDS_IN_FOR = {f"{model[:-1]}2": model for model in _USUAL if model.endswith("I")}
"""Each 12 h aid, with the 6 h aid whose place it takes, as it does in NHC's verification.

An aid that ends in I is a model's last run, moved on 6 h. Where that run is late, the aid ends in
2, and is the run before, moved on 12 h.
"""

AIDS = (*_USUAL, *STANDS_IN_FOR)
"""All that are read. Those with no role are drawn, and are not inputs."""

ROLE_OF = {
    model: role
    for role, models in ROLES.items()
    for model in AIDS
    if STANDS_IN_FOR.get(model, model) in models
}


def aid_label(model: str) -> str:
    """Name an aid for a reader, who should know when it comes from an older run than usual."""
    return f"{model} (12 h old)" if model in STANDS_IN_FOR else model

"""The intensity aids that are read, and the role in which each enters a map.

All are early: they were on the forecaster's desk when the forecast was made. A late model, such as
HWRF, HFSA or AVNO, finishes after the advisory of its own cycle, and so is never read.
"""

ROLES = {
    "statistical": ("DSHP", "LGEM"),
    "regional": ("GHMI", "HWFI", "HMNI", "CTCI", "HFAI", "HFBI"),
    "global": ("AVNI",),
    "consensus": ("IVCN", "HCCA"),
}
"""Models come and go, and a new one takes its role's place with no history of its own."""

ROLE_OF = {model: role for role, models in ROLES.items() for model in models}

AIDS = (*ROLE_OF, "GDMI", "NNIC", "OCD5")
"""Those with no role may be drawn, and are not inputs."""

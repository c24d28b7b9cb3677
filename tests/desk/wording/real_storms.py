"""Storms to check every frame of, and the terms that no slide may use."""

import re

# Michael, Ian, Dorian, Maria, Patricia, Sebastien, Harvey and Hector
STORMS = (
    *("AL142018", "AL092022", "AL052019", "AL152017"),
    *("EP202015", "AL202019", "AL092017", "EP102018"),
)

JARGON = re.compile(
    r"(?i:median|quantile|percentile|90% range|range of 90|calibrat|base model|reshaped|noise"
    r"|\bthe map\b|best.track|guidance|synoptic|probabilities assume|\bnan\b|n/a)"
    r"|CRPS|LDS|PIT|SHIPS|\bRI\b|\bTD\b|\bTS\b|σ|[*↑†‡…]"
)

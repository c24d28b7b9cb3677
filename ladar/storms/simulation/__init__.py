"""Seeded, made-up storms, written in the publishers' layouts: the first start, and test fixtures.

They look like real storms, and say nothing about the skill of any forecast or map.
"""

from ladar.storms.simulation.archive import write_archive
from ladar.storms.simulation.live import write_live_storm

__all__ = ["write_archive", "write_live_storm"]

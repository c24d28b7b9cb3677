"""Downloads the public archives, or one current storm. Nothing here runs unless the user asks."""

from ladar.storms.fetch.archive import Plan, fetch_archive, plan_archive
from ladar.storms.fetch.storm import fetch_storm
from ladar.storms.fetch.transfer import Patience

__all__ = ["Patience", "Plan", "fetch_archive", "fetch_storm", "plan_archive"]

"""Where background jobs leave their progress and results, for any worker to collect."""

import atexit
import shutil
import sqlite3
import tempfile

import diskcache
from dash import DiskcacheManager

from ladar.resources import cache_folder


def job_manager() -> DiskcacheManager:
    """In the cache, made anew if damaged; in a temporary folder if the cache cannot be written."""
    folder = cache_folder() / "jobs"
    for _ in range(2):
        try:
            store = diskcache.Cache(folder)
            store.set("writable", True)
            return DiskcacheManager(store)
        except sqlite3.OperationalError:
            break
        except sqlite3.DatabaseError:
            shutil.rmtree(folder, ignore_errors=True)
        except OSError:
            break
    spare = tempfile.mkdtemp(prefix="ladar-jobs-")
    atexit.register(shutil.rmtree, spare, ignore_errors=True)
    return DiskcacheManager(diskcache.Cache(spare))

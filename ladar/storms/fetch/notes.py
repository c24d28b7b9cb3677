"""Facts that a download leaves for a later one, as a small JSON file."""

import json
from pathlib import Path
from typing import Any

from ladar.files import replacing


def read_note(path: Path) -> dict[str, Any]:
    """Give what `write_note` stored, or nothing. A lost note only costs a download."""
    try:
        return dict(json.loads(path.read_bytes()))
    except OSError, ValueError, TypeError:
        return {}


def write_note(path: Path, facts: dict[str, Any]) -> None:
    with replacing(path) as scratch:
        scratch.write_text(json.dumps(facts))

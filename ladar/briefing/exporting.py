"""From a briefing to a file, by extension. matplotlib is imported only when something is drawn."""

import re
import shutil
from collections.abc import Callable
from pathlib import Path

from ladar.desk.scene import Briefing
from ladar.desk.table import to_csv
from ladar.errors import LadarError
from ladar.files import replacing
from ladar.storms.times import stamp

Progress = Callable[[float, str], None]  # the fraction done, and what is being done

PANELS = ("scatter", "track", "intensity", "predictors", "pit", "pdf", "odds")
STILLS = ("png", "svg", "pdf")
FORMATS = (*STILLS, "gif", "mp4", "csv")


def formats() -> tuple[str, ...]:
    """The extensions that can be exported on this machine."""
    return tuple(name for name in FORMATS if name != "mp4" or shutil.which("ffmpeg"))


def check_choice(extension: str, panel: str | None) -> str:
    """Refuse what cannot be exported. Returns the extension in lower case, without its dot."""
    extension = extension.lower().removeprefix(".")
    if extension not in FORMATS:
        given = f"as {extension[:20]!r}" if extension else "to a name without an extension"
        raise LadarError(f"Cannot export {given}: use {', '.join(FORMATS)}.")
    if extension not in formats():
        raise LadarError("An MP4 needs ffmpeg, which was not found: install it, or export a GIF.")
    if panel is not None and panel not in PANELS:
        raise LadarError(f"There is no panel {panel[:20]!r}: use {', '.join(PANELS)}.")
    if panel is not None and extension == "csv":
        raise LadarError("A CSV holds the whole storm's numbers, so it takes no panel.")
    return extension


def file_name(briefing: Briefing, extension: str, panel: str | None = None) -> str:
    """A name that is safe on any system: "Sebastien_AL202019_2019112112_24h.png"."""
    storm = briefing.storm.storm
    parts = (
        storm.name[:30],
        storm.id,
        stamp(briefing.frame.time),
        f"{briefing.storm.lead}h",
        panel or "",
        "simulated" if storm.role == "simulated" else "",
        "hypothetical" if briefing.storm.hypothesis else "",
    )
    plain = (re.sub(r"[^A-Za-z0-9]+", "-", part).strip("-") for part in parts)
    return f"{'_'.join(filter(None, plain))}.{check_choice(extension, panel)}"


def render(
    briefing: Briefing,
    extension: str,
    *,
    panel: str | None = None,
    progress: Progress | None = None,
) -> bytes:
    """The file's content: the sheet, or one of `PANELS`. To cancel, raise from `progress`."""
    extension = check_choice(extension, panel)
    report = progress or (lambda fraction, message: None)
    if extension == "csv":
        if briefing.table.empty:
            storm = briefing.storm
            raise LadarError(f"{storm.storm.title} has no case at {storm.lead} h to put in a CSV.")
        content = to_csv(briefing.table).encode()
    elif extension in STILLS:
        from ladar.briefing.still import still

        content = still(briefing, panel, extension)
    else:
        from ladar.briefing.replay import gif, mp4

        content = (gif if extension == "gif" else mp4)(briefing, panel, report)
    report(1.0, "Done")
    return content


def export(
    briefing: Briefing, path: Path, *, panel: str | None = None, progress: Progress | None = None
) -> None:
    """Write `path`, whole or not at all, in the format of its extension."""
    with replacing(path) as scratch:
        scratch.write_bytes(render(briefing, path.suffix, panel=panel, progress=progress))

"""One frame as PNG, SVG or PDF."""

from io import BytesIO
from threading import Lock

import matplotlib

from ladar.briefing.sheet import Sheet
from ladar.desk.scene import Briefing

PNG_WIDTH = 2560  # pixels

# matplotlib takes the choice of real text from its process-wide settings alone, so vector files
# are written one at a time, and the settings are put back afterwards.
_SETTINGS_LOCK = Lock()


def still(briefing: Briefing, panel: str | None, extension: str) -> bytes:
    """The frame in view. Text in an SVG or a PDF can be searched and edited."""
    sheet = Sheet(briefing, panel, pixels=PNG_WIDTH)
    sheet.show(briefing)
    content = BytesIO()
    if extension == "png":
        sheet.canvas.print_png(content)
        return content.getvalue()
    with _SETTINGS_LOCK, matplotlib.rc_context({"svg.fonttype": "none", "pdf.fonttype": 42}):
        sheet.figure.savefig(
            content, format=extension, dpi=sheet.figure.dpi, bbox_inches=sheet.figure.bbox_inches
        )
    return content.getvalue()

"""One frame as PNG, SVG or PDF, and several pages as one PDF."""

from collections.abc import Iterable, Iterator
from contextlib import contextmanager
from io import BytesIO
from threading import Lock

import matplotlib
from matplotlib.backends.backend_pdf import PdfPages

from ladar.briefing.layouts import find_layout
from ladar.briefing.painter.surface import Surface
from ladar.desk.scene import Scene

PNG_WIDTH = 2560  # pixels

# matplotlib takes the choice of real text from its process-wide settings alone, so vector files
# are written one at a time, and the settings are put back afterwards.
_SETTINGS_LOCK = Lock()


def still(scene: Scene, layout: str, extension: str) -> bytes:
    """The file's content. Text in an SVG or a PDF can be searched and edited."""
    chosen, content = find_layout(layout), BytesIO()
    surface = Surface(chosen.width, PNG_WIDTH)
    chosen.paint(surface, scene)
    if extension == "png":
        surface.canvas.print_png(content)
        return content.getvalue()
    figure = surface.figure
    with _real_text():
        figure.savefig(content, format=extension, dpi=figure.dpi, bbox_inches=figure.bbox_inches)
    return content.getvalue()


def pdf_of(surfaces: Iterable[Surface]) -> bytes:
    """A page for each."""
    content = BytesIO()
    with _real_text(), PdfPages(content) as pages:
        for surface in surfaces:
            pages.savefig(surface.figure, bbox_inches=surface.figure.bbox_inches)
    return content.getvalue()


@contextmanager
def _real_text() -> Iterator[None]:
    with _SETTINGS_LOCK, matplotlib.rc_context({"svg.fonttype": "none", "pdf.fonttype": 42}):
        yield

"""What is painted on: a figure that keeps its artists, or a film that keeps only pixels."""

from collections.abc import Callable, Hashable
from typing import Any

import numpy as np
from matplotlib.artist import Artist
from matplotlib.backends.backend_agg import FigureCanvasAgg
from matplotlib.figure import Figure
from matplotlib.transforms import Affine2D, Bbox, TransformedBbox
from PIL import Image

Extent = tuple[float, float, float, float]  # left, top, right, bottom


class Surface:
    """A 16:9 figure of its own, `width` points and `pixels` wide. Later artists lie on top."""

    def __init__(self, width: float, pixels: int) -> None:
        self.width, self.height = width, width * 9 / 16
        # The renderer rounds its size down, so a rounding error would cost a row of pixels.
        dpi = pixels * 72 / width * (1 + 1e-9)
        self.figure = Figure((width / 72, self.height / 72), dpi, facecolor="white")
        self.figure.set_layout_engine("none")
        self.canvas = FigureCanvasAgg(self.figure)
        inches = Affine2D().scale(1, -1).translate(0, self.height).scale(1 / 72)
        self.transform = inches + self.figure.dpi_scale_trans

    def add(self, artist: Artist, clip: Extent | None = None) -> None:
        artist.set_zorder(1)
        artist.set_figure(self.figure)
        if clip:
            artist.set_clip_box(self._box(clip))
        self._place(artist)

    def steady(self, extent: Extent, key: Hashable, paint: Callable[[], None]) -> None:
        """Paint, on blank paper, what is the same in all frames that have this key."""
        paint()

    def _place(self, artist: Artist) -> None:
        self.figure.add_artist(artist)

    def _box(self, extent: Extent) -> TransformedBbox:
        return TransformedBbox(Bbox.from_extents(*extent), self.transform)


class Film(Surface):
    """Paints at once, frame after frame, and copies what stands still from the frame before."""

    def __init__(self, width: float, pixels: int) -> None:
        super().__init__(width, pixels)
        self._renderer = self.canvas.get_renderer()
        self._kept: dict[Extent, tuple[Hashable, Any]] = {}
        self._wipe()

    def steady(self, extent: Extent, key: Hashable, paint: Callable[[], None]) -> None:
        if extent in self._kept and self._kept[extent][0] == key:
            self.canvas.restore_region(self._kept[extent][1])
        else:
            paint()
            self._kept[extent] = key, self.canvas.copy_from_bbox(self._box(extent))

    def take(self) -> Image.Image:
        """The frame that has been painted. The next starts blank."""
        picture = Image.fromarray(np.asarray(self._renderer.buffer_rgba())).convert("RGB")
        self._wipe()
        return picture

    def _wipe(self) -> None:
        np.asarray(self._renderer.buffer_rgba())[...] = 255

    def _place(self, artist: Artist) -> None:
        artist.draw(self._renderer)

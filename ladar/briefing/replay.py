"""A storm's frames as a GIF or an MP4."""

import subprocess
from collections.abc import Callable, Iterator
from contextlib import suppress
from dataclasses import replace
from io import BytesIO
from pathlib import Path
from tempfile import TemporaryDirectory, TemporaryFile

import numpy as np
from matplotlib.colors import to_hex, to_rgb
from PIL import Image

from ladar import palette
from ladar.briefing import style
from ladar.briefing.sheet import Sheet, backdrop_key
from ladar.desk.scene import Briefing
from ladar.errors import LadarError

GIF_WIDTH, MP4_WIDTH = 1600, 1920  # pixels
FRAME_MS = 500
LAST_FRAME_MS = 2000  # a pause, so that the eye can tell where a loop ends


def pictures(
    briefing: Briefing, panel: str | None, pixels: int, progress: Callable[[float, str], None]
) -> Iterator[Image.Image]:
    """Each frame in turn. With the outcome hidden, they end at the view's time if it has one.

    What stands still is drawn again only when an axis has to grow.
    """
    view, drawn = briefing.view, None
    ends_now = view.hide_outcome and view.time is not None
    count = briefing.index + 1 if ends_now else len(briefing.storm.frames)
    for index in range(count):
        progress(index / (count + 1), f"Frame {index + 1} of {count}")
        moment = replace(briefing, index=index)
        if (key := backdrop_key(moment)) != drawn:
            sheet, drawn = Sheet(moment, panel, pixels=pixels), key
        yield sheet.picture(moment)
    progress(count / (count + 1), "Encoding")


def gif(briefing: Briefing, panel: str | None, progress: Callable[[float, str], None]) -> bytes:
    """The replay as a looping GIF."""
    colours = _gif_palette()
    first, *rest = (
        picture.quantize(palette=colours, dither=Image.Dither.NONE)
        for picture in pictures(briefing, panel, GIF_WIDTH, progress)
    )
    content = BytesIO()
    durations = [*[FRAME_MS] * len(rest), LAST_FRAME_MS]
    first.save(content, "GIF", save_all=True, append_images=rest, duration=durations, loop=0)
    return content.getvalue()


def mp4(briefing: Briefing, panel: str | None, progress: Callable[[float, str], None]) -> bytes:
    """The replay as an MP4 that slide programs and browsers play."""
    with TemporaryDirectory(prefix="ladar-") as folder, TemporaryFile() as log:
        video = Path(folder) / "replay.mp4"
        command = [
            *("ffmpeg", "-loglevel", "error", "-f", "rawvideo", "-pixel_format", "rgb24"),
            *("-video_size", f"{MP4_WIDTH}x{MP4_WIDTH * 9 // 16}"),
            *("-framerate", f"1000/{FRAME_MS}", "-i", "pipe:0"),
            *("-vf", "scale=out_color_matrix=bt709", "-colorspace", "bt709"),
            *("-pix_fmt", "yuv420p", "-movflags", "+faststart", str(video)),
        ]
        try:
            encoder = subprocess.Popen(command, stdin=subprocess.PIPE, stdout=log, stderr=log)
        except OSError as error:
            raise LadarError(f"Cannot start ffmpeg: {error.strerror}.") from error
        # A broken pipe means that ffmpeg gave up, and its log says why.
        with suppress(BrokenPipeError), encoder:
            assert encoder.stdin is not None
            try:
                for picture in pictures(briefing, panel, MP4_WIDTH, progress):
                    encoder.stdin.write(picture.tobytes())
            except BaseException:
                encoder.kill()
                raise
        if encoder.wait() or not video.exists():
            log.seek(0)
            said = log.read().decode(errors="replace").strip().splitlines()
            cause = said[-1] if said else f"it ended with status {encoder.returncode}"
            raise LadarError(f"ffmpeg could not write the MP4 ({cause}): export a GIF instead.")
        return video.read_bytes()


def _gif_palette() -> Image.Image:
    """One palette for all frames, so that nothing flickers: each colour, and its tints."""
    ramp = [to_hex(style.LDS_COLOURS(position)) for position in np.linspace(0, 1, 24)]
    tints = {
        style.INK: 24,
        **dict.fromkeys((palette.RESHAPED, palette.WINDOW, palette.OBSERVED), 12),
        **dict.fromkeys((palette.WHAT_IF, palette.PINNED, style.MUTED, style.CAUTION), 6),
        **dict.fromkeys((style.WHAT_IF_INK, style.PINNED_INK), 4),
        **dict.fromkeys((*palette.CATEGORIES, *ramp), 4),
        **dict.fromkeys((style.PAPER, style.SEA, style.LAND, style.COAST, palette.UNKNOWN), 1),
    }
    rows = [
        np.linspace(to_rgb(colour), 1, steps, endpoint=False) for colour, steps in tints.items()
    ]
    holder = Image.new("P", (1, 1))
    holder.putpalette((np.concatenate(rows) * 255).round().astype(np.uint8).tobytes())
    return holder

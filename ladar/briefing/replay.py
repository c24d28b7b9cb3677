"""A storm's frames as a GIF or an MP4. No file is ever named, so a killed replay leaves none."""

import os
import subprocess
from collections.abc import Callable, Iterator
from contextlib import suppress
from io import BytesIO
from tempfile import TemporaryFile

import numpy as np
from matplotlib.colors import to_rgb
from PIL import Image

from ladar import palette
from ladar.briefing.layouts import find_layout
from ladar.briefing.painter.surface import Film
from ladar.desk.scene import Stage
from ladar.errors import LadarError

Progress = Callable[[float, str], None]

GIF_WIDTH, MP4_WIDTH = 1600, 1920  # pixels
FRAME_MS = 500
LAST_FRAME_MS = 2000  # a pause, so that the eye can tell where a loop ends

# An ordinary MP4 is finished by seeking. Where an open file has no path, it goes in fragments.
_OUTPUT = ("-y", "/dev/stdout") if os.name == "posix" else ("-movflags", "frag_keyframe", "pipe:1")


def replayed(stage: Stage) -> range:
    """From the first frame that has a forecast to the last.

    With the outcome hidden, they stop at the view's time if it has one.
    """
    view, storm = stage.view, stage.storm
    ends_now = view.hide_outcome and view.time is not None
    frames = storm.frames[: stage.index + 1] if ends_now else storm.frames
    cases = [index for index, frame in enumerate(frames) if frame.forecast]
    if not cases:
        yet = " by this time" if ends_now else ""
        raise LadarError(f"{storm.storm.title} has no case at {storm.lead} h{yet} to replay.")
    return range(cases[0], cases[-1] + 1)


def pictures(stage: Stage, layout: str, pixels: int, progress: Progress) -> Iterator[Image.Image]:
    """Each frame in turn."""
    chosen = find_layout(layout, replay=True)
    scenes = [stage.scene(index) for index in replayed(stage)]
    film, count = Film(chosen.width, pixels), len(scenes)
    margins = chosen.margins(film, scenes)
    for done, scene in enumerate(scenes):
        progress(done / (count + 1), f"Frame {done + 1} of {count}")
        chosen.paint(film, scene, margins)
        yield film.take()
    progress(count / (count + 1), "Encoding")


def gif(stage: Stage, layout: str, progress: Progress) -> bytes:
    """The replay as a looping GIF."""
    colours = _gif_palette()
    first, *rest = (
        picture.quantize(palette=colours, dither=Image.Dither.NONE)
        for picture in pictures(stage, layout, GIF_WIDTH, progress)
    )
    content = BytesIO()
    durations = [*[FRAME_MS] * len(rest), LAST_FRAME_MS]
    first.save(content, "GIF", save_all=True, append_images=rest, duration=durations, loop=0)
    return content.getvalue()


def mp4(stage: Stage, layout: str, progress: Progress) -> bytes:
    """The replay as an MP4 that slide programs and browsers play."""
    command = [
        *("ffmpeg", "-loglevel", "error", "-f", "rawvideo", "-pixel_format", "rgb24"),
        *("-video_size", f"{MP4_WIDTH}x{MP4_WIDTH * 9 // 16}"),
        *("-framerate", f"1000/{FRAME_MS}", "-i", "pipe:0"),
        *("-vf", "scale=out_color_matrix=bt709", "-colorspace", "bt709"),
        *("-pix_fmt", "yuv420p", "-f", "mp4", *_OUTPUT),
    ]
    with TemporaryFile() as video, TemporaryFile() as log:
        try:
            encoder = subprocess.Popen(command, stdin=subprocess.PIPE, stdout=video, stderr=log)
        except OSError as error:
            raise LadarError(f"Cannot start ffmpeg: {error.strerror}.") from error
        # A broken pipe means that ffmpeg gave up, and its log says why.
        with suppress(BrokenPipeError), encoder:
            assert encoder.stdin is not None
            try:
                for picture in pictures(stage, layout, MP4_WIDTH, progress):
                    encoder.stdin.write(picture.tobytes())
            except BaseException:
                encoder.kill()
                raise
        video.seek(0)
        if encoder.wait() or not (content := video.read()):
            log.seek(0)
            said = log.read().decode(errors="replace").strip().splitlines()
            cause = said[-1] if said else f"it ended with status {encoder.returncode}"
            raise LadarError(f"ffmpeg could not write the MP4 ({cause}): export a GIF instead.")
        return content


def _gif_palette() -> Image.Image:
    """One palette for all frames, so that nothing flickers: each role's colour, and its tints."""
    colours = palette.colours()
    tints = dict.fromkeys((*palette.LDS_ROLES, *palette.SIGN_ROLES, "paper", "grid"), 1)
    tints |= {"ink": 24, "reshaped": 20}
    others = [role for role in colours if role not in tints]
    tints |= dict.fromkeys(others, (256 - sum(tints.values())) // len(others))
    rows = [np.linspace(to_rgb(colours[role]), 1, n, endpoint=False) for role, n in tints.items()]
    holder = Image.new("P", (1, 1))
    holder.putpalette((np.concatenate(rows) * 255).round().astype(np.uint8).tobytes())
    return holder

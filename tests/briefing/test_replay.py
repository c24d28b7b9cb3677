import io
import os
import shutil
import subprocess
import sys
from dataclasses import replace

import numpy as np
import psutil
import pytest
from PIL import Image, ImageSequence

from ladar.briefing.layouts import find_layout
from ladar.briefing.painter.surface import Surface
from ladar.briefing.replay import GIF_WIDTH, gif, mp4, replayed
from ladar.errors import LadarError

needs_ffmpeg = pytest.mark.skipif(not shutil.which("ffmpeg"), reason="needs ffmpeg")


def unheard(done, message):
    pass


def with_cases(stage, *indices):
    frames = tuple(
        frame if index in indices else replace(frame, forecast=None)
        for index, frame in enumerate(stage.storm.frames)
    )
    return replace(stage, storm=replace(stage.storm, frames=frames))


@pytest.fixture(scope="module")
def short(stage):
    """Three frames, ending with the one in view."""
    return with_cases(stage, *range(stage.index - 2, stage.index + 1))


def drawn_afresh(stage, name, pixels):
    layout = find_layout(name)
    surface = Surface(layout.width, pixels)
    layout.paint(surface, stage.scene(), layout.margins(surface, map(stage.scene, replayed(stage))))
    surface.canvas.draw()
    return np.asarray(surface.canvas.buffer_rgba())[..., :3].astype(int)


def share_that_differs(picture, expected):
    return (abs(np.asarray(picture) - expected).max(axis=-1) > 90).mean()


def test_a_replay_starts_and_ends_on_a_forecast(stage):
    some = with_cases(stage, 2, 3, 6, 7)
    assert replayed(some) == range(2, 8)
    hidden = replace(some, view=replace(stage.view, hide_outcome=True))
    assert replayed(replace(hidden, index=5)) == range(2, 4)
    with pytest.raises(LadarError, match="no case at 24 h by this time"):
        replayed(replace(hidden, index=1))


def test_a_gif_has_each_frame_with_no_trace_of_the_one_before(short):
    steps = []
    content = gif(short, "sheet", lambda done, message: steps.append(done))
    with Image.open(io.BytesIO(content)) as replay:
        frames = [frame.convert("RGB") for frame in ImageSequence.Iterator(replay)]
        assert replay.info["loop"] == 0
    last = drawn_afresh(short, "sheet", GIF_WIDTH)
    assert len(frames) == 3
    assert share_that_differs(frames[2], last) < 0.0002
    assert share_that_differs(frames[1], last) > 0.002
    assert steps == [0, 0.25, 0.5, 0.75]


@needs_ffmpeg
def test_an_mp4_decodes_to_its_frames(short, tmp_path):
    (tmp_path / "replay.mp4").write_bytes(mp4(short, "track", unheard))
    decode = ["ffmpeg", "-v", "error", "-i", tmp_path / "replay.mp4"]
    raw = subprocess.check_output([*decode, "-f", "rawvideo", "-pix_fmt", "rgb24", "-"])
    frames = np.frombuffer(raw, np.uint8).reshape(-1, 1080, 1920, 3)
    assert len(frames) == 3
    assert share_that_differs(frames[2], drawn_afresh(short, "track", 1920)) < 0.0005


@needs_ffmpeg
def test_a_killed_replay_leaves_no_file_and_no_encoder(view, tmp_path):
    code = f"""
from ladar.briefing.exporting import export
from ladar.forecast.catalog import Catalog
from ladar.desk.view import View
wait = lambda done, message: done and input("under way\\n")
export(Catalog.open(), View(storm={view.storm!r}), "mp4", layout="pit", progress=wait)
"""
    pipes = {"stdin": subprocess.PIPE, "stdout": subprocess.PIPE, "text": True}
    environment = os.environ | {"TMPDIR": str(tmp_path)}
    with subprocess.Popen([sys.executable, "-u", "-c", code], env=environment, **pipes) as job:
        assert job.stdout.readline() == "under way\n"
        (encoder,) = psutil.Process(job.pid).children()
        job.kill()
    _, left = psutil.wait_procs([encoder], timeout=5)
    assert all(each.status() == psutil.STATUS_ZOMBIE for each in left)
    assert list(tmp_path.iterdir()) == []


@pytest.mark.skipif(os.name != "posix", reason="stands a shell script in for ffmpeg")
def test_a_failing_ffmpeg_is_quoted(short, tmp_path, monkeypatch):
    (tmp_path / "ffmpeg").write_text("#!/bin/sh\necho 'No space left on device' >&2\nexit 1\n")
    (tmp_path / "ffmpeg").chmod(0o755)
    monkeypatch.setenv("PATH", str(tmp_path))
    with pytest.raises(LadarError, match="No space left on device"):
        mp4(short, "pit", unheard)

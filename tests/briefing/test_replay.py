import io
import os
import shutil
import subprocess
from dataclasses import replace

import numpy as np
import pytest
from PIL import Image, ImageSequence

from ladar.briefing import export, render
from ladar.briefing.replay import GIF_WIDTH, pictures
from ladar.briefing.sheet import Sheet
from ladar.desk.scene import brief
from ladar.errors import LadarError

needs_ffmpeg = pytest.mark.skipif(not shutil.which("ffmpeg"), reason="needs ffmpeg")


def drawn_afresh(moment, panel, pixels):
    sheet = Sheet(moment, panel, pixels=pixels)
    sheet.show(moment)
    sheet.canvas.draw()
    return np.asarray(sheet.canvas.buffer_rgba())[..., :3].astype(int)


def share_that_differs(picture, expected):
    return (abs(np.asarray(picture) - expected).max(axis=-1) > 90).mean()


def test_a_gif_has_each_frame_with_no_trace_of_the_one_before(briefing, shorten):
    short, steps = shorten(briefing), []
    content = render(short, "gif", progress=lambda done, message: steps.append(done))
    with Image.open(io.BytesIO(content)) as gif:
        frames = [frame.convert("RGB") for frame in ImageSequence.Iterator(gif)]
        assert gif.info["loop"] == 0
    last = drawn_afresh(short, None, GIF_WIDTH)
    assert len(frames) == 3
    assert (
        share_that_differs(frames[2], last) < 0.0002 < 0.002 < share_that_differs(frames[1], last)
    )
    assert steps == sorted(steps)
    assert (steps[0], steps[-1]) == (0, 1)


def test_a_replay_redraws_axes_that_grow(season, view, shorten):
    short = shorten(brief(season, replace(view, hide_outcome=True)))
    grown = replace(short, limits=[*short.limits[:2], replace(short.limits[2], wind=(0, 400))])
    *_, last = pictures(grown, "intensity", 800, lambda done, message: None)
    assert share_that_differs(last, drawn_afresh(grown, "intensity", 800)) < 0.0005


@needs_ffmpeg
def test_an_mp4_decodes_to_its_frames(briefing, shorten, tmp_path):
    short = shorten(briefing)
    export(short, tmp_path / "replay.mp4", panel="track")
    decode = ["ffmpeg", "-v", "error", "-i", tmp_path / "replay.mp4"]
    raw = subprocess.check_output([*decode, "-f", "rawvideo", "-pix_fmt", "rgb24", "-"])
    frames = np.frombuffer(raw, np.uint8).reshape(-1, 1080, 1920, 3)
    assert len(frames) == 3
    assert share_that_differs(frames[2], drawn_afresh(short, "track", 1920)) < 0.0005


@pytest.mark.parametrize("name", ["replay.gif", pytest.param("replay.mp4", marks=needs_ffmpeg)])
def test_a_cancelled_replay_leaves_the_old_file_and_no_other(briefing, tmp_path, name):
    def cancel(done, message):
        if done:
            raise KeyboardInterrupt

    (tmp_path / name).write_text("yesterday's")
    with pytest.raises(KeyboardInterrupt):
        export(briefing, tmp_path / name, panel="pit", progress=cancel)
    assert {path.name: path.read_text() for path in tmp_path.iterdir()} == {name: "yesterday's"}


@pytest.mark.skipif(os.name != "posix", reason="stands a shell script in for ffmpeg")
def test_a_failing_ffmpeg_is_quoted(briefing, tmp_path, monkeypatch):
    (tmp_path / "ffmpeg").write_text("#!/bin/sh\necho 'No space left on device' >&2\nexit 1\n")
    (tmp_path / "ffmpeg").chmod(0o755)
    monkeypatch.setenv("PATH", str(tmp_path))
    with pytest.raises(LadarError, match="No space left on device"):
        export(briefing, tmp_path / "replay.mp4", panel="pit")
    assert [path.name for path in tmp_path.iterdir()] == ["ffmpeg"]


def test_a_replay_with_the_outcome_hidden_ends_at_the_time_in_view(season, view):
    second = season.frames(view).frames[1].time
    hidden = brief(season, replace(view, time=second, hide_outcome=True))
    assert len(list(pictures(hidden, "pit", 320, lambda done, message: None))) == 2

import io
import shutil
import subprocess
import sys
from concurrent.futures import ThreadPoolExecutor
from dataclasses import replace

import matplotlib
import numpy as np
import pandas as pd
import pytest
from PIL import Image

from ladar.briefing.exporting import export, file_stem, formats
from ladar.briefing.still import still
from ladar.desk.view import View
from ladar.errors import LadarError
from ladar.forecast.draft import Draft
from ladar.forecast.outcomes import PEAK
from ladar.storms.loading import read_uploads
from tests.simulated import storm_files


@pytest.mark.parametrize("layout", ["slide", "sheet"])
def test_a_png_is_wide_with_a_clear_margin(catalog, view, layout):
    with Image.open(io.BytesIO(export(catalog, view, ".PNG", layout=layout).content)) as picture:
        assert picture.size == (2560, 1440)
        grey = np.array(picture.convert("L"))
    assert (grey < 128).mean() > 0.03
    grey[8:-8, 8:-8] = 255
    assert grey.min() == 255


@pytest.mark.skipif(not shutil.which("pdftotext"), reason="needs poppler's pdftotext")
def test_a_pdf_is_one_page_of_real_text(catalog, view, stage):
    content = export(catalog, view, "pdf", layout="slide").content
    text = subprocess.check_output(["pdftotext", "-", "-"], input=content).decode()
    assert text.count("\f") == 1
    assert stage.storm.storm.title in text
    assert "Not an official forecast" in text


def test_the_csv_holds_the_numbers_of_the_frames_at_one_lead_or_at_all(catalog, view, stage):
    one, every = (
        pd.read_csv(io.BytesIO(export(catalog, view, "csv", every_lead=all_leads).content))
        for all_leads in (False, True)
    )
    fan, frames = stage.scene().frame.fan, stage.storm.frames
    rows = every[every["time"] == f"{view.time:%Y-%m-%dT%H:%M:%SZ}"]
    assert rows["lead"].tolist() == [each.lead for each in fan]
    assert rows["q95"].tolist() == pytest.approx([each.q95 for each in fan])
    assert one["lead"].tolist() == [24] * sum(frame.forecast is not None for frame in frames)


def test_a_csv_without_a_case_is_refused(catalog):
    uploaded = catalog.with_uploads(read_uploads(storm_files(season=2018)))
    with pytest.raises(LadarError, match="no case at 60 h"):
        export(uploaded, View(storm="AL792018", lead=60), "csv")


def test_a_file_name_says_what_is_not_real_and_is_never_a_path(stage, view):
    storm = replace(stage.storm.storm, name="../<Zoë> $x", id="AL202019")
    frames = replace(stage.storm, storm=storm, hypothesis="shear", outcome=PEAK)
    renamed = replace(stage, storm=frames, view=replace(view, draft=Draft.parse("24:60")))
    assert file_stem(renamed, "pit") == (
        f"Zo-x_AL202019_{view.time:%Y%m%d%H}_24h_peak_pit_simulated_draft_hypothetical"
    )


@pytest.mark.parametrize(
    ("extension", "layout", "message"),
    [
        (".jpg", "sheet", "as 'jpg': use png, svg"),
        ("", "sheet", "without an extension"),
        ("png", "radar", "no panel 'radar': use .*scatter"),
        ("csv", "pit", "takes no panel"),
    ],
)
def test_a_refusal_says_why(catalog, view, extension, layout, message):
    with pytest.raises(LadarError, match=message):
        export(catalog, view, extension, layout=layout)


def test_without_ffmpeg_an_mp4_is_not_offered(catalog, view, tmp_path, monkeypatch):
    monkeypatch.setenv("PATH", str(tmp_path))
    assert "mp4" not in formats()
    with pytest.raises(LadarError, match="needs ffmpeg"):
        export(catalog, view, "mp4")


def test_threads_that_export_at_once_get_what_each_would_alone(stage, words):
    settings = matplotlib.rcParams["svg.fonttype"]
    scenes = [stage.scene(stage.index + step) for step in range(3)]

    def draw(scene):
        return words(scene, "pdf"), still(scene, "pit", "png")

    with ThreadPoolExecutor(3) as pool:
        together = list(pool.map(draw, scenes))
    assert together == [draw(scene) for scene in scenes]
    assert len(set(together)) == 3
    assert matplotlib.rcParams["svg.fonttype"] == settings


def test_matplotlib_is_not_loaded_until_something_is_drawn():
    probe = "import sys, ladar.briefing.exporting; print('matplotlib' in sys.modules)"
    assert subprocess.check_output([sys.executable, "-c", probe], text=True).strip() == "False"

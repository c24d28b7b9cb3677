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

from ladar.briefing import export, file_name, formats, render
from ladar.errors import LadarError


def test_a_png_is_a_wide_slide_with_a_clear_margin(briefing, tmp_path):
    export(briefing, tmp_path / "new" / "sheet.PNG")
    with Image.open(tmp_path / "new" / "sheet.PNG") as picture:
        assert picture.size == (2560, 1440)
        grey = np.array(picture.convert("L"))
    assert (grey < 128).mean() > 0.03
    grey[8:-8, 8:-8] = 255
    assert grey.min() == 255


@pytest.mark.skipif(not shutil.which("pdftotext"), reason="needs poppler's pdftotext")
def test_a_pdf_is_one_page_of_real_text(briefing, tmp_path):
    export(briefing, tmp_path / "sheet.pdf")
    text = subprocess.check_output(["pdftotext", tmp_path / "sheet.pdf", "-"], text=True)
    assert text.count("\f") == 1
    assert briefing.storm.storm.title in text
    assert "Not an official forecast" in text


def test_the_csv_holds_the_numbers_of_the_frames(briefing):
    table = pd.read_csv(io.BytesIO(render(briefing, "csv")), index_col="time")
    row = table.loc[f"{briefing.frame.time:%Y-%m-%dT%H:%M:%SZ}"]
    assert row["q95"] == pytest.approx(briefing.frame.forecast.range.q95)
    assert len(table) == sum(frame.forecast is not None for frame in briefing.storm.frames)


def test_a_csv_without_a_case_is_refused(briefing):
    with pytest.raises(LadarError, match="no case at 24 h"):
        render(replace(briefing, table=briefing.table[:0]), "csv")


def test_a_file_name_holds_storm_and_time_and_never_a_path(briefing):
    storm = replace(briefing.storm.storm, name="../<Zoë> $x", id="AL202019")
    renamed = replace(briefing, storm=replace(briefing.storm, storm=storm, hypothesis="shear"))
    assert file_name(renamed, ".SVG", "pit") == (
        f"Zo-x_AL202019_{briefing.frame.time:%Y%m%d%H}_24h_pit_simulated_hypothetical.svg"
    )


@pytest.mark.parametrize(
    ("name", "panel", "message"),
    [
        ("sheet.jpg", None, "as 'jpg': use png, svg"),
        ("sheet", None, "without an extension"),
        ("sheet.png", "radar", "no panel 'radar': use scatter"),
        ("sheet.csv", "pit", "takes no panel"),
        ("file/sheet.csv", None, "Cannot write"),
    ],
)
def test_a_refusal_says_why_and_writes_nothing(briefing, tmp_path, name, panel, message):
    (tmp_path / "file").touch()
    with pytest.raises(LadarError, match=message):
        export(briefing, tmp_path / name, panel=panel)
    assert [path.name for path in tmp_path.iterdir()] == ["file"]


def test_without_ffmpeg_an_mp4_is_not_offered(briefing, tmp_path, monkeypatch):
    monkeypatch.setenv("PATH", str(tmp_path))
    assert "mp4" not in formats()
    with pytest.raises(LadarError, match="needs ffmpeg"):
        render(briefing, "mp4")


def test_threads_that_export_at_once_get_what_each_would_alone(briefing, words):
    settings = matplotlib.rcParams["svg.fonttype"]
    moments = [replace(briefing, index=briefing.index + step) for step in range(3)]

    def draw(moment):
        return words(moment, "pdf"), render(moment, "png", panel="track")

    with ThreadPoolExecutor(3) as pool:
        together = list(pool.map(draw, moments))
    assert together == [draw(moment) for moment in moments]
    assert len(set(together)) == 3
    assert matplotlib.rcParams["svg.fonttype"] == settings


def test_importing_the_package_does_not_load_matplotlib():
    probe = "import sys, ladar.briefing; print('matplotlib' in sys.modules)"
    assert subprocess.check_output([sys.executable, "-c", probe], text=True).strip() == "False"

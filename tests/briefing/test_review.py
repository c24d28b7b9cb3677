"""A season's review as a PDF and a CSV."""

import shutil
import subprocess
from dataclasses import replace
from io import BytesIO

import pandas as pd
import pytest

from ladar.briefing.review import export_review
from ladar.verification.review.reviewing import review_season

ODD_NAME = "=1+$x^2$"


@pytest.fixture(scope="module")
def review(catalog):
    """With more storms than a page holds, and a name that looks like a formula, and like TeX."""
    made = review_season(catalog, 2099, basin="AL", lead=24)
    names = [ODD_NAME, *(f"Storm-{number}-" for number in range(29))]
    storms = made.storms.sample(len(names), replace=True, random_state=0).assign(name=names)
    return replace(made, storms=storms, aids=made.aids[:0])


def test_the_csv_has_each_table_with_its_marks_and_names_as_text(review):
    made = export_review(review, "csv")
    rows = pd.read_csv(BytesIO(made.content))
    assert made.name == "review_AL_2099_24h_provisional_simulated.csv"
    assert set(rows["marks"]) == {"provisional simulated"}
    storms, misses = (rows[rows["table"] == name] for name in ("storms", "misses"))
    assert storms["name"].iloc[0] == f"'{ODD_NAME}"
    assert storms["crps"].tolist() == pytest.approx(review.storms["crps"].tolist(), nan_ok=True)
    assert misses["chance"].tolist() == pytest.approx(review.misses["chance"].tolist())


@pytest.mark.skipif(not shutil.which("pdftotext"), reason="needs poppler's pdftotext")
def test_the_pdf_loses_no_row_and_warns_on_every_page(review):
    content = export_review(review, ".PDF").content
    text = subprocess.check_output(["pdftotext", "-layout", "-", "-"], input=content).decode()
    pages = text.split("\f")[:-1]
    assert all("These storms are simulated" in page for page in pages)
    assert "continued" in pages[1]
    assert all(name in text for name in review.storms["name"])
    assert "The data hold no aid" in text

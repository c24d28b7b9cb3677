"""`ladar review`"""

import json

import pandas as pd
import pytest

from ladar.cli.review import review
from ladar.errors import LadarError


def test_the_tables_the_json_and_the_csv_agree(capsys, tmp_path):
    review(2099, basin="al", lead=48, ri_chance=20, out=tmp_path / "review.csv", json=True)
    output = capsys.readouterr()
    total = json.loads(output.out)["total"][0]
    saved = pd.read_csv(tmp_path / "review.csv").query("table == 'total'")
    assert saved["crps"].item() == pytest.approx(total["crps"])
    assert "These storms are simulated" in output.err

    review(2099, lead=48, ri_chance=20)
    text = capsys.readouterr().out
    assert text.startswith("Season review: Atlantic 2099 at 48 h (provisional, simulated)")
    assert f"missed by {total['error']:.1f} kt" in text
    assert "RI (+55 kt in 48 h), called from 20%" in text


def test_a_refusal_leaves_no_file(tmp_path):
    with pytest.raises(LadarError, match=r"saved as \.pdf or \.csv"):
        review(2099, out=tmp_path / "review.png")
    with pytest.raises(LadarError, match=r"no Atlantic storm of 2019\. They have simulated storms"):
        review(2019, out=tmp_path / "review.pdf")
    assert not list(tmp_path.iterdir())

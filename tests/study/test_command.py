import joblib
import pandas as pd
import pytest
from PIL import Image

from ladar.cli.study import study
from ladar.errors import LadarError
from ladar.study import replicates


def test_the_study_writes_its_tables_and_figures(tmp_path, monkeypatch, capsys):
    monkeypatch.setattr(replicates, "GROWING_SIZES", (100, 200))
    with joblib.parallel_config(backend="sequential"):
        study(tmp_path / "new", replicates=2)

    errors = pd.read_csv(tmp_path / "new/ise.csv")
    assert list(errors) == ["method", "n", "replicate", "ise", "ise_tail"]
    assert set(errors["method"]) == {"base", "semiparametric", "nonparametric"}
    assert set(errors["n"]) == {25, 50, 75, 100}
    assert len(errors.drop_duplicates(["method", "n", "replicate"])) == len(errors) == 24
    assert errors["ise_tail"].between(0, errors["ise"], inclusive="neither").all()
    assert errors.query("method != 'base'")["ise"].is_unique
    growth = pd.read_csv(tmp_path / "new/growth.csv")
    assert set(zip(growth["n"], growth["k"], strict=True)) == {(100, 15), (200, 15), (200, 30)}
    for name in ("example", "ise", "growth"):
        with Image.open(tmp_path / f"new/{name}.png") as image:
            assert image.convert("L").getextrema() == (0, 255)
    assert "semiparametric" in capsys.readouterr().out


def test_workers_give_what_one_process_gives(monkeypatch):
    monkeypatch.setattr(replicates, "SIZES", (25,))
    done = []
    with joblib.parallel_config(backend="loky", idle_worker_timeout=1):
        parallel = replicates.compare_maps(2, 5, lambda fraction, message: done.append(fraction))
    alone = pd.DataFrame([*replicates._compare(25, 0, 5), *replicates._compare(25, 1, 5)])
    pd.testing.assert_frame_equal(parallel, alone)
    assert done == [0.5, 1]


def test_a_folder_that_cannot_be_written_is_refused_at_once(tmp_path):
    (tmp_path / "file").touch()
    with pytest.raises(LadarError, match="Cannot write"):
        study(tmp_path / "file")

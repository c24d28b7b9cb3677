"""`save` and `load`."""

import subprocess
import sys

import numpy as np
import pandas as pd
import pytest

from ladar import Beta, DiagnosticMap, Kumaraswamy, MonotoneNetworkMap, NetworkMap, Tail, load
from ladar.errors import LadarError
from ladar.maps.estimators import storage

ALPHA = np.array([[0.1, 0.5, 0.9]])
RNG = np.random.default_rng(0)
X = pd.DataFrame(RNG.normal(size=(120, 2)), columns=["rain", "snow"])
PIT = RNG.random(120) ** 2


@pytest.fixture(scope="module")
def saved(tmp_path_factory):
    path = tmp_path_factory.mktemp("saved") / "flow.ladar"
    NetworkMap(max_epochs=1).fit(X, PIT).save(path)
    return path


@pytest.mark.parametrize(
    ("estimator", "table"),
    [
        (DiagnosticMap(members=np.int64(1), trees=2), X.assign(site=["hill", "é", None] * 40)),
        (NetworkMap(family=Beta(), tail=Tail("lower", 0.3), max_epochs=2), X),
        (MonotoneNetworkMap(max_epochs=2, random_state=None), X),
    ],
    ids=["diagnostic", "network", "monotone"],
)
def test_a_loaded_map_predicts_and_diagnoses_as_the_saved_one(
    estimator, table, tmp_path, brief_training
):
    estimator.fit(table, PIT).save(str(tmp_path / "map"))
    loaded = load(str(tmp_path / "map"))
    assert type(loaded) is type(estimator)
    assert loaded.get_params() == estimator.get_params()
    new = table.assign(rain=2 * table["rain"])
    before, after = estimator.diagnose(new), loaded.diagnose(new.iloc[:, ::-1])
    np.testing.assert_array_equal(after.curves.cdf(ALPHA), before.curves.cdf(ALPHA))
    np.testing.assert_array_equal(after.band(ALPHA), before.band(ALPHA))
    assert list(after.note) == list(before.note)
    assert any(after.note)


def test_a_family_of_one_s_own_is_asked_for(tmp_path):
    class Own(Kumaraswamy):
        pass

    fitted = NetworkMap(family=Own(), max_epochs=1).fit(X, PIT)
    fitted.save(tmp_path / "map")
    with pytest.raises(LadarError, match=r"pass family=Own\(\)"):
        load(tmp_path / "map")
    with pytest.raises(LadarError, match="Own"):
        load(tmp_path / "map", family=Beta())
    assert load(tmp_path / "map", family=Own()).score(X, PIT) == fitted.score(X, PIT)


def test_a_fit_too_small_to_diagnose_is_saved_all_the_same(tmp_path):
    fitted = NetworkMap(max_epochs=1).fit(X[:12], PIT[:12])
    fitted.save(tmp_path / "map")
    assert load(tmp_path / "map").score(X, PIT) == fitted.score(X, PIT)
    with pytest.raises(LadarError, match="too small a fit"):
        load(tmp_path / "map").diagnose(X)


@pytest.mark.parametrize(
    "damage",
    [
        lambda data: b"",
        lambda data: data[:-9],
        lambda data: data[:-999] + bytes([data[-999] ^ 1]) + data[-998:],
        lambda data: b"rain,snow\r\n1,2\r\n",
    ],
    ids=["empty", "cut", "one bit", "text"],
)
def test_a_damaged_file_is_refused_by_name(saved, tmp_path, damage):
    (tmp_path / "bad").write_bytes(damage(saved.read_bytes()))
    with pytest.raises(LadarError, match="bad: is not a saved map, or is damaged"):
        load(tmp_path / "bad")


def test_a_missing_file_and_a_newer_one_say_so(saved, tmp_path, monkeypatch):
    with pytest.raises(LadarError, match="absent: cannot be read"):
        load(tmp_path / "absent")
    monkeypatch.setattr(storage, "FORMAT", 0)
    with pytest.raises(LadarError, match="newer release"):
        load(saved)


def test_without_torch_a_map_loads_and_a_fit_says_why_not_in_one_line(saved):
    script = """
import sys
class Absent:
    def find_spec(self, name, *rest):
        if name == "torch":
            raise ModuleNotFoundError(name)
sys.meta_path.insert(0, Absent())
import ladar, numpy as np
print(len(ladar.load(sys.argv[1]).diagnose([[0, 0]]).reading))
for kind in (ladar.DiagnosticMap, ladar.NetworkMap, ladar.MonotoneNetworkMap):
    try:
        kind().fit(np.eye(20), np.linspace(0, 1, 20))
    except ValueError as error:
        print(error)
"""
    result = subprocess.run([sys.executable, "-c", script, saved], capture_output=True, text=True)
    count, *refusals = result.stdout.splitlines() or [result.stderr]
    assert count == "1"
    assert len(refusals) == 3
    assert all("needs torch" in line for line in refusals)

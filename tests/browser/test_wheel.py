"""The wheel, installed away from the checkout. It borrows this environment's other packages."""

import subprocess
import sys
import sysconfig
import venv
import zipfile
from pathlib import Path

import pytest
from PIL import Image

from tests.serving import ROOT, Server

MAPS = ROOT / "data" / "maps"


@pytest.fixture(scope="module")
def wheel(tmp_path_factory):
    folder = tmp_path_factory.mktemp("wheel")
    # By way of the source archive, so that both are checked.
    build = [sys.executable, "-m", "build", "--no-isolation", "--outdir", folder, ROOT]
    subprocess.run(build, check=True, capture_output=True)
    return next(folder.glob("*.whl"))


def test_assets_and_data_are_inside_the_package(wheel):
    with zipfile.ZipFile(wheel) as archive:
        names = archive.namelist()
    tops = {name.split("/")[0] for name in names if ".dist-info" not in name}
    assert tops == {"app.py", "callbacks", "components", "ladar"}
    assert {"ladar/assets/main.mjs", "ladar/py.typed"} <= set(names)
    for seasons in ("through-2015", "through-2022"):
        maps = {f"ladar/{path.relative_to(ROOT).as_posix()}" for path in (MAPS / seasons).iterdir()}
        assert maps
        assert maps <= set(names)
    assert wheel.stat().st_size < 15e6
    assert any(name.endswith("LICENSE") for name in names)


def test_the_installed_dashboard_starts_draws_and_exports(wheel, tmp_path, visit):
    venv.create(tmp_path / "env")
    home = dict.fromkeys(("base", "platbase"), str(tmp_path / "env"))
    scripts, packages = (
        Path(sysconfig.get_path(kind, vars=home)) for kind in ("scripts", "purelib")
    )
    pip = [sys.executable, "-m", "pip", "--python", scripts / "python"]
    subprocess.run(
        [*pip, "install", "--no-deps", "--no-index", wheel], check=True, capture_output=True
    )
    (packages / "borrowed.pth").write_text(sysconfig.get_path("purelib"))
    where = [scripts / "python", "-c", "import ladar; print(ladar.__file__)"]
    assert str(packages) in subprocess.check_output(where, cwd=tmp_path, text=True)

    with Server("--port", 0, command=[scripts / "ladar-dashboard"], cwd=tmp_path) as server:
        desk = visit(server, "tool=export")
        desk.ready()
        with Image.open(desk.download("png")[1]) as sheet:
            assert sheet.width >= 1920
        desk.page.close()

import sys

import pytest

from ladar.cli import main


@pytest.fixture
def command(capsys, monkeypatch):
    """Run `ladar` in this process, for its status, its output and its standard error."""

    def run(*arguments):
        monkeypatch.setattr(sys, "argv", ["ladar", *map(str, arguments)])
        with pytest.raises(SystemExit) as ending:
            main()
        return ending.value.code, *capsys.readouterr()

    return run

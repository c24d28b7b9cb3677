"""Running a command so that a user's mistake gets one line, and never a traceback."""

import os
import sys

import typer

from ladar.cli.options import report
from ladar.errors import LadarError


def run(program: typer.Typer, name: str) -> None:
    """Run `program` on the process's arguments, and exit with its status."""
    try:
        status = typer.main.get_command(program).main(prog_name=name, standalone_mode=False)
    except LadarError as error:
        report(f"{name}: {error}")
        status = 1
    except typer.TyperException as error:
        report(f"{name}: {error.format_message().rstrip('.')}. See --help.")
        status = 2
    except typer.Abort, KeyboardInterrupt:
        status = 130
    except BrokenPipeError:
        # The reader, such as `head`, has had enough; Python would complain again on closing.
        os.dup2(os.open(os.devnull, os.O_WRONLY), sys.stdout.fileno())
        status = 1
    sys.exit(status or 0)

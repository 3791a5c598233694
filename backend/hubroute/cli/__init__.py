"""The command line. Commands import what they need when they run, so `--help` stays quick."""

import io
import sys
from typing import Annotated

import typer

from hubroute.cli import analysis, forecasting, planning, service, study, week
from hubroute.cli.printing import refusal
from hubroute.domain.errors import InputError
from hubroute.host.cores import limit_blas_threads

# Plain help: loading Rich to draw it would double the wait.
app = typer.Typer(
    no_args_is_help=True,
    add_completion=False,
    pretty_exceptions_enable=False,
    rich_markup_mode=None,
)


def _show_version(asked: bool) -> None:
    if asked:
        from importlib.metadata import version

        print(f"hubroute {version('hubroute')}")
        raise typer.Exit


@app.callback()
def hubroute(
    version: Annotated[
        bool,
        typer.Option("--version", callback=_show_version, is_eager=True, help="Show the version."),
    ] = False,
) -> None:
    """Plan delivery routes for networks that share hubs and trucks."""


planning.register(app)
week.register(app)
analysis.register(app)
forecasting.register(app)
study.register(app)
service.register(app)


def main() -> None:
    limit_blas_threads()
    # A console that cannot show a Thai name should still show the plan.
    if isinstance(sys.stdout, io.TextIOWrapper):
        sys.stdout.reconfigure(errors="backslashreplace")
    try:
        app(prog_name="hubroute")
    except InputError as error:
        print(refusal(error), file=sys.stderr)
        sys.exit(2)
    except MemoryError:
        print(
            "There is not enough memory for this. Give hubroute more, or a smaller input.",
            file=sys.stderr,
        )
        sys.exit(2)
    except OSError as error:
        from hubroute.server.core.disk import lacks_room

        if not lacks_room(error):
            raise
        print(
            f"Error: {error.filename or 'The output'} cannot be written: the disk is full.",
            file=sys.stderr,
        )
        sys.exit(2)

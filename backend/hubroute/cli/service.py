"""The commands that run the service. Their imports wait, so that `--help` stays quick."""

import contextlib
import errno
import gc
import signal
import socket
import sys
from pathlib import Path
from typing import Annotated

import typer

from hubroute.cli import access
from hubroute.domain.errors import InputError

SHUTDOWN_GRACE_S = 5
GC_AFTER_OBJECTS = 20_000


def register(app: typer.Typer) -> None:
    for command in (serve, worker, backup, restore, prune):
        app.command()(command)
    access.register(app)


def serve(
    demo: Annotated[
        bool, typer.Option("--demo", help="Load example networks and print a sign-in link.")
    ] = False,
    host: Annotated[str, typer.Option(help="The address to listen on.")] = "127.0.0.1",
    port: Annotated[int, typer.Option(min=0, max=65535, help="0 takes any free port.")] = 8000,
) -> None:
    """Run the pages and the REST API. Creates or upgrades the database first."""
    with (
        contextlib.suppress(KeyboardInterrupt),
        _listen(host, port) as listener,
        access.refusing_outages(),
    ):
        import uvicorn

        from hubroute.app import create_app
        from hubroute.config import read_settings
        from hubroute.logs import start_logging
        from hubroute.server.accounts.service.keys import has_admin
        from hubroute.server.demo.networks import GROCER, firm_key, load_demo, order_file

        settings = read_settings(demo=demo)
        start_logging(settings)
        _end_quietly_on_sigterm()
        app = create_app(settings)
        context = app.state.context
        url = _url(host, listener.getsockname()[1])
        lines = [f"hubroute is at {url}", f"API description: {url}/docs"]
        lines.append(f"Database: {context.database}")
        if context.settings.broker_url:
            lines.append("Solves run elsewhere. Start at least one: hubroute worker")
        if demo:
            lines += ["", "Open this link to sign in:", f"  {url}/signin#key={load_demo(context)}"]
            lines += ["", f"The network {GROCER} has orders. Upload this file for a later day:"]
            lines += [f"  {order_file()}", "To see it as one of its firms, in a private window:"]
            lines.append(f"  {url}/signin#key={firm_key(context)}")
        elif not has_admin(context):
            lines += ["", "There is no admin yet. Make the first, then sign in with its password:"]
            lines.append("  hubroute accounts create NAME --role admin")
        print(*lines, "", "Press Ctrl-C to stop.", sep="\n", flush=True)
        config = uvicorn.Config(
            app, log_config=None, access_log=False, timeout_graceful_shutdown=SHUTDOWN_GRACE_S
        )
        # An upload makes objects by the million, and full collections would keep walking them.
        gc.freeze()
        gc.set_threshold(GC_AFTER_OBJECTS)
        uvicorn.Server(config).run(sockets=[listener])


def worker(
    alive_file: Annotated[
        Path | None,
        typer.Option(metavar="FILE", help="Touch this file while the database answers."),
    ] = None,
) -> None:
    """Run a Celery worker, which solves the plans that servers queue."""
    from hubroute.config import read_settings
    from hubroute.logs import start_logging

    settings = read_settings()
    if not settings.broker_url:
        raise InputError("A worker needs HUBROUTE_BROKER_URL, such as redis://localhost:6379/0.")
    if not settings.solves_at_once:
        raise InputError("A worker needs HUBROUTE_SOLVES_AT_ONCE to be 1 or more.")
    if alive_file and not alive_file.parent.is_dir():
        raise InputError(f"--alive-file: there is no folder {alive_file.parent}.")
    start_logging(settings)
    _end_quietly_on_sigterm()
    with contextlib.suppress(KeyboardInterrupt):
        from hubroute.server.core.context import open_context
        from hubroute.workers.broker import run_worker

        context = open_context(settings)
        print(f"Database: {context.database}", "Press Ctrl-C to stop.", sep="\n", flush=True)
        with contextlib.closing(context.database):
            on_poll = alive_file.touch if alive_file else lambda: None
            raise typer.Exit(run_worker(context, settings.broker_url, on_poll))


def backup(file: Annotated[Path, typer.Argument(help="A new file to write.")]) -> None:
    """Save the whole database in one file. The service may keep running."""
    from hubroute.config import read_settings
    from hubroute.server.core.service.backup import back_up

    print(f"Saved {back_up(read_settings(), file):,} rows in {file}.")


def restore(file: Annotated[Path, typer.Argument(help="A file from `hubroute backup`.")]) -> None:
    """Load a backup into a new database, SQLite or Postgres. It overwrites no data."""
    from hubroute.config import read_settings
    from hubroute.server.core.service import backup

    print(f"Restored {backup.restore(read_settings(), file):,} rows from {file}.")


def prune(
    older_than: Annotated[
        int, typer.Option(metavar="DAYS", min=1, max=36_500, help="Leave the days since then.")
    ] = 30,
    dry_run: Annotated[bool, typer.Option("--dry-run", help="Only count.")] = False,
) -> None:
    """Delete the drafts of past days. Published plans stay, and the service may keep running."""
    from hubroute.config import read_settings
    from hubroute.domain.words import counted
    from hubroute.server import pruning
    from hubroute.server.core.context import open_context

    context = open_context(read_settings())
    with contextlib.closing(context.database), access.refusing_outages():
        done = pruning.prune(context, older_than, dry_run=dry_run)
    deleted, packed = ("Would delete", "Would pack up to") if dry_run else ("Deleted", "Packed")
    print(f"{deleted} {counted(done.drafts, 'draft')} of {counted(done.days, 'day')}.")
    if done.weeks:
        print(f"{deleted} {counted(done.weeks, 'week')} that nobody booked.")
    if done.documents_packed:
        print(f"{packed} {counted(done.documents_packed, 'document')} of an earlier release.")


def _end_quietly_on_sigterm() -> None:
    """Treat it as Ctrl-C, before Uvicorn or Celery take it over and after they give it back."""
    signal.signal(signal.SIGTERM, signal.default_int_handler)


def _listen(host: str, port: int) -> socket.socket:
    """Take the port before anything else, so that a clash changes nothing."""
    try:
        found = socket.getaddrinfo(host, port, type=socket.SOCK_STREAM)
        # A name such as localhost may have both kinds of address: IPv4 sorts first.
        family, kind, protocol, _, address = min(found, key=lambda entry: entry[0])
        with contextlib.ExitStack() as on_failure:
            listener = on_failure.enter_context(socket.socket(family, kind, protocol))
            if sys.platform != "win32":  # there it would allow two servers on one port
                listener.setsockopt(socket.SOL_SOCKET, socket.SO_REUSEADDR, 1)
            listener.bind(address)
            listener.listen()
            on_failure.pop_all()
    except (OSError, UnicodeError) as error:
        if getattr(error, "errno", None) == errno.EADDRINUSE:
            message = f"Port {port} on {host} is in use. Choose another with --port."
            raise InputError(message) from None
        cause = getattr(error, "strerror", None) or error
        raise InputError(f"Cannot listen on {host}, port {port}: {cause}.") from None
    return listener


def _url(host: str, port: int) -> str:
    reachable = {"0.0.0.0": "127.0.0.1", "::": "::1"}.get(host, host)
    return f"http://[{reachable}]:{port}" if ":" in reachable else f"http://{reachable}:{port}"

"""The commands that give access. Their imports wait, so that `--help` stays quick."""

import contextlib
import json
from collections.abc import Iterator, Sequence
from typing import TYPE_CHECKING, Annotated

import typer

from hubroute.cli.planning import AsJson
from hubroute.domain.errors import InputError

if TYPE_CHECKING:
    from hubroute.server.core.access import Caller
    from hubroute.server.core.context import Context

Role = Annotated[str, typer.Option(help="admin, planner, viewer, site or firm.")]
Networks = Annotated[
    list[str] | None, typer.Option(metavar="ID", help="Limit it to this network. Repeatable.")
]
Sites = Annotated[
    list[str] | None, typer.Option(metavar="ID", help="Limit it to this site. Repeatable.")
]
Firm = Annotated[
    str | None, typer.Option(metavar="ID", help="For the firm role: the firm, as in its orders.")
]
Name = Annotated[str, typer.Argument(help="What they sign in with, such as an email address.")]


def register(app: typer.Typer) -> None:
    keys = typer.Typer(help="Manage API keys.", no_args_is_help=True)
    keys.command("create")(create_key)
    keys.command("list")(list_keys)
    keys.command("revoke")(revoke_key)
    app.add_typer(keys, name="keys")
    accounts = typer.Typer(help="Manage people's accounts.", no_args_is_help=True)
    accounts.command("create")(create_account)
    accounts.command("list")(list_accounts)
    for command in (reset_password, disable, enable):
        accounts.command()(command)
    app.add_typer(accounts, name="accounts")


def create_key(
    role: Role,
    network: Networks = None,
    site: Sites = None,
    firm: Firm = None,
    name: Annotated[
        str | None, typer.Option(help="Who holds it. Shown beside what the key sends.")
    ] = None,
    as_json: AsJson = False,
) -> None:
    """Print a new API key. It is stored hashed, so it cannot be shown again."""
    from hubroute.server.accounts.service import keys

    with _operator() as who:
        key = keys.create_key(
            *who, role, networks=network or (), sites=site or (), firm=firm, name=name
        )
    print(json.dumps(key) if as_json else key)


def list_keys() -> None:
    """List the keys' ids, names and access."""
    from hubroute.server.accounts.service import keys
    from hubroute.server.accounts.service.grants import grant_of

    with _operator() as who:
        found = keys.list_keys(*who)
    rows = [(k.id, "revoked" if k.revoked_at else "live", k.name, str(grant_of(k))) for k in found]
    _print_table(("ID", "STATE", "NAME", "ACCESS"), rows)


def revoke_key(
    key_id: Annotated[str, typer.Argument(metavar="ID", help="From `hubroute keys list`.")],
) -> None:
    """Stop a key from working, at once and for good."""
    from hubroute.server.accounts.service import keys

    with _operator() as who:
        keys.revoke_key(*who, key_id)
    print(f"{key_id} is revoked.")


def create_account(
    name: Name, role: Role, network: Networks = None, site: Sites = None, firm: Firm = None
) -> None:
    """Make an account, and print its first password."""
    from hubroute.server.accounts.service import accounts

    with _operator() as who:
        print(
            accounts.create_account(
                *who, name, role, networks=network or (), sites=site or (), firm=firm
            )
        )


def list_accounts() -> None:
    """List the accounts and their access."""
    from hubroute.server.accounts.service import accounts
    from hubroute.server.accounts.service.grants import grant_of

    with _operator() as who:
        found = accounts.list_accounts(*who)
    rows = [(a.name, "disabled" if a.disabled_at else "enabled", str(grant_of(a))) for a in found]
    _print_table(("NAME", "STATE", "ACCESS"), rows)


def reset_password(name: Name) -> None:
    """Print a new password for an account, and sign it out everywhere."""
    from hubroute.server.accounts.service import accounts

    with _operator() as who:
        print(accounts.reset_password(*who, name))


def disable(name: Name) -> None:
    """Sign an account out, and keep it from signing in."""
    from hubroute.server.accounts.service import accounts

    with _operator() as who:
        accounts.set_enabled(*who, name, False)
    print(f"{name} is disabled.")


def enable(name: Name) -> None:
    """Let a disabled account sign in again."""
    from hubroute.server.accounts.service import accounts

    with _operator() as who:
        accounts.set_enabled(*who, name, True)
    print(f"{name} is enabled.")


@contextlib.contextmanager
def refusing_outages() -> Iterator[None]:
    from hubroute.server.core.database import DatabaseUnavailable

    try:
        yield
    except DatabaseUnavailable as error:
        raise InputError(error.explained) from None


@contextlib.contextmanager
def _operator() -> Iterator[tuple["Context", "Caller"]]:
    from hubroute.config import read_settings
    from hubroute.server.core.access import OPERATOR
    from hubroute.server.core.context import open_context
    from hubroute.server.core.errors import ServiceError

    context = open_context(read_settings())
    with contextlib.closing(context.database), refusing_outages():
        try:
            yield context, OPERATOR
        except ServiceError as error:
            raise InputError(str(error)) from None


def _print_table(headings: Sequence[str], rows: Sequence[Sequence[str]]) -> None:
    widths = [max(map(len, column)) for column in zip(headings, *rows, strict=True)]
    for row in (headings, *rows):
        print("  ".join(map(str.ljust, row, widths)).rstrip())

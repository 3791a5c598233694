"""The admin's pages: accounts, keys and the log."""

from dataclasses import dataclass
from typing import Annotated, Any

from fastapi import Depends, Form, Query, Request, Response

from hubroute.domain.errors import InputError
from hubroute.server.accounts.service import accounts, grants, keys
from hubroute.server.core.pages.rendering import page_router, redirect, render
from hubroute.server.core.pages.visitor import Reader, Visitor, Writer
from hubroute.server.core.service import audit
from hubroute.server.networks.service import networks

router = page_router("/admin")

ROLES = {
    "planner": "Edits networks, posts forecasts, plans and publishes.",
    "viewer": "Reads everything in its networks, and changes nothing.",
    "site": "Posts its own sites' forecasts, and reads its part of published plans.",
    "firm": "Posts one firm's orders and forecasts, and reads its stops and its statement.",
    "admin": "Does everything. With no limits below, it also manages access.",
}


@dataclass(frozen=True, slots=True)
class _Asked:
    name: str
    role: str
    networks: list[str]
    sites: list[str]
    firm: str | None = None

    @property
    def limits(self) -> dict[str, Any]:
        return {"networks": self.networks, "sites": self.sites, "firm": self.firm}


def _asked(
    holder: Annotated[str, Form()] = "",
    role: Annotated[str, Form()] = "",
    network: Annotated[tuple[str, ...], Form()] = (),
    sites: Annotated[str, Form()] = "",
    firm: Annotated[str, Form()] = "",
) -> _Asked:
    # One to a line, since an id may hold a comma.
    site_ids = [line.strip() for line in sites.splitlines() if line.strip()]
    # The field is hidden with any other role, but keeps what it held.
    firm_id = firm.strip() if role == "firm" else ""
    return _Asked(holder, role, list(network), site_ids, firm_id or None)


Asked = Annotated[_Asked, Depends(_asked)]


@router.get("")
def accounts_page(request: Request, visitor: Reader) -> Response:
    return _accounts(request, visitor)


@router.post("/accounts")
def create_account(request: Request, visitor: Writer, asked: Asked) -> Response:
    who = (visitor.context, visitor.caller)
    try:
        password = accounts.create_account(*who, asked.name, asked.role, **asked.limits)
    except InputError as error:
        return _accounts(request, visitor, 422, asked=asked, error=str(error))
    name = accounts.account_name(asked.name)
    return _accounts(request, visitor, secret=(name, password), unknown=_unknown(visitor, asked))


@router.get("/accounts/{name}")
def account_page(request: Request, visitor: Reader, name: str, saved: bool = False) -> Response:
    return _account(request, visitor, name, saved=saved)


@router.post("/accounts/{name}")
def change_access(request: Request, visitor: Writer, name: str, asked: Asked) -> Response:
    try:
        accounts.change_access(visitor.context, visitor.caller, name, asked.role, **asked.limits)
    except InputError as error:
        return _account(request, visitor, name, 422, asked=asked, error=str(error))
    if accounts.account_name(name) == visitor.caller.id:  # who may no longer be an admin
        return redirect("/account")
    return redirect(f"{request.scope['raw_path'].decode('latin-1')}?saved=1")


@router.post("/accounts/{name}/password")
def reset_password(request: Request, visitor: Writer, name: str) -> Response:
    password = accounts.reset_password(visitor.context, visitor.caller, name)
    return _accounts(request, visitor, secret=(name, password))


@router.post("/accounts/{name}/disable")
def disable(visitor: Writer, name: str) -> Response:
    accounts.set_enabled(visitor.context, visitor.caller, name, False)
    return redirect("/admin")


@router.post("/accounts/{name}/enable")
def enable(visitor: Writer, name: str) -> Response:
    accounts.set_enabled(visitor.context, visitor.caller, name, True)
    return redirect("/admin")


@router.get("/keys")
def keys_page(request: Request, visitor: Reader) -> Response:
    return _keys(request, visitor)


@router.post("/keys")
def create_key(request: Request, visitor: Writer, asked: Asked) -> Response:
    who = (visitor.context, visitor.caller)
    try:
        key = keys.create_key(*who, asked.role, name=asked.name, **asked.limits)
    except InputError as error:
        return _keys(request, visitor, 422, asked=asked, error=str(error))
    secret = (asked.name or asked.role, key)
    return _keys(request, visitor, secret=secret, unknown=_unknown(visitor, asked))


@router.post("/keys/{key_id}/revoke")
def revoke_key(visitor: Writer, key_id: str) -> Response:
    keys.revoke_key(visitor.context, visitor.caller, key_id)
    return redirect("/admin/keys")


@router.get("/log")
def log_page(
    request: Request,
    visitor: Reader,
    q: str = "",
    after: Annotated[int | None, Query(ge=0, lt=2**63)] = None,
) -> Response:
    page = audit.read_log(visitor.context, visitor.caller, containing=q, after=after)
    return render(request, "accounts/admin/log.html", page=page, q=q)


def _accounts(request: Request, visitor: Visitor, status: int = 200, **values: Any) -> Response:
    found = accounts.list_accounts(visitor.context, visitor.caller)
    return _page(request, visitor, "accounts", status, accounts=found, **values)


def _account(
    request: Request, visitor: Visitor, name: str, status: int = 200, **values: Any
) -> Response:
    account = accounts.get_account(visitor.context, visitor.caller, name)
    now = _Asked(
        account.name, account.role, account.networks or [], account.sites or [], account.firm
    )
    defaults = {"asked": now, "saved": False, "unknown": _unknown(visitor, now)}
    return _page(request, visitor, "account", status, account=account, **defaults | values)


def _keys(request: Request, visitor: Visitor, status: int = 200, **values: Any) -> Response:
    found = keys.list_keys(visitor.context, visitor.caller)
    return _page(request, visitor, "keys", status, keys=found, **values)


def _page(request: Request, visitor: Visitor, page: str, status: int, **values: Any) -> Response:
    defaults = {
        "asked": _Asked("", "planner", [], []),
        "error": "",
        "secret": None,
        "unknown": [],
        "roles": ROLES,
        "grant_of": grants.grant_of,
        "known_networks": networks.list_networks(visitor.context, visitor.caller).items,
    }
    return render(request, f"accounts/admin/{page}.html", status, **defaults | values)


def _unknown(visitor: Visitor, asked: _Asked) -> list[str]:
    return grants.unknown_sites(visitor.context, visitor.caller, asked.networks, asked.sites)

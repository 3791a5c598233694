"""What keys and accounts have in common: a role, and the networks, sites and firm that limit it."""

import hashlib
from collections.abc import Iterable, Sequence
from typing import NamedTuple, cast

from hubroute.domain.errors import Fault, InputError
from hubroute.formats.schema import MAX_ID_LENGTH
from hubroute.formats.wording import listed, shown
from hubroute.server.accounts.store.accounts import Account
from hubroute.server.accounts.store.keys import KeyRecord
from hubroute.server.core.access import ALLOWED, Action, Caller, Role, may, require
from hubroute.server.core.context import Context
from hubroute.server.networks.service.networks import check_network_id, list_networks, site_is_hub


class Grant(NamedTuple):
    role: str
    networks: list[str] | None  # None is all of them
    sites: list[str] | None
    firm: str | None

    def __str__(self) -> str:
        networks = f"in {listed(self.networks, most=20)}" if self.networks else "in every network"
        sites = f" for {listed(self.sites, most=20)}" if self.sites else ""
        firm = "" if self.firm is None else f" {self.firm}"
        return f"{self.role}{firm}{sites} {networks}"


def checked_grant(
    role: str, networks: Sequence[str], sites: Sequence[str], firm: str | None
) -> Grant:
    """Networks, sites and firms need not exist yet: a key may be made to create them."""
    if role not in ALLOWED:
        message = f"There is no role {shown(role)}. Choose one of {', '.join(ALLOWED)}."
        raise InputError(Fault(message, field="role"))
    if role == "site" and not sites:
        raise InputError(Fault("The site role needs at least one site's id.", field="sites"))
    if role == "firm" and firm is None:
        message = "The firm role needs a firm's id, as its orders give it."
        raise InputError(Fault(message, field="firm"))
    if role != "firm" and firm is not None:
        message = (
            f"Only the firm role is limited to a firm: the {role} role sees every firm's goods."
        )
        raise InputError(Fault(message, field="firm"))
    for network_id in networks:
        check_network_id(network_id)
    for site in sites:
        _check_id(site, "site", "sites")
    if firm is not None:
        _check_id(firm, "firm", "firm")
    return Grant(role, sorted(set(networks)) or None, sorted(set(sites)) or None, firm)


def _check_id(text: str, kind: str, field: str) -> None:
    unusable = any(c < " " or "\ud800" <= c <= "\udfff" for c in text)
    if unusable or not text.strip() or len(text) > MAX_ID_LENGTH:
        raise InputError(Fault(f"{shown(text)} cannot be a {kind}'s id.", field=field))


def unknown_sites(
    context: Context, caller: Caller, networks: Sequence[str], sites: Sequence[str]
) -> list[str]:
    """Those that are in none of the networks, and so may be mistyped."""
    require(caller, Action.ADMINISTER)
    unknown = list(sites)
    for network in list_networks(context, caller, archived=None).items:
        if unknown and (not networks or network.id in networks):
            with context.database.reading() as db:
                known = site_is_hub(db, network)
            unknown = [site for site in unknown if site not in known]
    return unknown


def grant_of(holder: Account | KeyRecord) -> Grant:
    return Grant(holder.role, holder.networks, holder.sites, holder.firm)


def caller_of(holder: Account | KeyRecord, archived: frozenset[str] = frozenset()) -> Caller:
    networks = None if holder.networks is None else frozenset(holder.networks)
    sites = None if holder.sites is None else frozenset(holder.sites)
    role = cast(Role, holder.role)
    return Caller(holder.id, holder.name, role, networks, sites, archived, holder.firm)


def is_live(holder: Account | KeyRecord) -> bool:
    return (holder.disabled_at if isinstance(holder, Account) else holder.revoked_at) is None


def any_admin(holders: Iterable[Account | KeyRecord]) -> bool:
    return any(is_live(each) and may(caller_of(each), Action.ADMINISTER) for each in holders)


def digest(token: str) -> str:
    """For keys and cookies. They are 256 random bits, so a slow hash would add nothing."""
    return hashlib.sha256(token.encode(errors="replace")).hexdigest()

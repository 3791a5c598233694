"""Who may do what. Every rule is here, for pages and API alike.

A caller that is limited to sites has only the actions in `ALLOWED["site"]`. A use case that asks
for one of those must keep to `caller.sites`; every other use case is closed to such a caller.
Likewise, a use case that is open to the firm role must keep to `caller.firm`.

The holder of a driver's link has no account. It reads and reports on its own vehicle's day alone.

An archived network allows no action in `_WRITES`. Pages ask `may`, so they offer none either.
"""

from collections.abc import Iterable
from dataclasses import dataclass
from enum import Enum
from typing import Literal

from hubroute.domain.plan import Route
from hubroute.domain.vehicles import VehicleId
from hubroute.formats.wording import listed, shown
from hubroute.server.core.errors import Forbidden, ServiceError

Role = Literal["admin", "planner", "viewer", "site", "firm"]


class Action(Enum):
    """The value completes the sentence "This role may not ..."."""

    LIST_NETWORKS = "list networks"  # their names and time zones, but no site
    READ_NETWORK = "read networks"
    EDIT_NETWORK = "change networks"
    ARCHIVE = "archive networks, or bring them back"
    READ_FORECASTS = "read forecasts"
    POST_FORECASTS = "post forecasts"
    READ_HISTORY = "read history or predictions"
    POST_HISTORY = "post history"
    READ_STOCK = "read stock, receipts or transfers"
    POST_RECEIPTS = "post receipts"
    SEND_TRANSFERS = "say that a transfer has left"  # a hub, of those that leave from there
    CANCEL_TRANSFERS = "cancel transfers"
    POST_EVENTS = "report what happens on routes"  # a hub, of those that start or end there
    READ_PUBLISHED = "read published plans"
    READ_SHEETS = "read driver sheets or loading lists, which hold every firm's goods"
    READ_STATEMENTS = "read firms' statements"
    READ_PLANS = "read drafts or whole plans"
    PLAN = "start, stop or cancel plans"
    PUBLISH = "publish plans"
    MANAGE_LINKS = "list, revoke or renew drivers' links"
    ADMINISTER = "manage accounts, keys and webhooks, or read the log"


_READ_OWN = frozenset({Action.LIST_NETWORKS, Action.READ_FORECASTS, Action.READ_PUBLISHED})
# These are kept by site, with every firm's goods together.
_READ_SITES = _READ_OWN | {Action.READ_HISTORY, Action.READ_SHEETS, Action.READ_STOCK}
_POSTS = frozenset(
    {
        Action.POST_FORECASTS,
        Action.POST_HISTORY,
        Action.POST_RECEIPTS,
        Action.SEND_TRANSFERS,
        Action.POST_EVENTS,
    }
)
_WRITES = _POSTS | {Action.EDIT_NETWORK, Action.PLAN, Action.PUBLISH, Action.CANCEL_TRANSFERS}

ALLOWED: dict[Role, frozenset[Action]] = {
    "admin": frozenset(Action),
    "planner": frozenset(Action) - {Action.ADMINISTER},
    "viewer": _READ_SITES | {Action.READ_NETWORK, Action.READ_PLANS, Action.READ_STATEMENTS},
    "site": _READ_SITES | _POSTS,
    "firm": _READ_OWN | {Action.POST_FORECASTS, Action.READ_STATEMENTS},
}


@dataclass(frozen=True, slots=True)
class Caller:
    id: str
    name: str
    role: Role
    networks: frozenset[str] | None = None  # None is every network
    sites: frozenset[str] | None = None  # None is every site
    archived: frozenset[str] = frozenset()  # the networks that were, when its request began
    firm: str | None = None  # whose goods alone it may know of; None is everyone's
    vehicle: VehicleId | None = None  # whose driver's link it holds

    def __post_init__(self) -> None:
        if self.role == "site" and self.sites is None:
            object.__setattr__(self, "sites", frozenset())
        if (self.role == "firm") != (self.firm is not None):
            raise ValueError("The firm role, and no other, has a firm.")

    @property
    def signature(self) -> str:
        """How the caller is named in what it leaves behind."""
        return self.name if self.name == self.id else f"{self.name} ({self.id})"


class Archived(ServiceError):
    """Not a `Conflict`, which pages catch to show how a plan or a form stands now."""

    status = 409

    def __init__(self, network_id: str) -> None:
        super().__init__(
            f"The network {network_id!r} is archived, so it can be read but not changed. "
            "A planner can bring it back: under Networks, Archived, or with the API's unarchive."
        )


# Whoever runs a command on the server holds the database already.
OPERATOR = Caller("operator", "operator", "admin")


def driver(link_id: str, network_id: str, vehicle: VehicleId, archived: frozenset[str]) -> Caller:
    """It acts for no site, so it owns no route but by `drives`."""
    name, networks = f"Driver of {vehicle.text}", frozenset({network_id})
    return Caller(link_id, name, "site", networks, archived=archived, vehicle=vehicle)


def may(caller: Caller, action: Action, network_id: str | None = None) -> bool:
    return _refusal(caller, action, network_id) is None


def require(caller: Caller, action: Action, network_id: str | None = None) -> None:
    """Check before looking anything up, so that a refusal tells nothing of what exists."""
    if refusal := _refusal(caller, action, network_id):
        raise refusal


def owns_site(caller: Caller, site_id: str) -> bool:
    return caller.sites is None or site_id in caller.sites


def require_sites(caller: Caller, site_ids: Iterable[str]) -> None:
    """The refusal is the same whether or not another's site exists."""
    if caller.sites is not None and (others := sorted(set(site_ids) - caller.sites)):
        own = listed([shown(site) for site in sorted(caller.sites)])
        raise Forbidden(f"You act for {own}, not for {listed([shown(s) for s in others], 'or')}.")


def owns_firm(caller: Caller, firm: str | None) -> bool:
    """Goods that name no firm are not any firm's own."""
    return caller.firm is None or firm == caller.firm


def require_firms(caller: Caller, firms: Iterable[str | None]) -> None:
    """What a firm sends without naming a firm is its own, so None passes."""
    if caller.firm is not None and (others := sorted(set(filter(None, firms)) - {caller.firm})):
        named = listed([shown(firm) for firm in others], "or")
        raise Forbidden(f"You act for the firm {shown(caller.firm)}, not for {named}.")


def sees_whole_route(caller: Caller, start_hub: str, end_hub: str) -> bool:
    """A hub loads or unloads the truck. Anyone else on the route sees only their own stops."""
    return caller.firm is None and (owns_site(caller, start_hub) or owns_site(caller, end_hub))


def drives(caller: Caller, vehicle: VehicleId) -> bool:
    return caller.vehicle == vehicle


def may_hand_out(caller: Caller, network_id: str, day: Iterable[Route]) -> bool:
    """A driver's link reports on all of its vehicle's day, so whoever prints it must be able to."""
    return may(caller, Action.POST_EVENTS, network_id) and all(
        sees_whole_route(caller, route.start_hub, route.end_hub) for route in day
    )


def _refusal(caller: Caller, action: Action, network_id: str | None) -> ServiceError | None:
    if reason := _not_granted(caller, action, network_id):
        return Forbidden(reason)
    if network_id is not None and network_id in caller.archived and action in _WRITES:
        return Archived(network_id)
    return None


def _not_granted(caller: Caller, action: Action, network_id: str | None) -> str | None:
    if caller.vehicle is not None and action is not Action.POST_EVENTS:
        return f"A driver's link may not {action.value}."
    if action not in ALLOWED[caller.role]:
        return f"The {caller.role} role may not {action.value}."
    if caller.sites is not None and action not in ALLOWED["site"]:
        return f"Whoever is limited to some sites may not {action.value}."
    if caller.networks is None:
        return None
    if action is Action.ADMINISTER:  # or it could make itself a wider key
        return f"Whoever is limited to some networks may not {action.value}."
    if network_id is not None and network_id not in caller.networks:
        return f"You have no access to the network {network_id!r}."
    return None

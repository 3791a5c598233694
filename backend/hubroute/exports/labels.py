"""The words for a plan's codes, the same in every page and file."""

from collections.abc import Iterator
from zoneinfo import ZoneInfo

from hubroute.domain.plan import Unserved
from hubroute.domain.problem import Problem
from hubroute.domain.reasons import SHUT
from hubroute.domain.roads import ROADS_CREDIT, source_of
from hubroute.domain.rules.capacity import SPLIT_ADVICE
from hubroute.domain.truck_names import with_truck_names

# Each must hold for every cause of its code. An order's message gives the cause.
REASONS = {
    "no_suitable_truck": "No truck is suitable",
    "too_heavy": "Too large for any truck",
    "unreachable": "No road",
    "too_far": "Too far",
    "window": "Cannot be served in time",
    "stock_short": "Not enough stock",
    "no_truck": "No truck took it",
    "not_placed": "Not placed",
}
WARNINGS = {
    "under_way": "Made without regard to the day's events",
    "broke_down": "Breakdowns",
    "served_late": "Served late",
    "over_limit": "Past a limit on the way back",
    "unbalanced": "Hubs that cannot be balanced",
    "standing_figure": "Planned on standing figures",
    "figure_set_aside": "Sent for some goods only",
    "stock_pooled": "Stock not kept apart by product",
    "order_left_out": "Left out: no such site or product",
    "predicted_figure": "Planned on predictions",
    "no_orders": "Nothing to plan",
    "closed_day": "Shut on this day",
    "forecast_on_closed_day": "Shut, but sent a forecast",
    "margin": "The margin",
    "margin_not_held": "Less than the margin is left",
    "rationed": "Stock is rationed",
    "split_order": "Orders split across trucks",
    "out_for_the_day": "Out for the day",
    "locked_route": "Changes to locked routes",
    "fleet_changed": "The fleet has changed since the trucks were placed",
    "moved_site": "Moved, but planned on its old distances",
    "far_from_road": "Far from any road",
    "stored_distances": "OSRM did not answer",
    "estimated_instead": "Planned on estimated distances",
    "docks_exceeded": "More trucks loading than there are docks",
    "loading_staggered": "Loading is staggered for the docks",
    "docks_unused": "Docks with no loading time",
    "holding_detour": "Detours that save holding cost",
}
OUR_METHODS = {"mip": "Exact model (MIP)", "sa": "Simulated annealing"}
PAPER_METHODS = {
    "paper-mip": "The paper's MIP",
    "paper-random": "The paper's iterated random heuristic",
    "paper-rls": "The paper's random local search",
    "paper-sa": "The paper's simulated annealing",
    "paper-insertion": "The paper's insertion heuristic",
}
METHODS = OUR_METHODS | PAPER_METHODS
STATUSES = {"optimal": "Proven optimal", "feasible": "Best found", "broken": "Breaks a rule"}
WEEK_COSTS = {
    "transport": "Routes",
    "transfer": "Transfers",
    "holding": "Holding",
    "late": "Waiting",
    "carbon": "Carbon",
}
NETWORK_RULES = {
    "open": "Open: a route may end at any hub",
    "balanced": "Balanced: each hub gets back as many trucks as it sends",
    "closed": "Closed: every route ends where it began",
}


def plain(message: str, problem: Problem) -> str:
    """A stored message for people: programs get it with ids and field names."""
    split = "To serve it in several visits, let large orders be split, under Rates and rules."
    text = with_truck_names(message.replace(SPLIT_ADVICE, split), problem)
    if "CO2" in text and not any("CO2" in own for own in _users_texts(problem)):
        return with_subscript(text)
    return text


def _users_texts(problem: Problem) -> Iterator[str]:
    yield from (truck.id for truck in problem.trucks)
    yield from (text for site in problem.sites for text in (site.id, site.name) if text)


def with_subscript(text: str) -> str:
    """Commands and the API write CO2, which every terminal can print."""
    return text.replace("CO2", "CO₂")


def reason(order: Unserved) -> str:
    if order.rationed:
        return "Cut by rationing"
    return "The network is shut" if order.message == SHUT else REASONS[order.reason]


def distance_phrase(problem: Problem) -> str:
    """To follow "Distances are"."""
    text = distance_source(problem)
    return text[0].lower() + text[1:]


def distance_source(problem: Problem) -> str:
    estimated = ", ".join(source_of(problem).estimated_sites)
    return _main_source(problem) + (f", but estimated to and from {estimated}" if estimated else "")


def _main_source(problem: Problem) -> str:
    if problem.roads:
        at = problem.roads.fetched_at.astimezone(ZoneInfo(problem.settings.timezone))
        return f"By road, from OSRM, fetched {at.day} {at:%b %Y %H:%M %Z} ({ROADS_CREDIT})"
    if problem.distances_km is not None:
        return "From the network's own table"
    return f"Estimated as {problem.settings.detour_factor:g} × the straight line"

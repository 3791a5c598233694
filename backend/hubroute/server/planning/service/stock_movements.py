"""Booking what a published day does to the hubs' stock, as a step of publishing or closing it."""

from collections.abc import Sequence

from hubroute.domain.running.account import Account, TripAccount
from hubroute.domain.running.driven import driven_trips, movements
from hubroute.domain.running.events import Solved
from hubroute.domain.stock.ledger import DayMovements
from hubroute.server.core.database import Connection
from hubroute.server.demand.service.stock import standing_stock
from hubroute.server.networks.service.networks import load_version
from hubroute.server.planning.service.plans import find_plan


def day_movements(
    db: Connection, network_id: str, published: Solved, driven: Sequence[TripAccount] | None = None
) -> DayMovements:
    """As planned, unless the day has been `driven` to its end."""
    network = load_version(db, network_id, find_plan(db, network_id, published.id).network_version)
    trips = driven_trips(published, Account()) if driven is None else driven
    hubs = movements(trips, standing_stock(network))
    return DayMovements(hubs, published.problem.settings.carry_over, closed=driven is not None)

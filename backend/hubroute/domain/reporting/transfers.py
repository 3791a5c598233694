"""The transfers that leave in a period, added up by lane and by mode."""

from collections import defaultdict
from collections.abc import Iterable, Mapping
from typing import NamedTuple, TypeVar

from hubroute.domain.rounding import in_steps
from hubroute.domain.stock.consignments import Consignment

Key = TypeVar("Key")


class Carriage(NamedTuple):
    departures: int = 0
    kg: int = 0
    cost_cents: int = 0
    co2_g: int = 0


class Way(NamedTuple):
    """A lane whose hubs or mode were changed within the period is two of these."""

    lane: str
    mode: str | None
    origin: str
    destination: str


class TransferAccount(NamedTuple):
    """Those that were booked in one currency. The dearest lane and mode come first."""

    currency: str
    total: Carriage
    lanes: Mapping[Way, Carriage]
    modes: Mapping[str | None, Carriage]
    hub_names: Mapping[str, str | None]  # of the hubs that the network still has


def transfer_accounts(
    priced: Iterable[tuple[str, Consignment]], hub_names: Mapping[str, str | None]
) -> tuple[TransferAccount, ...]:
    """Each comes with its currency. Each is rounded first, so that all the sums agree."""
    by_currency: dict[str, list[tuple[Way, Carriage]]] = defaultdict(list)
    for currency, load in priced:
        cost_cents, co2_g = in_steps(load.cost, 2), 10 * in_steps(load.co2_kg, 2)
        way = Way(load.lane, load.mode, load.origin, load.destination)
        by_currency[currency].append((way, Carriage(load.departures, load.kg, cost_cents, co2_g)))
    return tuple(
        TransferAccount(
            currency,
            _added(carriage for _, carriage in loads),
            _dearest_first(loads),
            _dearest_first((way.mode, carriage) for way, carriage in loads),
            hub_names,
        )
        for currency, loads in by_currency.items()
    )


def _added(parts: Iterable[Carriage]) -> Carriage:
    return Carriage(*map(sum, zip(*parts, strict=True)))


def _dearest_first(loads: Iterable[tuple[Key, Carriage]]) -> dict[Key, Carriage]:
    parts: dict[Key, list[Carriage]] = defaultdict(list)
    for key, carriage in loads:
        parts[key].append(carriage)
    sums = ((key, _added(own)) for key, own in parts.items())
    return dict(sorted(sums, key=lambda item: -item[1].cost_cents))

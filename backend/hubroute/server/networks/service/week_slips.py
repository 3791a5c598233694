"""What is valid in a lane, or in a hub's storage, but is unlikely to be meant."""

from collections.abc import Iterator

from hubroute.domain.lanes import Lane
from hubroute.domain.problem import Hub

_HEAVIEST_TRAIN_KG = 10_000_000  # short of ore trains, which serve no hubs


def storage_slips(hub: Hub) -> Iterator[str]:
    if hub.storage_kg is None:
        if hub.overflow_cost_per_t:
            yield "A hub has an overflow cost but no limit on its storage, so none is paid."
    elif hub.total_stock_kg is None:
        yield "A hub with no limit on its stock holds nothing overnight, so its storage is unused."
    elif not hub.overflow_cost_per_t:
        yield "A hub has storage but no overflow cost, so a week may keep any amount there."
    elif (hub.safety_stock_kg or sum((hub.safety_stocks_kg or {}).values())) > hub.storage_kg:
        yield "A hub's safety stock is more than its storage holds."


def lane_slips(lane: Lane) -> Iterator[str]:
    if not lane.weekdays or lane.departures == 0:
        yield "A lane has no day, or no departure, so it carries nothing."
    if (lane.capacity_kg or 0) >= _HEAVIEST_TRAIN_KG:
        yield "A lane's departure holds more than a train does. Is its capacity in kilograms?"

"""The day's workbook's sheet of transfers: what each hub receives, and what it sends."""

from collections.abc import Iterable, Iterator

from hubroute.domain.problem import Problem
from hubroute.exports.hub_lists import HubList
from hubroute.exports.order_lines import product_name
from hubroute.exports.sheet_cells import DATE, TEXT, TONNES, Row

TRANSFER_COLUMNS = {
    **dict.fromkeys(("Hub", "Hub name", "Task", "Lane", "Mode", "From", "To"), TEXT),
    **{"Leaves": DATE, "Arrives": DATE, "Product": TEXT, "Weight (t)": TONNES},
}


def transfer_rows(problem: Problem, hubs: Iterable[HubList]) -> Iterator[Row]:
    for each in hubs:
        for task, loads in (("Receive", each.transfers_in), ("Send", each.transfers_out)):
            for load in loads:
                way = (load.lane, load.mode, load.origin, load.destination, load.date, load.arrives)
                for product, kg in load.goods_kg:
                    goods = (product_name(problem, product), kg / 1000)
                    yield (each.hub.id, each.hub.name, task, *way, *goods)

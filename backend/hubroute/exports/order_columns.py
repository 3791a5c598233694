"""The columns that a table of stops gains on a day with orders. A plain day has none."""

from hubroute.domain.plan import Stop, Unserved
from hubroute.domain.problem import Problem
from hubroute.exports.order_lines import has_order_details, order_line

KINDS = ("delivery", "pickup")


def units_in_use(problem: Problem, kind: str) -> list[str]:
    amounts = (getattr(visit, f"{kind}_units") for visit in problem.asked_visits)
    return sorted({unit for units in amounts for unit in units if units[unit]})


class OrderColumns:
    """For people: a column is left out if no order of the day would fill it."""

    def __init__(self, problem: Problem, kinds: tuple[str, ...] = KINDS) -> None:
        self.problem, visits = problem, problem.asked_visits
        used = {
            "Order": bool(problem.orders),
            "Firm": any(visit.order.firm for visit in visits),
            "Product": any(visit.product for visit in visits),
            "Part": has_order_details(problem) and any(visit.part for visit in visits),
            "Needs": any(visit.needs for visit in visits),
        }
        self.texts = [heading for heading, is_used in used.items() if is_used]
        self.ranked = any(visit.priority for visit in visits)
        self.units = [(kind, unit) for kind in kinds for unit in units_in_use(problem, kind)]
        self.numbers = ["Priority"] * self.ranked
        self.numbers += [f"{kind.capitalize()} in {unit}" for kind, unit in self.units]

    def cells(self, entry: Stop | Unserved) -> list[str | float | None]:
        """Under `texts`, then `numbers`."""
        line = order_line(self.problem, entry)
        texts = {
            "Order": entry.order and line.number,
            "Firm": line.firm,
            "Product": line.product,
            "Part": line.part,
            "Needs": ", ".join(line.needs),
        }
        return [
            *(texts[heading] or None for heading in self.texts),
            *[line.priority] * self.ranked,
            *(getattr(entry, f"{kind}_units").of(unit) for kind, unit in self.units),
        ]

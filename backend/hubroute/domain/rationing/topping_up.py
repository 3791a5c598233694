"""What each visit gets in the end, and what a plan says of the cuts."""

from bisect import bisect_right
from collections import Counter, defaultdict
from collections.abc import Callable, Iterable, Iterator, Mapping, Sequence
from itertools import accumulate

from hubroute.domain.amounts import loads_in_units, peak
from hubroute.domain.orders import Visit
from hubroute.domain.plan import PlanWarning, Tour, Unserved
from hubroute.domain.problem import Problem
from hubroute.domain.reasons import unserved_entry
from hubroute.domain.rules import capacity, unit_limits
from hubroute.domain.rules.stock import Pool, needed_text, pool_of, stock_kg
from hubroute.domain.units import tonnes_text

_SHARE_STEPS = 2**24


def topped_up(problem: Problem, tours: Sequence[Tour]) -> Problem:
    """Each hub's leftover stock goes to the cut visits that it loads, as far as trucks have room.

    The highest priority comes first, and within it those with the smallest share.
    """
    visits = problem.visits
    cut: dict[Pool, list[int]] = defaultdict(list)
    drawn_kg = Counter[Pool]()
    for tour in tours:
        for index in tour.visits:
            pool = pool_of(problem, tour.start_hub, visits[index].product)
            drawn_kg[pool] += visits[index].delivery_kg
            if visits[index].asked:
                cut[pool].append(index)
    if not cut:
        return problem
    most_kg = {index: visits[index].uncut.delivery_kg for own in cut.values() for index in own}
    roomy = [tour for tour in tours if most_kg.keys() & tour.visits]
    while True:
        given_kg: dict[int, int] = {}
        for (hub, product), own in cut.items():
            left_kg = stock_kg(problem.hubs[hub], product) - drawn_kg[hub, product]
            given_kg |= _shared_out(visits, own, most_kg, left_kg)
        full = [tour for tour in roomy if not _fits(problem, tour, given_kg)]
        if not full:
            break
        for tour in full:
            roomy.remove(tour)
            most_kg |= _most_with_room(problem, tour, given_kg)
    return problem.with_visits(_given(problem, range(len(visits)), given_kg))


def _given(problem: Problem, indexes: Iterable[int], given_kg: Mapping[int, int]) -> list[Visit]:
    visits = problem.visits
    return [visits[i].cut_to(given_kg[i]) if i in given_kg else visits[i] for i in indexes]


def cuts(problem: Problem, tours: Sequence[Tour]) -> Iterator[Unserved]:
    """An entry for what each served visit does not get."""
    hub_of = {index: tour.start_hub for tour in tours for index in tour.visits}
    for index, visit in enumerate(problem.visits):
        if visit.asked and index in hub_of:
            percent = 100 * visit.delivery_kg // visit.asked.delivery_kg
            message = (
                f"It gets {tonnes_text(visit.delivery_kg)} of its {needed_text(visit.asked)} "
                f"({percent}%), as stock at {problem.hubs[hub_of[index]].id} is rationed."
            )
            yield unserved_entry(visit.asked.less(visit), "stock_short", message, rationed=True)


def rationing_remarks(problem: Problem, tours: Sequence[Tour]) -> Iterator[PlanWarning]:
    served = {index for tour in tours for index in tour.visits}
    lost_kg: dict[str | None, list[int]] = defaultdict(list)
    for index, visit in enumerate(problem.visits):
        if visit.asked and (index in served or visit.is_withheld):
            lost_kg[visit.product].append(visit.asked.delivery_kg - visit.delivery_kg)
    for product, losses_kg in lost_kg.items():
        count = len(losses_kg)
        orders = "1 order was" if count == 1 else f"{count:,} orders were"
        what = "Stock" if product is None else f"The stock of {product}"
        message = f"{what} is rationed: {orders} cut, by {tonnes_text(sum(losses_kg))} in all."
        yield PlanWarning("rationed", message)


def _shared_out(
    visits: Sequence[Visit], cut: Sequence[int], most_kg: Mapping[int, int], left_kg: float
) -> dict[int, int]:
    given_kg = {index: visits[index].delivery_kg for index in cut}
    for priority in sorted({visits[index].priority for index in cut}, reverse=True):
        level = {i: visits[i] for i in cut if visits[i].priority == priority}
        extra_kg = _extra_kg(level, most_kg, left_kg)
        left_kg -= sum(extra_kg.values())
        for index, kg in extra_kg.items():
            given_kg[index] += kg
    return given_kg


def _extra_kg(
    level: Mapping[int, Visit], most_kg: Mapping[int, int], left_kg: float
) -> dict[int, int]:
    def at(share: int) -> dict[int, int]:
        return {
            i: max(0, min(most_kg[i], share * v.uncut.delivery_kg // _SHARE_STEPS) - v.delivery_kg)
            for i, v in level.items()
        }

    share = _largest_share(lambda share: sum(at(share).values()) <= left_kg)
    extra_kg = at(share)
    odd_kg = left_kg - sum(extra_kg.values())
    for index, kg in at(min(share + 1, _SHARE_STEPS)).items():
        more_kg = int(max(0, min(odd_kg, kg - extra_kg[index])))
        extra_kg[index] += more_kg
        odd_kg -= more_kg
    return extra_kg


def _most_with_room(problem: Problem, tour: Tour, given_kg: Mapping[int, int]) -> dict[int, int]:
    """As much of each visit's top-up as the truck holds."""
    least_kg = {i: problem.visits[i].delivery_kg for i in tour.visits if i in given_kg}

    def at(share: int) -> dict[int, int]:
        return {i: kg + share * (given_kg[i] - kg) // _SHARE_STEPS for i, kg in least_kg.items()}

    return at(_largest_share(lambda share: _fits(problem, tour, at(share))))


def _largest_share(allowed: Callable[[int], bool]) -> int:
    """In steps. It is 0 if none is allowed."""
    return bisect_right(range(1, _SHARE_STEPS + 1), False, key=lambda share: not allowed(share))


def _fits(problem: Problem, tour: Tour, given_kg: Mapping[int, int]) -> bool:
    truck, visits = problem.trucks[tour.truck], _given(problem, tour.visits, given_kg)
    out_kg = sum(visit.delivery_kg for visit in visits)
    loads_kg = accumulate((v.pickup_kg - v.delivery_kg for v in visits), initial=out_kg)
    if not capacity.fits(truck.max_load_kg, max(loads_kg)):
        return False
    return not (truck.limits and unit_limits.exceeded(truck, peak(loads_in_units(visits))))

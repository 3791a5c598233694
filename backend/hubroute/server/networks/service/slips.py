"""What is valid in a network's units, skills, products and hours, but is unlikely to be meant."""

from collections import defaultdict
from collections.abc import Callable, Collection, Iterable, Iterator
from difflib import get_close_matches
from typing import NamedTuple

from hubroute.domain.orders import Product
from hubroute.domain.problem import Hub, Problem, Retailer, Settings, Truck, Window
from hubroute.domain.units import DAY_MIN
from hubroute.formats.schema import ListName
from hubroute.formats.tables.unit_names import name_key, unit_key
from hubroute.formats.wording import bare, listed, shown
from hubroute.server.networks.service.week_slips import lane_slips, storage_slips

Place = tuple[ListName, str]  # an item, by its list and its id


class Slip(NamedTuple):
    message: str
    places: tuple[Place, ...]  # where it can be put right


def slips(problem: Problem) -> list[Slip]:
    fleet = [truck for truck in problem.trucks if truck.count]
    return [
        *_unmet_needs(problem, fleet),
        *_misspelt_units(problem, fleet),
        *_unstocked(problem),
        *_bottomless(problem, fleet),
        *_of_each_item(problem, fleet),
        *_one_way(problem, fleet),
        *_before_the_night(problem, fleet),
    ]


def _needers(problem: Problem) -> Iterator[tuple[Place, Product | Retailer]]:
    yield from ((("products", product.id), product) for product in problem.products)
    yield from ((("retailers", shop.id), shop) for shop in problem.retailers)


def _unmet_needs(problem: Problem, fleet: list[Truck]) -> Iterator[Slip]:
    skills = sorted({skill for truck in fleet for skill in truck.skills})
    needed: dict[tuple[str, ...], list[Place]] = defaultdict(list)
    for place, item in _needers(problem):
        lacking: list[tuple[str, ...]] = [(need,) for need in item.needs if need not in skills]
        for needs in lacking or ([tuple(sorted(item.needs))] if item.needs else []):
            needed[needs].append(place)
    for needs, places in needed.items():
        if not any(set(needs) <= set(truck.skills) for truck in fleet):
            near = _alike(needs[0], skills, name_key) if len(needs) == 1 else None
            what = "the skill" if len(needs) == 1 else "all of"
            message = (
                f"No truck has {what} {listed([shown(need) for need in needs])}, so orders that "
                f"need {'it' if len(needs) == 1 else 'them'} will not be served."
            )
            yield Slip(message + (f" Is {shown(near)} meant?" if near else ""), tuple(places))


def _misspelt_units(problem: Problem, fleet: list[Truck]) -> Iterator[Slip]:
    places: dict[str, list[Place]] = defaultdict(list)
    for truck in fleet:
        for unit in truck.limits:
            places[unit].append(("trucks", truck.id))
    limited = sorted(places, key=lambda unit: -len(places[unit]))
    for place, item in _needers(problem):
        for unit in _units(item):
            places[unit].append(place)
    for unit, where in places.items():
        commoner = limited[: limited.index(unit)] if unit in limited else limited
        if near := _alike(unit, commoner, unit_key):
            message = (
                f"{shown(unit)} and {shown(near)} count as different units, so a limit in one "
                "does not hold for the other. Spell them alike."
            )
            yield Slip(message, tuple(where))


def _units(item: Product | Retailer) -> Collection[str]:
    if isinstance(item, Product):
        return item.units_per_t
    return {**item.delivery_units, **item.pickup_units}


def _unstocked(problem: Problem) -> Iterator[Slip]:
    stocks = [hub.stocks_kg for hub in problem.hubs if hub.stocks_kg is not None]
    if len(stocks) < len(problem.hubs):
        return
    if missing := [p.id for p in problem.products if not any(each.of(p.id) for each in stocks)]:
        message = (
            f"No hub has a standing stock of {listed([bare(name) for name in missing], 'or')}, "
            "so none is delivered on a day for which no hub sends its stock."
        )
        yield Slip(message, tuple(("products", name) for name in missing))
    if shops := [shop.id for shop in problem.retailers if shop.delivery_kg and not shop.product]:
        message = "Every hub keeps its stock by product, so a delivery with no product is not made."
        yield Slip(message, tuple(("retailers", shop) for shop in shops))


def _bottomless(problem: Problem, fleet: list[Truck]) -> Iterator[Slip]:
    """A truck with no capacity takes any weight that comes without one of its units."""
    if not (unweighed := [truck for truck in fleet if truck.capacity_kg is None]):
        return
    visits = [problem.whole_visit(order) for order in problem.all_orders]
    for truck in unweighed:
        for visit in filter(truck.suits, visits):
            if not any(visit.peak_units.of(unit) for unit in truck.limits):
                message = (
                    f"Truck {bare(truck.id)} has no capacity, and the goods of "
                    f"{bare(visit.order.site)} are not given in {listed(list(truck.limits), 'or')}"
                    ", so it would take any weight of them."
                )
                yield Slip(message, (("trucks", truck.id),))
                break


def _of_each_item(problem: Problem, fleet: list[Truck]) -> Iterator[Slip]:
    places: dict[str, list[Place]] = defaultdict(list)
    for truck in fleet:
        for message in _of_truck(truck, problem.settings):
            places[message].append(("trucks", truck.id))
    for hub in problem.hubs:
        for message in (*_of_hub(hub, problem.settings), *storage_slips(hub)):
            places[message].append(("hubs", hub.id))
    for lane in problem.lanes:
        for message in lane_slips(lane):
            places[message].append(("lanes", lane.id))
    return (Slip(message, tuple(where)) for message, where in places.items())


def _of_truck(truck: Truck, settings: Settings) -> Iterator[str]:
    ends_elsewhere = truck.start_hub and truck.end_hub not in (None, truck.start_hub)
    if ends_elsewhere and settings.network == "closed":
        yield "Routes end where they began, so a truck that must end at another hub is never used."
    if _misses_day(truck.shift, settings):
        yield "A shift lies outside the working day, so its trucks are never used."
    if (rule := truck.breaks or settings.breaks) and rule.minutes and not rule.applies:
        yield "A rule on breaks gives no hours after which one is due, so none is planned."
    rate = truck.overtime_cost_per_hour
    if (rate is None) != (truck.overtime_after_hours is None):
        yield "Overtime needs both its hours and its wage, so none is paid."
    elif rate is not None and rate < truck.cost_per_hour:
        yield "Overtime pays less than a normal hour. It is a wage, not a factor or a supplement."


def _of_hub(hub: Hub, settings: Settings) -> Iterator[str]:
    if hub.docks and not hub.service_min:
        yield "Loading takes no time at a hub with docks, so no truck ever waits for one."
    if _misses_day(hub.window, settings):
        yield "A hub is open only outside the working day, so no truck can use it."


def _one_way(problem: Problem, fleet: list[Truck]) -> Iterator[Slip]:
    """In a balanced network, a truck can move to a hub only if another can leave that for good."""
    if problem.settings.network != "balanced":
        return
    places: tuple[Place, ...] = tuple(
        ("trucks", truck.id)
        for truck in fleet
        if (home := truck.end_hub) and truck.start_hub not in (None, home)
        if not any(other.start_hub in (None, home) and other.end_hub != home for other in fleet)
    )
    if places:
        message = (
            "Each hub must get back as many trucks as it sends, so a truck that must end at "
            "another hub is never used unless some truck can go the other way."
        )
        yield Slip(message, places)


def _before_the_night(problem: Problem, fleet: list[Truck]) -> Iterator[Slip]:
    """Where trucks work past midnight, 02:00 was most likely meant as 26:00."""
    terms = [truck.duty_terms(problem.settings) for truck in fleet]
    first_min = min((each.shift_start_min for each in terms), default=0)
    last_min = max((each.shift_end_min for each in terms), default=0)

    def is_meant_for_tomorrow(windows: Iterable[Window | None]) -> bool:
        return any(
            window and window.closes_min < first_min and window.opens_min + DAY_MIN <= last_min
            for window in windows
        )

    places: tuple[Place, ...] = (
        *(("hubs", hub.id) for hub in problem.hubs if is_meant_for_tomorrow([hub.window])),
        *(("retailers", s.id) for s in problem.retailers if is_meant_for_tomorrow(s.all_windows)),
    )
    if places:
        message = (
            "A window closes before any truck starts work. If it means the morning after, "
            "write hours past 24: 02:00 is 26:00."
        )
        yield Slip(message, places)


def _misses_day(period: Window | None, settings: Settings) -> bool:
    opens_min, closes_min = period or (settings.day_start_min, settings.day_end_min)
    return opens_min > settings.day_end_min or closes_min < settings.day_start_min


def _alike(name: str, others: Collection[str], key: Callable[[str], str]) -> str | None:
    """Names that differ in a digit, as m2 and m3 do, are meant to."""

    def digits(text: str) -> list[str]:
        return [char for char in key(text) if char.isdigit()]

    by_key = {key(other): other for other in others if digits(other) == digits(name)}
    near = get_close_matches(key(name), by_key, n=1, cutoff=0.8)
    near += [other for other in by_key if sorted(other) == sorted(key(name))]  # letters swapped
    return by_key[near[0]] if near else None

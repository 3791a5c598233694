"""The problem document to a `Problem` and back. All input passes these checks."""

from collections.abc import Iterator, Mapping, Sequence
from typing import Any, Literal, Protocol, TypeVar

import numpy as np
from pydantic import ValidationError

from hubroute.domain.errors import Fault, InputError
from hubroute.domain.problem import Matrix, Problem, Roads
from hubroute.domain.roads import MOST_ROAD_SITES
from hubroute.domain.splitting import MAX_SPLIT_VISITS as MAX_SPLIT_VISITS
from hubroute.domain.splitting import part_count
from hubroute.formats import schema
from hubroute.formats.day_checks import break_faults, truck_faults
from hubroute.formats.mapping import Json, from_json, json_fields, to_json
from hubroute.formats.matrices import matrix_from_json
from hubroute.formats.schema.breaks import BreaksDocument
from hubroute.formats.week_checks import lane_faults, safety_stock_faults, unfit_safety_fields
from hubroute.formats.wording import bare, cause, did_you_mean, listed, shown

PARTS = schema.PARTS
_LISTS: dict[str, type[schema.Document]] = {
    **{str(part): model for part, model in schema.PART_MODELS.items()},
    "products": schema.ProductDocument,
    "orders": schema.OrderDocument,
    "drivers": schema.DriverDocument,
    "lanes": schema.LaneDocument,
}
MATRICES = ("distances_km", "durations_min")
IS_A_WEEK = "This is a week, as it has a period. Plan it with the command hubroute week."

FaultCode = Literal["duplicate_id", "no_matrix_row"]
# What to say of a fault in place of its usual cause, for which {} stands.
Wording = Mapping[FaultCode, str]
Model = TypeVar("Model", bound=schema.Document)


class Origin(Protocol):
    """The table that a part came from, so that faults can name its rows and columns."""

    def row(self, index: int) -> int: ...

    def fault(self, index: int, field: str | None, cause: str) -> Fault: ...

    def refused(self, index: int, field: str | None) -> bool: ...


def problem_from_json(
    document: object,
    *,
    origins: Mapping[str, Origin] | None = None,
    matrix_sites: Sequence[str] | None = None,
    wording: Wording | None = None,
) -> Problem:
    """Check a document and build its problem, or raise every fault in it.

    `matrix_sites` gives the ids of the matrices' rows, where the sites have changed since.
    """
    if not isinstance(document, dict):
        raise InputError(
            f"A problem must be an object with hubs, retailers and trucks, not {shown(document)}."
        )
    if "period" in document:
        raise InputError(Fault(IS_A_WEEK, field="period"))
    reader = _Reader(document, origins or {}, wording or {})
    top = reader.top()
    settings = reader.validate(schema.SettingsDocument, document.get("settings", {}), "settings")
    parts = {part: reader.part(model, part) for part, model in _LISTS.items()}
    reader.check_ids("hubs", "retailers")
    reader.check_ids("trucks")
    reader.check_ids("products")
    reader.check_ids("orders", within="firm")
    reader.check_ids("drivers")
    reader.check_ids("lanes")
    reader.check_registrations()
    reader.check_order_sites()
    reader.check_products()
    reader.check_capacities()
    reader.check_coordinates()
    reader.check_truck_hubs()
    reader.check_drivers_day()
    reader.check_week_fields()
    reader.check_distance_source(settings)
    roads = None
    if document.get("roads") is not None:
        roads = reader.validate(schema.RoadsDocument, document["roads"], "roads")
    matrices = {name: reader.matrix(name, matrix_sites) for name in MATRICES}
    if reader.faults or top is None or settings is None:
        raise InputError(*reader.faults)
    checked = top.model_dump() | {"settings": settings.model_dump()} | parts | matrices
    _one_spelling(checked)
    if all(matrix is None for matrix in matrices.values()):
        checked["estimated_sites"] = ()
    if matrices["distances_km"] is None:
        checked["roads"] = None
    elif roads:
        checked["roads"] = roads.model_dump()
    problem: Problem = from_json(schema.ProblemDocument, checked)
    check_splits(problem)
    return problem


def _one_spelling(checked: Json) -> None:
    """Where JSON has two ways to say a thing, a cell has one, and a round trip must change none."""
    for shop in checked["retailers"]:
        if len(shop["windows"]) == 1:
            schema.put_windows(shop, shop["windows"])
    for hub in checked["hubs"]:
        hub["safety_stocks"] = hub["safety_stocks"] or None
        hub |= dict.fromkeys(unfit_safety_fields(hub))
    if not any((checked["settings"]["breaks"] or {}).values()):
        checked["settings"]["breaks"] = None


def check_splits(problem: Problem) -> None:
    """Refuse a day whose oversize orders would become an absurd number of visits."""
    if not problem.settings.split_oversize:
        return
    wholes = map(problem.whole_visit, problem.all_orders)
    split = [(n, whole) for whole in wholes if (n := part_count(whole, problem.trucks)) > 1]
    if (total := sum(count for count, _ in split)) > MAX_SPLIT_VISITS:
        count, whole = max(split, key=lambda pair: pair[0])
        able = (truck for truck in problem.trucks if truck.count and truck.suits(whole))
        largest, order = max(able, key=lambda truck: truck.max_load_kg), whole.order
        message = (
            f"split_oversize would make {total:,} visits, and the limit is {MAX_SPLIT_VISITS:,}. "
            f"{'Retailer' if order.id is None else 'The'} {order.name} alone needs {count:,} for "
            f"its {whole.load_text}, as the largest truck holds {largest.size_text}. "
            "Are all quantities in tonnes?"
        )
        raise InputError(Fault(message, field="split_oversize"))


def site_ids(document: Mapping[str, Any]) -> list[str] | None:
    """The ids in the order of the matrices' rows, even of a document with other faults."""
    hubs, retailers = document.get("hubs"), document.get("retailers")
    if not (isinstance(hubs, list) and isinstance(retailers, list)):
        return None
    return [_text(site, "id") or "?" for site in (*hubs, *retailers)]


def _text(item: object, field: str) -> str | None:
    value = item.get(field) if isinstance(item, dict) else None
    return value if isinstance(value, str) and value.strip() else None


class _Reader:
    """Gathers faults. Checks across items look at the raw document, so no fault hides another."""

    def __init__(self, document: Json, origins: Mapping[str, Origin], wording: Wording) -> None:
        self.document, self.origins, self.wording = document, origins, wording
        self.faults: list[Fault] = []
        self.items: dict[str, list[Any]] = {
            part: document[part] if isinstance(document.get(part), list) else [] for part in _LISTS
        }

    def refuse(
        self,
        part: str,
        index: int | None,
        field: str | None,
        text: str,
        code: FaultCode | None = None,
    ) -> None:
        text += "" if text.endswith((".", "?")) else "."
        if code and code in self.wording:
            text = self.wording[code].format(text)
        if origin := self.origins.get(part):
            if not origin.refused(index or 0, field):
                self.faults.append(origin.fault(index or 0, field, text))
        elif index is None:
            self.faults.append(Fault(f"{part.capitalize()}: {text}", None, field))
        else:
            name, row = _text(self.items[part][index], "id"), index + 1
            place = f"{part[:-1].capitalize()} {bare(name) if name else f'number {row}'}"
            self.faults.append(Fault(f"{place}: {text}", row, field))

    def validate(
        self, model: type[Model], item: object, part: str, index: int | None = None
    ) -> Model | None:
        try:
            return model.model_validate(item)
        except ValidationError as invalid:
            for error in invalid.errors(include_url=False):
                field = bare(str(error["loc"][0])) if error["loc"] else None
                inner = error["loc"][1:] if field == "breaks" else ()
                if inner and error["type"] == "extra_forbidden":
                    text = f"in breaks, {_unknown_field(bare(str(inner[0])), BreaksDocument)}"
                elif inner:
                    text = f"breaks.{inner[0]} {cause(error)}"
                elif error["type"] == "extra_forbidden":
                    text = _unknown_field(field or "", model)
                elif field == "lat" and isinstance(item, dict) and _swapped(item):
                    text = (
                        f"lat is {item['lat']:g}, but a latitude lies between -90 and 90. "
                        "It looks as if lat and lon are swapped"
                    )
                else:
                    text = f"{field or 'it'} {cause(error)}"
                self.refuse(part, index, field, text)
                if field == "lat" and part in self.origins and _swapped(item):
                    # Putting one cell right would hide the other, which is wrong but in range.
                    self.refuse(part, index, "lon", "lon seems to hold the latitude")
            return None

    def top(self) -> schema.ProblemDocument | None:
        """The top level alone: its parts are checked item by item, and its matrices by NumPy."""
        top_level: Json = {
            key: [] if key in _LISTS and isinstance(value, list) else value
            for key, value in self.document.items()
            if key not in ("settings", "roads", *MATRICES)
        }
        if top_level.get("hubs") == [] and not self.items["hubs"]:
            self.refuse("problem", None, "hubs", "hubs is empty, but routes need a hub to start at")
        if (size := len(self.items["hubs"]) + len(self.items["retailers"])) > schema.MAX_SITES:
            raise InputError(f"There are {size:,} sites, and the limit is {schema.MAX_SITES:,}.")
        for part, most in (("orders", schema.MAX_ORDERS), ("lanes", schema.MAX_LANES)):
            if (size := len(self.items[part])) > most:
                raise InputError(f"There are {size:,} {part}, and the limit is {most:,}.")
        return self.validate(schema.ProblemDocument, top_level, "problem")

    def part(self, model: type[Model], part: str) -> list[Json]:
        found = (self.validate(model, item, part, at) for at, item in enumerate(self.items[part]))
        return [item.model_dump(by_alias=True) for item in found if item is not None]

    def entries(self, *parts: str) -> Iterator[tuple[str, int, Json]]:
        for part in parts:
            for index, item in enumerate(self.items[part]):
                if isinstance(item, dict):
                    yield part, index, item

    def check_ids(self, *parts: str, within: str | None = None) -> None:
        first: dict[object, tuple[str, int]] = {}
        for part, index, item in self.entries(*parts):
            name = _text(item, "id")
            key = name, within and _text(item, within)
            if name and first.setdefault(key, (part, index)) != (part, index):
                other, at = first[key]
                origin = self.origins.get(other)
                where = f"in row {origin.row(at)}" if origin else f"number {at + 1}"
                text = f"the id {bare(name)} is used twice; {other[:-1]} {where} has it too"
                self.refuse(part, index, "id", text, "duplicate_id")

    def ids(self, part: str) -> dict[str, None]:
        return {name: None for item in self.items[part] if (name := _text(item, "id"))}

    def check_order_sites(self) -> None:
        hubs, shops = self.ids("hubs"), self.ids("retailers")
        for part, index, order in self.entries("orders"):
            if (site := _text(order, "site")) and site not in shops:
                kind = "a hub, not a retailer" if site in hubs else "not a retailer"
                self.refuse(part, index, "site", f"site {shown(site)} is {kind}")

    def check_products(self) -> None:
        known = self.ids("products")
        named = [
            (part, index, "product", _text(item, "product"))
            for part, index, item in self.entries("retailers", "orders")
        ]
        for part, index, hub in self.entries("hubs"):
            for field in ("stocks", "safety_stocks"):
                if isinstance(hub.get(field), dict):
                    named += [(part, index, field, str(product)) for product in hub[field]]
            if isinstance(hub.get("stocks"), dict) and hub.get("stock") is not None:
                self.refuse(part, index, "stocks", "it has both stock and stocks. Give one")
        hint = f"The products are {listed([bare(name) for name in known])}"
        for part, index, field, product in named:
            if product and product not in known:
                text = (
                    f"{shown(product)} is not a product. {hint if known else 'Add it to products'}"
                )
                self.refuse(part, index, field, text)

    def check_capacities(self) -> None:
        for part, index, truck in self.entries("trucks"):
            if truck.get("capacity") is not None:
                continue
            if not truck.get("limits"):
                self.refuse(part, index, "capacity", "capacity is missing")
            elif truck.get("fuel_l_per_km_full") is not None:
                text = "capacity is missing. It is the load at which fuel_l_per_km_full holds"
                self.refuse(part, index, "capacity", text)

    def check_registrations(self) -> None:
        seen: set[str] = set()
        for part, index, truck in self.entries("trucks"):
            if not isinstance(plates := truck.get("registrations"), list):
                continue
            if isinstance(count := truck.get("count", 1), int | float) and 0 <= count < len(plates):
                text = f"it has more registrations ({len(plates)}) than trucks ({count:g})"
                self.refuse(part, index, "registrations", text)
            for plate in (each for each in plates if isinstance(each, str)):
                if plate in seen:
                    text = f"the registration {bare(plate)} is used twice"
                    self.refuse(part, index, "registrations", text)
                seen.add(plate)

    def check_coordinates(self) -> None:
        has_matrix = self.document.get("distances_km") is not None
        for part, index, site in self.entries("hubs", "retailers"):
            missing = [axis for axis in ("lat", "lon") if site.get(axis) is None]
            if len(missing) == 1:
                self.refuse(part, index, missing[0], f"{missing[0]} is missing")
            elif missing and not has_matrix:
                text = "lat and lon are missing. They are needed unless distances_km is given"
                self.refuse(part, index, "lat", text)

    def check_truck_hubs(self) -> None:
        hubs = self.ids("hubs")
        for part, index, truck in self.entries("trucks"):
            for field in ("start_hub", "end_hub"):
                if hubs and (hub := _text(truck, field)) and hub not in hubs:
                    known = listed([bare(name) for name in hubs])
                    text = f"{field} {shown(hub)} is not a hub. The hubs are {known}"
                    self.refuse(part, index, field, text)

    def check_drivers_day(self) -> None:
        settings = self.document.get("settings")
        settings = settings if isinstance(settings, dict) else {}
        for field, text in break_faults(settings):
            self.refuse("settings", None, field, text)
        for part, index, truck in self.entries("trucks"):
            for field, text in truck_faults(truck, settings):
                self.refuse(part, index, field, text)
        for part, index, shop in self.entries("retailers"):
            if shop.get("windows") and shop.get("window") is not None:
                self.refuse(part, index, "windows", "it has both window and windows. Give one")

    def check_week_fields(self) -> None:
        hubs = {name: hub for hub in self.items["hubs"] if (name := _text(hub, "id"))}
        for part, index, hub in self.entries("hubs"):
            for field, text in safety_stock_faults(hub):
                self.refuse(part, index, field, text)
        for part, index, lane in self.entries("lanes"):
            for field, text in lane_faults(lane, hubs) if hubs else ():
                self.refuse(part, index, field, text)

    def check_distance_source(self, settings: schema.SettingsDocument | None) -> None:
        by_road = settings and settings.distances == "osrm"
        size = len(self.items["hubs"]) + len(self.items["retailers"])
        if by_road and self.document.get("distances_km") is None and size > MOST_ROAD_SITES:
            text = (
                f'distances is "osrm", which serves at most {MOST_ROAD_SITES:,} sites, and there '
                f'are {size:,}. Split the network, or set distances to "estimated"'
            )
            self.refuse("settings", None, "distances", text)

    def matrix(self, name: str, matrix_sites: Sequence[str] | None) -> Matrix | None:
        ids = site_ids(self.document)
        if self.document.get(name) is None or ids is None:
            return None
        try:
            matrix = matrix_from_json(name, self.document[name], matrix_sites or ids)
        except InputError as error:
            self.faults += error.faults
            return None
        if not matrix_sites:
            return matrix
        row_of = {site: row for row, site in enumerate(matrix_sites)}
        for part, index, site in self.entries("hubs", "retailers"):
            if (new := _text(site, "id")) and new not in row_of:
                self.refuse(part, index, "id", f"{bare(new)} has no row in {name}", "no_matrix_row")
        rows = np.array([row_of[site] for site in ids if site in row_of], dtype=np.intp)
        return matrix[np.ix_(rows, rows)]


def _unknown_field(field: str, model: type[schema.Document]) -> str:
    known = list(json_fields(model))
    longer = [name for name in known if field.casefold().startswith(name) and len(name) > 2]
    hint = f' Did you mean "{longer[0]}"?' if longer else did_you_mean(field, known)
    return f'"{field}" is not a known field.' + (
        hint or f" The fields are {listed(known, most=len(known))}"
    )


def _swapped(site: Any) -> bool:
    lat, lon = site.get("lat"), site.get("lon")
    if isinstance(lat, int | float) and isinstance(lon, int | float):
        return abs(lon) <= 90 < abs(lat) <= 180
    return False


def problem_to_json(problem: Problem) -> Json:
    return to_json(schema.ProblemDocument, problem)


def roads_to_json(roads: Roads) -> Json:
    return to_json(schema.RoadsDocument, roads)

"""What the words of a heading suggest, when it is not one of the known spellings."""

import difflib
from functools import lru_cache
from typing import NamedTuple

from hubroute.formats.tables.headings import FIELDS, GOODS, spellings
from hubroute.formats.tables.kinds import Kind
from hubroute.formats.tables.units import OTHER_UNITS, is_unit, unit_in
from hubroute.formats.vocabulary import HUB, RETAILER, key, tokens, words

Words = frozenset[str]


def _set(*texts: str) -> Words:
    return frozenset(word for text in texts for word in words(text.replace(" ", ","))) - {""}


class Clue(NamedTuple):
    names: Words  # one of these names the field,
    beside: Words  # and with none but these beside it, leaves no doubt
    hints: Words  # one of these is worth a question


def _clue(names: str, beside: str = "", hints: str = "") -> Clue:
    return Clue(_set(names), _set(beside), _set(hints))


HUB_WORDS = _set(HUB, "lager deposito almacen entrepot")
SHOP_WORDS = _set(RETAILER, "cust stop consignee recipient destination dest shipto account")
_PLACE_WORDS = _set("site location loc node point place")
_TRUCK_WORDS = _set("truck vehicle veh lorry van fleet")
_NOUNS: dict[Kind, Words] = {
    "hubs": HUB_WORDS | _PLACE_WORDS | _set("plant facility"),
    "retailers": SHOP_WORDS | _PLACE_WORDS,
    "forecasts": SHOP_WORDS | HUB_WORDS | _PLACE_WORDS,
    "trucks": _TRUCK_WORDS,
}
_NOISE = _set("the of in per a day daily optional required")
_CODE = "id code no nr num number ref reference key"
_TIME = "time window tw timewindow hour slot"
_AT_A_TIME = f"{_TIME} delivery service visit receiving arrival available at 1"
_PLACED = "gps geo geocode coord coordinate position decimal delivery dropoff address start"
_AMOUNT = "weight wt qty quantity total gross planned expected forecast actual"
_FOREIGN_WEIGHT = "gewicht menge peso poids cantidad quantite quantidade berat waga vikt"
_FOREIGN_TIME = "hora heure zeit uhrzeit zeitfenster ventana horario creneau tijd orario janela"
# In the order in which they are tried.
_CLUES = {
    "lat": _clue("lat latitude latitud latitudine breite breedtegraad enlem", _PLACED, "y ycoord"),
    "lon": _clue(
        "lon lng long longitude longitud longitudine lange laenge lengtegraad boylam",
        _PLACED,
        "x xcoord",
    ),
    "coordinates": _clue("coordinate coord gps latlng latlon latlong geolocation", _PLACED),
    "date": _clue(
        "date", "delivery ship shipping dispatch forecast", "day datum fecha data tanggal dia ds"
    ),
    "window": _clue("window timewindow tw slot hour", f"{_AT_A_TIME} opening", _FOREIGN_TIME),
    "opens": _clue(
        "open opening earliest early ready from start begin after",
        _AT_A_TIME,
        "von ab desde inicio debut apertura ouverture van vanaf dalle",
    ),
    "closes": _clue(
        "close closing latest late due to until till end before deadline",
        f"{_AT_A_TIME} date",
        "bis hasta fin fim ende cierre fermeture tot alle",
    ),
    "service_minutes": _clue(
        "service svc unloading unload dwell handling",
        "time duration delivery visit average avg",
        "duration standzeit entladezeit servicezeit dauer servicio duree duracion descarga",
    ),
    "holding_cost": _clue("holding", "cost rate inventory unit", "storage carrying lagerkosten"),
    "stock": _clue(
        "stock inventory onhand supply",
        f"{_AMOUNT} available current level opening initial",
        "bestand lagerbestand inventario existencias voorraad estoque",
    ),
    "pickup": _clue(
        "pickup return collection collect backhaul",
        f"{_AMOUNT} demand load",
        "returned empties retoure retouren ruckgabe abholung leergut recogida devolucion retour "
        "coleta",
    ),
    "delivery": _clue(
        "delivery deliver delivered demand weight wt",
        f"{_AMOUNT} order drop dropoff shipment load",
        "qty quantity load ordered shipped sales sold tonnage size amount demanda bedarf entrega "
        f"liefermenge lieferung livraison brgew ntgew bruttogewicht {_FOREIGN_WEIGHT}",
    ),
    "cost_per_km": _clue("perkm permile kmcost", "cost rate variable running distance price"),
    "fixed_cost": _clue("fixed", "cost rate charge usage", "fixkosten fijo fixe hire rental"),
    "co2_g_per_km": _clue("co2 emission", "factor rate"),
    "fuel_l_per_km": _clue("consumption", "fuel average avg", "fuel economy verbrauch consumo"),
    "range_km": _clue("range maxdistance maxkm", "max maximum driving", "reichweite autonomia"),
    "capacity": _clue(
        "capacity cap payload maxload maxweight",
        "max maximum weight load carrying",
        "load weight tonnage nutzlast kapazitat capacidad capacite capacidade carga charge "
        f"laadvermogen portata zuladung {_FOREIGN_WEIGHT}",
    ),
    "count": _clue(
        "count numberof noof numvehicles numtrucks fleetsize",
        "available total",
        "available quantity qty anzahl cantidad nombre aantal",
    ),
    "start_hub": _clue("", "", " ".join(HUB_WORDS) + " base garage standort"),
    "id": _clue("id code no nr num number ref key", "", "plate registration reg kennzeichen"),
    "name": _clue("name"),
}
_CLUES["site"] = _CLUES["id"]
_ROW_LABELS = {
    "unit": _clue(
        "unit uom measure einheit gewichtseinheit gewei meins unidad unite unidade eenheid",
        f"{_AMOUNT} capacity base sales order",
    ),
    "figure": _clue(
        "kind type operation action activity direction movement art typ tipo",
        "job stop order task visit service",
    ),
}
_FLAG_WORDS = {"pickup": _CLUES["pickup"].names, "delivery": _set("delivery dropoff")}
_FLAG_MARKS = _set("is has flag yn required needed")
_GOODS = _set(
    "frozen chilled cold cool refrigerated ambient dry fresh produce dairy meat bakery drinks",
    "beverages food bulk hazmat fragile net tare",
)
_TOLD_BY_UNIT = frozenset(("service_minutes", "range_km"))
_NOT_BY_UNIT = _set("per travel drive wait waiting m")
_STOCK_HINTS = _set("capacity qty quantity tonnage", _FOREIGN_WEIGHT)
# A heading with one of these is about something that no field holds.
_ELSEWHERE = _set(
    "zip zipcode postcode postal plz cp phone tel telephone mobile fax email row index line seq",
    "sequence rank priority zone region route territory group class category level tier year",
    "month week weekday age price value revenue turnover vat tax invoice credit discount margin",
    "percent pct rating score height width length elevation altitude radius population staff",
    "employees dock door m2 sqm temperature temp speed tank battery odometer mileage axle tare",
    "kerb curb empty gvw gvwr safety reorder created updated modified timestamp eta sku product",
    "item material frequency days lead skill driver break shift overtime version status flag",
    "eur usd gbp thb baht penalty profit house street seat passenger",
)
_FITS_ANYWAY = {
    "fixed_cost": _set("eur usd gbp thb baht"),
    "cost_per_km": _set("eur usd gbp thb baht price"),
    "holding_cost": _set("eur usd gbp thb baht"),
    "stock": _set("level"),
}
_IS_CODE = _set(_CODE, "type")
_IS_TIME = _set(_TIME, _FOREIGN_TIME, "date duration minute")
_IS_COST = _set("cost rate fee")
# What a planner would expect a plan to keep to.
_LIMITS = _set(
    "priority skill requirement temperature chilled frozen hazmat adr access restriction speed",
    "shift break overtime maxstops stops height open opening close closing earliest latest ready",
    "due window tw timewindow hour time duration from until weekday days frequency dock vehicle",
    "loading fixed available",
) | frozenset(OTHER_UNITS)
_KNOWN = _ELSEWHERE.union(
    {"is", "has"},
    _NOISE,
    _IS_COST,
    _LIMITS,
    *_NOUNS.values(),
    *(part for c in _CLUES.values() for part in c),
)


class Guess(NamedTuple):
    field: str
    sure: bool


@lru_cache(maxsize=4096)
def heading_words(heading: str) -> tuple[str, ...]:
    """With "pick up" joined, "servicetime" split, and "demands" made singular."""
    found: list[str] = []
    for word in tokens(heading):
        if found and found[-1] + word in _KNOWN:
            found[-1] += word
        elif word.endswith("s") and word[:-1] in _KNOWN and word not in _ELSEWHERE:
            found.append(word[:-1])
        else:
            cuts = () if word in _KNOWN else range(2, len(word) - 1)
            halves = ([word[:cut], word[cut:]] for cut in cuts)
            found += next((two for two in halves if _KNOWN.issuperset(two)), [word])
    return tuple(found)


def guesses(kind: Kind, heading: str) -> list[Guess]:
    """The fields that the words point to, the surest first. The cells have yet to agree."""
    said = set(heading_words(heading))
    plain = {word for word in said if not is_unit(word) or word in ("no", *OTHER_UNITS)}
    plain -= _NOISE | _NOUNS.get(kind, frozenset()) | {"100"}
    found = []
    guessable = {name for name, spec in FIELDS[kind].items() if not spec.extra}
    for name, clue in _CLUES.items():
        if name in guessable and not _is_ruled_out(kind, name, said):
            hints = clue.hints | (_STOCK_HINTS if (kind, name) == ("hubs", "stock") else set())
            if said & (clue.names | hints):
                sure = bool(said & clue.names) and plain <= clue.names | clue.beside
                found.append(Guess(name, sure))
    # A foreign word before a unit: few fields of a table are in minutes, or in km.
    if not (found or said & _NOT_BY_UNIT) and not any(word in _KNOWN for word in plain):
        for name in _TOLD_BY_UNIT & guessable:
            if plain and unit_in(heading, FIELDS[kind][name].measure):
                found.append(Guess(name, False))
    if kind == "trucks" and not found and is_unit(heading) and unit_in(heading, "fuel"):
        found.append(Guess("fuel_l_per_km", False))
    return sorted(found, key=lambda guess: not guess.sure)


def _is_ruled_out(kind: Kind, name: str, said: set[str]) -> bool:
    measure = FIELDS[kind][name].measure
    if said & _ELSEWHERE - _FITS_ANYWAY.get(name, frozenset()):
        return True
    if kind == "retailers" and said & (_TRUCK_WORDS - {"van"} | HUB_WORDS):
        return True
    if measure == "weight" or name == "count":
        return bool(said & (_IS_CODE | _IS_TIME | _IS_COST | {"fuel", "from", "min"}))
    if name in ("fuel_l_per_km", "service_minutes"):
        return bool(said & (_IS_CODE | _IS_COST | {"capacity"}))
    if name == "cost_per_km":
        return bool(said & {"fuel", "co2", "emission", "consumption", "l", "g"})
    return measure in ("clock", "period", "degrees") and bool(said & (_IS_CODE | _IS_COST))


def is_about_time(heading: str) -> bool:
    said = set(heading_words(heading))
    return bool(said & (_IS_TIME | _set("open opening close closing earliest latest min sec")))


def is_about_something_else(kind: Kind, heading: str) -> bool:
    """Whether the words show that the column is no weight of goods."""
    said = set(heading_words(heading))
    others = _ELSEWHERE | _IS_CODE | _IS_TIME | _IS_COST | _set("total distance km x y")
    if kind == "hubs":
        others |= _set("delivery demand order return pickup throughput")
    return bool(said & others - ({"total"} if len(said) > 1 else set())) or (
        kind != "trucks" and bool(said & _TRUCK_WORDS)
    )


def labels_rows(name: str, heading: str) -> bool:
    """Whether the heading suits a column of each row's `unit`, or of its `figure`."""
    said, clue = set(heading_words(heading)), _ROW_LABELS[name]
    if name == "figure" and said - {"is"} in ({"pickup"}, {"delivery"}):
        return "is" in said  # a bare "Pickup" may mean that there is one as well
    return bool(said & clue.names) and said - _NOISE <= clue.names | clue.beside


def flagged_figure(heading: str) -> str | None:
    """The figure that a yes under this heading would stand for."""
    said = set(heading_words(heading))
    said -= _FLAG_MARKS | _NOISE | _ROW_LABELS["figure"].beside | {"only", "y", "n", "yes", "no"}
    return next((name for name, names in _FLAG_WORDS.items() if said and said <= names), None)


def is_worded_as_flag(heading: str) -> bool:
    return "?" in heading or not _FLAG_MARKS.isdisjoint(heading_words(heading))


def names_goods(heading: str) -> bool:
    return not _GOODS.isdisjoint(heading_words(heading))


def is_never_a_field(heading: str) -> bool:
    return not _ELSEWHERE.isdisjoint(heading_words(heading))


def names_the_site(kind: Kind, heading: str) -> bool:
    return not _NOUNS.get(kind, frozenset()).isdisjoint(heading_words(heading))


def looks_like_a_limit(heading: str) -> bool:
    said = set(heading_words(heading))
    return bool(said & _LIMITS) and not said & _set("created updated modified id name type no")


def misspelt(kind: Kind, heading: str) -> str | None:
    """The field whose known heading this nearly is."""
    if all(word in _KNOWN for word in heading_words(heading)):
        return None
    near = difflib.get_close_matches(key(heading[:100]), spellings(kind), n=1, cutoff=0.82)
    field = spellings(kind)[near[0]] if near else None
    return None if kind == "forecasts" and field in GOODS else field


def has_known_heading(kind: Kind, heading: str, name: str) -> bool:
    """Whether a known heading of this field is a part of this one."""
    whole = key(heading[:100])
    return any(s in whole for s, field in spellings(kind).items() if field == name and len(s) > 3)

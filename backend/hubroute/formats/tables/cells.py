"""One cell that is no quantity, as a document's value. A bad cell raises ValueError."""

from hubroute.formats.break_rules import read_rule
from hubroute.formats.measures import Measure
from hubroute.formats.schema import FORECAST_FIGURES
from hubroute.formats.tables import dates, named_cells, numbers
from hubroute.formats.tables.grid import Cell, cell_text
from hubroute.formats.tables.headings import meaning
from hubroute.formats.tables.named_cells import NO_VALUE as NO_VALUE
from hubroute.formats.vocabulary import key, words
from hubroute.formats.weekdays import read_weekdays

POINT_AXES = {"coordinates": ("lat", "lon"), "lon_lat": ("lon", "lat")}
_FIGURE_CODES = dict.fromkeys(
    words("d, del, dlv, dropoff, unload, linehaul, lieferung, entrega, livraison"), "delivery"
) | dict.fromkeys(
    words("p, pu, c, r, pick, col, ret, abholung, retoure, recogida, collecte"), "pickup"
)
_FLAGS = {"true": True, "yes": True, "1": True, "false": False, "no": False, "0": False}
_FLAGS |= {"y": True, "n": False, "x": True, "ใช่": True, "ไม่ใช่": False}


def figure_named(text: str, flagged: str | None = None) -> str | None:
    """The figure that a row's "Pickup", or "P", says that its quantity is.

    `flagged` is the figure that a yes stands for, under a heading such as "is_pickup".
    """
    if flagged and (is_so := yes_or_no(text)) is not None:
        return "pickup" if is_so == (flagged == "pickup") else "delivery"
    found = meaning("forecasts", text)
    if found and not found.unit and found.field in FORECAST_FIGURES:
        return found.field
    return _FIGURE_CODES.get(key(text))


def yes_or_no(cell: Cell) -> bool | None:
    return _FLAGS.get(cell_text(cell).casefold())


def cell_value(name: str, measure: Measure, cell: Cell) -> object:
    match measure:
        case "degrees":
            return numbers.degrees(cell, name)
        case "point":
            return numbers.point(cell, POINT_AXES[name])
        case "clock":
            return dates.clock(cell)
        case "period":
            return dates.period(cell)
        case "periods":
            return dates.periods(cell)
        case "weekdays":
            return read_weekdays(cell_text(cell))
        case "breaks":
            return read_rule(cell_text(cell))
        case "names" | "labels":
            return named_cells.names(cell)
        case "amounts" | "weights":
            return named_cells.amounts(cell, measure, mark=named_cells.plain_mark(cell))
        case "choice":
            return cell_text(cell).casefold()
        case "switch":  # other text is left for the document's check to refuse
            return _FLAGS.get(cell_text(cell).casefold(), cell_text(cell))
    return cell_text(cell)

"""One cell that is no quantity, as a document's value. A bad cell raises ValueError."""

from hubroute.formats.measures import Measure
from hubroute.formats.tables import dates, numbers
from hubroute.formats.tables.grid import Cell, cell_text

POINT_AXES = {"coordinates": ("lat", "lon"), "lon_lat": ("lon", "lat")}
_SWITCH = {"true": True, "yes": True, "1": True, "false": False, "no": False, "0": False}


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
        case "choice":
            return cell_text(cell).casefold()
        case "switch":  # other text is left for the document's check to refuse
            return _SWITCH.get(cell_text(cell).casefold(), cell_text(cell))
    return cell_text(cell)

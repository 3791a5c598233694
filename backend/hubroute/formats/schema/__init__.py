"""Each field of a problem, declared once.

JSON, tables, forms, the workbook and stored documents all read these declarations. Checks that
span fields are in `formats/problem.py`.
"""

from hubroute.formats.schema.declaration import (
    DaySpec,
    Declared,
    Document,
    Spec,
    WeekSpec,
    bounds_of,
)
from hubroute.formats.schema.drivers import DriverDocument
from hubroute.formats.schema.lanes import LaneDocument
from hubroute.formats.schema.orders import OrderDocument
from hubroute.formats.schema.problem import (
    FIELDS,
    FORECAST_FIGURES,
    LIST_MODELS,
    LISTS,
    MAX_FORECAST_T,
    OPTIONAL_LISTS,
    PART_MODELS,
    PARTS,
    FigureName,
    ListName,
    Part,
    ProblemDocument,
    RoadsDocument,
    Section,
    put_windows,
    shown_fields,
    shown_value,
)
from hubroute.formats.schema.products import ProductDocument
from hubroute.formats.schema.settings import SettingsDocument
from hubroute.formats.schema.sites import HubDocument, RetailerDocument
from hubroute.formats.schema.trucks import TruckDocument
from hubroute.formats.schema.values import (
    MAX_FIGURE,
    MAX_ID_LENGTH,
    MAX_LANES,
    MAX_ORDER_T,
    MAX_ORDERS,
    MAX_SITES,
    Id,
    OrderTonnes,
    Stock,
    clock_minutes,
)

__all__ = [
    "FIELDS",
    "FORECAST_FIGURES",
    "LISTS",
    "LIST_MODELS",
    "MAX_FIGURE",
    "MAX_FORECAST_T",
    "MAX_ID_LENGTH",
    "MAX_LANES",
    "MAX_ORDERS",
    "MAX_ORDER_T",
    "MAX_SITES",
    "OPTIONAL_LISTS",
    "PARTS",
    "PART_MODELS",
    "DaySpec",
    "Declared",
    "Document",
    "DriverDocument",
    "FigureName",
    "HubDocument",
    "Id",
    "LaneDocument",
    "ListName",
    "OrderDocument",
    "OrderTonnes",
    "Part",
    "ProblemDocument",
    "ProductDocument",
    "RetailerDocument",
    "RoadsDocument",
    "Section",
    "SettingsDocument",
    "Spec",
    "Stock",
    "TruckDocument",
    "WeekSpec",
    "bounds_of",
    "clock_minutes",
    "put_windows",
    "shown_fields",
    "shown_value",
]

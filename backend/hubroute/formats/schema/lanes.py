"""The fields of a lane."""

from typing import Annotated

from pydantic import Field

from hubroute.domain.cutoff import WEEKDAYS
from hubroute.domain.lanes import Lane
from hubroute.formats.schema.declaration import Document, Spec
from hubroute.formats.schema.values import AtLeastOne, Capacity, Count, Figure, Id, Weekdays
from hubroute.formats.vocabulary import HUB, compounds


class LaneDocument(Document):
    """Carriage that is bought between two hubs. Only a week uses it."""

    domain = Lane
    sparse = True

    id: Annotated[
        Id,
        Spec(
            "Id",
            "text",
            words=f"code, name, รหัส, เส้นทาง, รหัสเส้นทาง, {compounds('lane', 'id, code, no, name,')}",
            help="As transfers name it. It cannot be changed later.",
        ),
    ]
    origin: Annotated[
        Id,
        Field(alias="from", description="A hub with no limit, or whose stock is kept like to's."),
        Spec(
            "From",
            "text",
            words=f"origin, source, จาก, ต้นทาง, {compounds('from, origin', HUB)}",
            suggests="hub",
            attribute="origin",
        ),
    ]
    to: Annotated[
        Id,
        Field(description="A hub with a stock."),
        Spec(
            "To",
            "text",
            words=f"destination, ถึง, ไป, ปลายทาง, {compounds('to, destination', HUB)}",
            suggests="hub",
            attribute="destination",
        ),
    ]
    mode: Annotated[
        Id | None,
        Field(description="A label, such as rail."),
        Spec(
            "Mode",
            "text",
            words="transport mode, mode of transport, transport, รูปแบบ, รูปแบบการขนส่ง",
            help="Such as road or rail.",
            suggests="mode",
        ),
    ] = None
    days: Annotated[
        AtLeastOne,
        Field(description="Mornings until its goods can be loaded."),
        Spec(
            "Days in transit",
            "days",
            words="transit days, transit time days, lead time, lead time days, lead days, จำนวนวัน",
            help="With 1, goods can be loaded the next morning.",
            list_heading="Days",
            blank="1",
        ),
    ] = 1
    weekdays: Annotated[
        Weekdays,
        Field(description="The days on which it leaves."),
        Spec(
            "Leaves on",
            "weekdays",
            words="weekday, days of week, days of the week, departure days, runs on, schedule, "
            "วันที่ออก, วันออก, วันเดินรถ",
            list_heading="Leaves",
            blank="daily",
        ),
    ] = list(WEEKDAYS)
    capacity: Annotated[
        Capacity | None,
        Field(description="Tonnes in one departure; null is no limit."),
        Spec(
            "Capacity",
            "weight",
            words="capacity per departure, tonnes per departure, payload, max load, "
            "ความจุ, น้ำหนักบรรทุก",
            help="Of one departure. Blank is no limit.",
            list_heading="Capacity (t)",
            blank="no limit",
        ),
    ] = None
    departures: Annotated[
        Count | None,
        Field(description="The most in a day; null is no limit."),
        Spec(
            "Departures a day",
            "number",
            words="departures per day, max departures, trips per day, เที่ยวต่อวัน, จำนวนเที่ยว",
            help="The most. Blank is no limit.",
            blank="no limit",
        ),
    ] = None
    cost_per_departure: Annotated[
        Figure,
        Spec(
            "Cost per departure",
            "money",
            words="cost per trip, price per departure, departure cost, fixed cost, ค่าเที่ยว",
            list_heading="Cost",
        ),
    ] = 0.0
    cost_per_tonne: Annotated[
        Figure,
        Spec(
            "Cost by weight",
            "money_per_t",
            words=f"{compounds('cost, price, rate', 'per tonne, per ton, per t')}, ค่าขนส่งต่อตัน",
        ),
    ] = 0.0
    co2_kg_per_departure: Annotated[
        Figure,
        Spec("CO₂ per departure (kg)", "number", words="kg co2 per departure, co2 kg per trip"),
    ] = 0.0
    co2_kg_per_tonne: Annotated[
        Figure,
        Spec(
            "CO₂ per tonne (kg)", "number", words="kg co2 per tonne, co2 kg per ton, co2 kg per t"
        ),
    ] = 0.0

"""The fields of a type of truck."""

from typing import Annotated

from pydantic import Field

from hubroute.domain.problem import Truck
from hubroute.formats.schema.breaks import BreaksDocument
from hubroute.formats.schema.declaration import Document, Spec
from hubroute.formats.schema.values import (
    Capacity,
    Count,
    Figure,
    Id,
    Period,
    Positive,
    Skills,
    UnitAmounts,
)
from hubroute.formats.vocabulary import HUB, TRUCK, compounds


class TruckDocument(Document):
    """A type of truck, or with count 1 a single truck."""

    domain = Truck
    sparse = True

    id: Annotated[
        Id,
        Spec(
            "Id",
            "text",
            words=f"code, plate, รหัส, รหัสรถ, ทะเบียน, {compounds(TRUCK, 'id, code,')}",
            help="A type of truck, or a single one.",
        ),
    ]
    capacity: Annotated[
        Capacity | None,
        Field(description="Tonnes. It may be left out where there are limits."),
        Spec(
            "Capacity",
            "weight",
            words="payload, max load, ความจุ, น้ำหนักบรรทุก",
            list_heading="Capacity (t)",
            blank="no limit",
        ),
    ] = None
    count: Annotated[
        Count,
        Field(description="How many there are."),
        Spec(
            "Count",
            "number",
            words="number, quantity, qty, trucks, vehicles, number of trucks, available, "
            "จำนวน, จำนวนรถ, จำนวนคัน",
            help="How many there are.",
            list_heading="Count",
            always_written=True,
        ),
    ] = 1
    start_hub: Annotated[
        Id | None,
        Field(description="Where they stand; null is any hub."),
        Spec(
            "Start hub",
            "text",
            words=f"start, home hub, base, start depot, {HUB}",
            form_label="Starts at",
            suggests="hub",
            list_heading="Starts at",
            blank="any hub",
        ),
    ] = None
    fixed_cost: Annotated[
        Figure,
        Field(description="Money for each truck used."),
        Spec(
            "Fixed cost",
            "money",
            words="fixed, day rate, ต้นทุนคงที่, ค่าใช้จ่ายคงที่",
            help="For each truck that is used.",
        ),
    ] = 0.0
    range_km: Annotated[
        Positive | None,
        Field(description="The longest route; null is no limit."),
        Spec("Range", "distance", words="max distance, ระยะทางสูงสุด", help="Blank is no limit."),
    ] = None
    co2_g_per_km: Annotated[
        Figure | None,
        Field(description="Replaces the CO2 worked out from fuel."),
        Spec(
            "CO₂",
            "co2",
            words="emissions",
            help="Blank is worked out from fuel.",
            after="fuel_l_per_km",
        ),
    ] = None
    cost_per_km: Annotated[
        Figure | None,
        Field(description="Replaces the settings' rate."),
        Spec(
            "Cost per km",
            "money_per_km",
            words="rate per km, km cost, ต้นทุนต่อกม",
            help="Blank is the network's rate.",
        ),
    ] = None
    fuel_l_per_km: Annotated[
        Figure | None,
        Field(description="Replaces the settings' rate."),
        Spec(
            "Fuel",
            "fuel",
            words="fuel use, fuel consumption, consumption",
            help="Blank is the network's rate.",
        ),
    ] = None
    limits: Annotated[
        UnitAmounts,
        Field(description="By unit. A unit that is not named has no limit."),
        Spec(
            "Limits",
            "amounts",
            words="other limits",
            each="Limit",
            extra=True,
            help="The most that it holds. With one of these, the capacity may be blank.",
            form_label="Limits in other units",
            after="count",
        ),
    ] = {}
    skills: Annotated[
        Skills,
        Field(description="What it can do, such as reefer."),
        Spec(
            "Skills",
            "names",
            words="skill, capabilities, equipment, features",
            extra=True,
            help="What products or retailers may need of a truck.",
            list_heading="Skills",
        ),
    ] = []
    fuel_l_per_km_full: Annotated[
        Figure | None,
        Field(description="Litres per km at capacity. With it, fuel_l_per_km is when empty."),
        Spec(
            "Fuel when full",
            "fuel",
            words="fuel full, fuel loaded, fuel laden, full load fuel",
            extra=True,
            help="With it, Fuel is the empty truck's, and CO₂ follows the load.",
            after="fuel_l_per_km",
        ),
    ] = None
    max_trips: Annotated[Count, Field(ge=1)] = 1
    end_hub: Id | None = None
    shift: Period | None = None
    fixed_start: bool = False
    duty_hours: Positive | None = None
    cost_per_hour: Figure = 0.0
    overtime_after_hours: Figure | None = None
    overtime_cost_per_hour: Figure | None = None
    breaks: BreaksDocument | None = None
    registrations: list[Id] = []

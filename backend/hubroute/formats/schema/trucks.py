"""The fields of a type of truck."""

from typing import Annotated

from pydantic import Field

from hubroute.domain.problem import Truck
from hubroute.formats.schema.breaks import BreaksDocument
from hubroute.formats.schema.declaration import DaySpec, Document, Spec
from hubroute.formats.schema.values import (
    AtLeastOne,
    Capacity,
    Count,
    Figure,
    Id,
    Period,
    Positive,
    Registrations,
    Skills,
    UnitAmounts,
)
from hubroute.formats.vocabulary import HUB, TRUCK, compounds

_PER_HOUR = compounds(", eur, thb, usd, gbp, บาท", "/h, /hr, /hour, /ชม")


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
        Field(description="Where its first route starts; null is any hub."),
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
        Field(description="The most km in a truck's day; null is no limit."),
        Spec(
            "Range",
            "distance",
            words="max distance, ระยะทางสูงสุด",
            help="In a day, over all its trips. Blank is no limit.",
        ),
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
    max_trips: Annotated[
        AtLeastOne,
        Field(description="The most routes that one truck drives in a day."),
        DaySpec(
            "Trips per day",
            "number",
            words="trips, maximum trips, max trips per day, max routes, routes per day, "
            "จำนวนเที่ยว, เที่ยวต่อวัน, จำนวนเที่ยวต่อวัน",
            help="At most. It reloads where the last one ended.",
            list_heading="Trips",
        ),
    ] = 1
    end_hub: Annotated[
        Id | None,
        Field(description="Where its last route ends; null is any hub."),
        DaySpec(
            "End hub",
            "text",
            words=f"ends at, returns to, {compounds('end, return, finish', HUB)}, คลังปลายทาง",
            help="After its last trip.",
            form_label="Ends at",
            suggests="hub",
            list_heading="Ends at",
            blank="any hub",
        ),
    ] = None
    shift: Annotated[
        Period | None,
        Field(description="Its duty lies inside it, and inside the settings' day."),
        DaySpec(
            "Shift",
            "period",
            words="shift time, shift times, shift window, driver shift, working hours, "
            "กะ, เวลาทำงาน",
            help="Such as 06:00-15:00. Blank is the working day.",
            list_heading="Shift",
            blank="the working day",
        ),
    ] = None
    fixed_start: Annotated[
        bool,
        Field(description="Duty and wage run from the shift's start, whenever loading begins."),
        DaySpec(
            "Fixed start",
            "switch",
            words="fixed shift start, paid from shift start, เวลาเริ่มคงที่",
            form_label="Duty and pay begin",
            menu=(("no", "With the first loading"), ("yes", "At the shift's start")),
        ),
    ] = False
    duty_hours: Annotated[
        Positive | None,
        Field(description="The most time from the start of duty to the end of the last route."),
        DaySpec(
            "Most time on duty",
            "hours",
            words="duty, max duty, duty time, max duty time, duty limit, max shift, shift length, "
            "max shift length, max working time, max working hours, max hours, ชั่วโมงทำงานสูงสุด",
            help="With waiting and breaks. Blank is no limit.",
            blank="no limit",
        ),
    ] = None
    cost_per_hour: Annotated[
        Figure,
        Field(description="Money for each hour on duty, with waiting and breaks."),
        DaySpec(
            "Wage per hour",
            "money_per_h",
            words="hourly wage, hourly rate, hourly cost, rate per hour, pay per hour, "
            "driver cost per hour, ค่าแรงต่อชั่วโมง, ค่าจ้างต่อชั่วโมง, "
            + compounds("wage, cost, rate, pay, driver cost, driver wage, ค่าแรง, ค่าจ้าง", _PER_HOUR),
            help="For all time on duty.",
            list_heading="Wage per hour",
        ),
    ] = 0.0
    overtime_after_hours: Annotated[
        Figure | None,
        Field(description="Hours on duty after which overtime_cost_per_hour is paid."),
        DaySpec(
            "Overtime after",
            "hours",
            words="ot after, overtime from, overtime threshold, normal hours, regular hours, "
            "ชั่วโมงทำงานปกติ",
            help="Blank is no overtime.",
        ),
    ] = None
    overtime_cost_per_hour: Annotated[
        Figure | None,
        Field(description="Replaces cost_per_hour beyond overtime_after_hours."),
        DaySpec(
            "Overtime wage per hour",
            "money_per_h",
            words="overtime rate, overtime wage, overtime per hour, ot rate, ot per hour, "
            "overtime rate per hour, ค่าล่วงเวลาต่อชั่วโมง, ค่าโอทีต่อชั่วโมง",
            help="In place of the wage, not on top of it.",
        ),
    ] = None
    breaks: Annotated[
        BreaksDocument | None,
        Field(description="Replaces the settings' rule; {} is no breaks."),
        DaySpec(
            "Breaks",
            "breaks",
            words="break rule, เวลาพัก",
            help="Blank is the network's rule.",
            list_heading="Breaks",
            blank="the network's rule",
        ),
    ] = None
    registrations: Annotated[
        Registrations,
        Field(description="Of its trucks: at most count, and each unique in the network."),
        DaySpec(
            "Registrations",
            "labels",
            words="registration, registration numbers, plates, number plates, licence plates, "
            "license plates, ทะเบียนรถ",
            help="With commas between. They can be given to a day's vehicles.",
        ),
    ] = []
    wtw_co2e_g_per_km: Annotated[
        Figure | None,
        Field(description="Grams of CO2e from making and using its energy, for the report."),
        Spec(
            "Well-to-wheel CO₂e",
            "co2",
            words="wtw, wtw co2e, well to wheel",
            extra=True,
            help="For the report. Blank is its own CO₂, or else worked out from fuel.",
            after="co2_g_per_km",
        ),
    ] = None

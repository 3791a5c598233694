"""The fields of hubs and retailers."""

from typing import Annotated

from pydantic import Field

from hubroute.domain.problem import Hub, Retailer
from hubroute.formats.schema.declaration import DaySpec, Document, Spec, WeekSpec
from hubroute.formats.schema.values import (
    AtLeastOne,
    Figure,
    Id,
    OrderTonnes,
    Period,
    Periods,
    Priority,
    Skills,
    Stock,
    Stocks,
    Text,
    UnitAmounts,
)
from hubroute.formats.vocabulary import NEEDS, SITE, compounds

_CODE = "id, code, no, nr, number, ref"
_NO_FORECAST = "Stands in on a day with no forecast."


class SiteDocument(Document):
    sparse = True

    id: Annotated[
        Id,
        Field(description="Unique across hubs and retailers."),
        Spec(
            "Id",
            "text",
            words=f"id, code, รหัส, {compounds('รหัส', SITE)}, {compounds(SITE, _CODE)}, {SITE}",
            help="As forecasts name it. It cannot be changed later.",
        ),
    ]
    name: Annotated[
        Text | None,
        Spec("Name", "text", words=f"nom, ชื่อ, {compounds('ชื่อ', SITE)}, {compounds(SITE, 'name')}"),
    ] = None
    lat: Annotated[
        float | None,
        Field(ge=-90, le=90, description="Degrees north. Needed unless distances_km is given."),
        Spec(
            "Latitude",
            "degrees",
            words="gps lat, breitengrad, ละติจูด",
            help="Degrees north. Or click on the map.",
        ),
    ] = None
    lon: Annotated[
        float | None,
        Field(ge=-180, le=180, description="Degrees east."),
        Spec(
            "Longitude",
            "degrees",
            words="long, lng, gps lon, gps lng, längengrad, ลองจิจูด",
            help="Degrees east.",
        ),
    ] = None
    address: Annotated[
        Text | None,
        Field(description="For the driver's sheet."),
        Spec(
            "Address",
            "text",
            words="street address, delivery address, full address, adresse, ที่อยู่",
            extra=True,
            help="For the driver's sheet. It does not place the site.",
        ),
    ] = None
    notes: Annotated[
        Text | None,
        Field(description="For the driver, such as which gate."),
        Spec(
            "Notes for the driver",
            "text",
            words="note, driver notes, instructions, delivery instructions, หมายเหตุ",
            extra=True,
            help="Such as which gate, or whom to call.",
        ),
    ] = None


class HubDocument(SiteDocument):
    """Where routes start and end."""

    domain = Hub

    stock: Annotated[
        Stock | None,
        Field(description="Tonnes that can be loaded; null is no limit."),
        Spec(
            "Stock",
            "weight",
            words="stocks, inventory, on hand, stock on hand, available, available stock, "
            "stock level, supply, สต็อก, สต๊อก, สต็อค, คงคลัง, สินค้าคงคลัง, คงเหลือ",
            help=f"{_NO_FORECAST} Blank is no limit.",
            form_label="Standing stock",
            list_heading="Stock (t)",
            blank="no limit",
        ),
    ] = None
    holding_cost: Annotated[
        Figure,
        Field(description="Money per tonne of stock left that day."),
        Spec(
            "Holding cost",
            "money_per_t",
            words="holding, holding rate, storage cost, ค่าเก็บรักษา",
            help="For stock left at the end of a day.",
            list_heading="Holding cost",
            attribute="holding_cost_per_t",
            always_written=True,
        ),
    ] = 0.0
    stocks: Annotated[
        Stocks | None,
        Field(description="Tonnes by product, in place of stock. It has none of any other."),
        Spec(
            "Stock by product",
            "weights",
            words="stock per product",
            each="Stock",
            extra=True,
            help="In place of one standing stock. Once any is given, a blank is none.",
            form_label="Standing stock by product (t)",
            after="stock",
            blank="not by product",
        ),
    ] = None
    service_minutes: Annotated[
        Figure,
        Field(description="How long loading takes, before each route."),
        DaySpec(
            "Loading",
            "minutes",
            words="loading time, load time, service, service time, เวลาโหลด, เวลาขึ้นของ",
            help="Before each trip.",
            list_heading="Loading (min)",
            attribute="service_min",
        ),
    ] = 0.0
    window: Annotated[
        Period | None,
        Field(description="Loading starts, and a route ends, inside it."),
        DaySpec(
            "Opening hours",
            "period",
            words="time window, hours, open hours, working hours, เวลาทำการ, ช่วงเวลา",
            help="Such as 05:00-19:00. Loading starts, and trips end, in them.",
            list_heading="Open",
            blank="any time",
        ),
    ] = None
    docks: Annotated[
        AtLeastOne | None,
        Field(description="How many trucks it loads at once; null is no limit."),
        DaySpec(
            "Docks",
            "number",
            words="number of docks, loading docks, dock doors, bays, loading bays, "
            "ช่องโหลด, จำนวนช่องโหลด",
            help="Trucks that it loads at once. Blank is no limit.",
            list_heading="Docks",
            blank="no limit",
        ),
    ] = None
    storage: Annotated[
        Stock | None,
        Field(description="In a week, the tonnes that fit overnight; null is no limit."),
        WeekSpec(
            "Storage",
            "weight",
            words="storage capacity, storage limit, ความจุคลัง",
            help="What fits overnight. Blank is no limit.",
            blank="no limit",
        ),
    ] = None
    overflow_cost: Annotated[
        Figure,
        Field(description="Money for each tonne and night beyond storage."),
        WeekSpec(
            "Overflow cost",
            "money_per_t",
            words="overflow rate, ค่าเก็บส่วนเกิน",
            help="For each night beyond its storage, on top of holding.",
            attribute="overflow_cost_per_t",
        ),
    ] = 0.0
    safety_stock: Annotated[
        Stock | None,
        Field(description="Tonnes to be left at a week's end, at a hub with stock."),
        WeekSpec(
            "Safety stock",
            "weight",
            words="buffer stock, สต็อกสำรอง, สต๊อกสำรอง",
            help="To be left at the week's end.",
        ),
    ] = None
    safety_stocks: Annotated[
        Stocks | None,
        Field(description="The same by product, at a hub with stocks."),
        WeekSpec(
            "Safety stock by product",
            "weights",
            words="safety stock per product",
            each="Safety stock",
            help="For a hub that keeps its stock by product.",
            form_label="Safety stock by product (t)",
        ),
    ] = None


class RetailerDocument(SiteDocument):
    """A site that takes deliveries and hands back returns."""

    domain = Retailer

    delivery: Annotated[
        OrderTonnes,
        Field(description="Tonnes to deliver."),
        Spec(
            "Delivery",
            "weight",
            words="deliveries, deliver, demand, order, orders, drop, drop off, quantity, qty, "
            "weight, forecast, ส่ง, ยอดส่ง, จัดส่ง, ปริมาณส่ง, ส่งสินค้า, ความต้องการ, ยอดสั่ง, น้ำหนัก",
            help=_NO_FORECAST,
            form_label="Standing delivery",
            list_heading="Delivery (t)",
            always_written=True,
        ),
    ] = 0.0
    pickup: Annotated[
        OrderTonnes,
        Field(description="Tonnes of returns to collect."),
        Spec(
            "Pickup",
            "weight",
            words="pickups, return, returns, collect, collection, collections, backhaul, "
            "รับคืน, คืน, ยอดคืน, รับกลับ, สินค้าคืน, ยอดรับคืน",
            help="Returns to collect on such a day.",
            form_label="Standing pickup",
            list_heading="Pickup (t)",
            always_written=True,
        ),
    ] = 0.0
    service_minutes: Annotated[
        Figure,
        Field(description="How long a visit takes."),
        Spec(
            "Service",
            "minutes",
            words="service time, unloading time, stop time, เวลาบริการ, เวลาลงของ",
            help="How long a visit takes.",
            attribute="service_min",
        ),
    ] = 0.0
    window: Annotated[
        Period | None,
        Field(description="Service starts inside it. Hours past 24 are the next morning."),
        Spec(
            "Window",
            "period",
            words="time window, delivery window, opening hours, ช่วงเวลา",
            help="Such as 08:00-12:00, or several with commas. Blank is any time.",
            list_heading="Window",
            blank="any time",
        ),
    ] = None
    product: Annotated[
        Id | None,
        Field(description="Of its own delivery and pickup."),
        Spec(
            "Product",
            "text",
            words="product id, product code, สินค้า",
            extra=True,
            help="Of its standing delivery and pickup.",
            suggests="product",
            list_heading="Product",
        ),
    ] = None
    delivery_units: Annotated[
        UnitAmounts,
        Field(description="Its own delivery, by unit."),
        Spec(
            "Delivery in units",
            "amounts",
            each="Delivery",
            extra=True,
            help="The room that it takes on a truck.",
            form_label="Standing delivery in units",
        ),
    ] = {}
    pickup_units: Annotated[
        UnitAmounts,
        Field(description="Its own pickup, by unit."),
        Spec(
            "Pickup in units",
            "amounts",
            each="Pickup",
            extra=True,
            help="Such as empty cages.",
            form_label="Standing pickup in units",
        ),
    ] = {}
    needs: Annotated[
        Skills,
        Field(description="Skills that a truck must have to call."),
        Spec(
            "Needs a truck with",
            "names",
            words=NEEDS,
            extra=True,
            help="Only trucks with all these skills call here.",
            list_heading="Needs",
            blank="any truck",
        ),
    ] = []
    priority: Annotated[
        Priority,
        Field(description="Of its orders, unless they say. Higher is served first."),
        Spec(
            "Priority (9 first)",
            "number",
            words="prio, ความสำคัญ",
            extra=True,
            help="0 to 9. When stock or trucks are short, the higher is served first.",
            form_label="Priority",
            list_heading="Priority",
        ),
    ] = 0
    windows: Annotated[
        Periods,
        Field(description="Several, in place of window. Service starts inside one of them."),
        Spec("Windows", "periods", in_form=False, within="window"),
    ] = []

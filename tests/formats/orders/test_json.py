"""A JSON list of orders."""

from dataclasses import replace

import pytest

from hubroute.domain.errors import InputError
from hubroute.formats.orders import Withdrawal, read_order_list
from tests.formats.orders.reading import DAY, KNOWN

ORDER = {"id": "1", "site": "1001", "date": str(DAY), "delivery": 1.5}


def test_an_item_that_names_no_firm_is_its_senders():
    items = [ORDER, ORDER | {"firm": "Bolt"}, ORDER | {"id": "2", "cancelled": True}]
    ours, theirs, gone = read_order_list(items, KNOWN, firm="Acme").rows
    assert (ours.firm, ours.date, ours.order.delivery_kg, theirs.firm) == (
        "Acme",
        DAY,
        1500,
        "Bolt",
    )
    assert gone == Withdrawal("2", "Acme", 3)


@pytest.mark.parametrize(
    ("change", "field", "said"),
    [
        ({"delivery": 2}, "id", "is in row 1 too"),
        ({"cancelled": True}, "id", "is in row 1 too"),
        ({"id": "2", "delivry": 2}, "delivry", 'Did you mean "delivery"?'),
        ({"id": "2", "delivery": "1,5"}, "delivery", "must be a number"),
        ({"id": "2", "delivery_units": {"cages": -1}}, "delivery_units", "cannot be negative"),
        ({"id": "2", "date": "15/01/2027"}, "date", "15/01/2027"),
        ({"id": "2", "site": "DC1"}, "site", "is a hub"),
        ({"id": "2", "product": "Chilled"}, "product", "The products are ambient and chilled"),
        ({"id": "2", "cancelled": "yes"}, "cancelled", "must be true or false"),
        ({"id": "2", "priority": 10}, "priority", "9"),
        ({"id": "2", "last_date": "2027-01-01"}, "last_date", "is before the order's date"),
        ({"id": "2", "last_date": "20/01/2027"}, "last_date", "YYYY-MM-DD"),
        ({"id": "2", "late_cost": -1}, "late_cost", "cannot be negative"),
    ],
)
def test_a_bad_item_is_refused_by_row_and_field(change, field, said):
    with pytest.raises(InputError) as refusal:
        read_order_list([ORDER, ORDER | change], KNOWN)
    [fault] = refusal.value.faults
    assert (fault.row, fault.field) == (2, field)
    assert said in fault.message


def test_weights_that_look_like_kilograms_are_doubted():
    items = [ORDER, ORDER | {"id": "2", "delivery": 850}]
    [doubt] = read_order_list(items, KNOWN).doubts
    assert (doubt.row, "850 t" in doubt.message) == (2, True)
    assert not read_order_list(items, KNOWN, confirmed=[doubt.choices[0].value]).doubts


def test_a_delivery_with_no_product_is_noted_where_no_hub_can_serve_it():
    returns = {"id": "2", "site": "1001", "date": str(DAY), "pickup": 1}
    [note] = read_order_list([returns, ORDER], replace(KNOWN, stock_by_product=True)).notes
    assert note.startswith("Row 2: order 1 names no product") and note.endswith("orders: 1).")
    assert not read_order_list([ORDER], replace(KNOWN, stock_by_product=False)).notes


def test_copies_and_names_that_no_truck_has_are_noted():
    item = ORDER | {"delivery_units": {"Cage": 3}, "needs": ["Reefer"]}
    rows, notes, _ = read_order_list([item, item], KNOWN)
    assert len(rows) == 1
    assert notes == (
        "Counted once, with an equal order (rows: 1).",
        'No truck has a limit in "Cage". Did you mean "cages"?',
        'No truck has the skill "Reefer". Did you mean "reefer"?',
    )

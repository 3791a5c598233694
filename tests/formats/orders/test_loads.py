"""An order line's weight, units, skills and priority."""

import pytest

from tests.formats.orders.reading import Read, lines, refused, with_answer


@pytest.mark.parametrize(
    ("headings", "cells", "kg", "units"),
    [
        ("Weight (kg),Pallets,Volume (m3)", "900,2,3.5", 900, {"pallets": 2, "m3": 3.5}),
        ("delivery,Roll cages", "1.5,6", 1500, {"cages": 6}),
        ("Tonnes", "1.5", 1500, {}),
        ("Weight", "400 kg", 400, {}),
        ("Weight (lbs),Volume (ft3)", "1000,100", 454, {"m3": 2.832}),
        ("Weight (kg),Volume (l)", "100,600", 100, {"m3": 0.6}),
        ("Net (kg),Gross (kg),Tare (kg)", "100,120,20", 120, {}),
        ("Qty,UoM", "1.5,TO", 1500, {}),
        ("Qty,UoM", "2,PAL", 0, {"pallets": 2}),
        ("Ordered qty,Open qty,Unit", "400,300,kg", 300, {}),
        ("Qty,Unit weight (kg)", "30,4", 120, {}),
        ("Pallets,Weight per pallet (kg)", "3,400", 1200, {"pallets": 3}),
        ("Weight (kg),Line,Price,Postcode", "100,10,12.5,60311", 100, {}),
    ],
)
def test_a_lines_load(headings, cells, kg, units):
    read = Read(lines(headings, f"1,{cells}"))
    assert (read.kg["1"], read.doubts) == (kg, ())
    assert read.units()["1"] == pytest.approx(units, abs=1e-3)


@pytest.mark.parametrize(
    ("headings", "cells", "kg"),
    [
        ("Weight", "8", 8),
        ("Gewicht", "850", 850),
        ("Qty", "6", 6),
        ("delivery,Pallets", "9,1.5", 9),
        ("Weight (kg),Pallets", "1.8,3", 1800),
    ],
)
def test_kilograms_and_tonnes_are_not_mixed_up_in_silence(headings, cells, kg):
    read = Read(lines(headings, f"1,{cells}"))
    assert len(read.doubts) == 1
    assert read.answered(1 if headings == "Qty" else 0).kg == {"1": kg}


@pytest.mark.parametrize(
    ("cells", "said"),
    [
        ("ambient,,2,0", "row 3: the weight is blank"),
        ("ambient,n/a,,0", "row 3: the weight is blank"),
        ("ambient,,,", "row 3: with no weight and no units"),
        (",300,1,", "row 3: with no product"),
    ],
)
def test_a_blank_that_changes_the_load_is_doubted(cells, said):
    headings, others = "Product,Weight (kg),Pallets,Returns (kg)", ("1,chilled,400,1,0",)
    read = Read(lines(headings, *others, f"2,{cells}", "3,ambient,,,50"))
    assert [said in doubt.message for doubt in read.doubts] == [True]
    assert not read.answered().doubts


def test_a_bare_column_of_returns_beside_kilograms_is_doubted():
    read = Read(lines("Weight (kg),Return", "1,300,0", "2,200,1"))
    assert read.answered().of("pickup_kg") == {"1": 0, "2": 1}
    assert read.answered(2).of("pickup_kg") == {"1": 0, "2": 200}


@pytest.mark.parametrize(
    ("heading", "unit"), [("Rollis", "pallets"), ("Half pallets", "pallets"), ("Volume", "m3")]
)
def test_figures_that_may_fill_a_truck_are_asked_about(heading, unit):
    read = Read(lines(f"Weight (kg),{heading}", "1,400,3", "2,300,2")).answered()
    assert (read.units(), read.doubts) == ({"1": {unit: 3}, "2": {unit: 2}}, ())


@pytest.mark.parametrize("cells", ["-400,-2", "400-,2-"])
def test_a_negative_line_is_a_return_once_confirmed(cells):
    table = lines("Weight (kg),Pallets", "1,500,1", f"2,{cells}")
    read = Read(table, **with_answer({}, refused(table).questions[0]))
    assert (read.kg, read.of("pickup_kg")) == ({"1": 500, "2": 0}, {"1": 0, "2": 400})
    assert read.units("pickup_units") == {"1": {}, "2": {"pallets": 2}}


@pytest.mark.parametrize("cells", [("Order type", "Sale", "Return"), ("Return", "N", "Y")])
def test_a_line_that_is_marked_as_a_return_is_picked_up(cells):
    heading, out, back = cells
    read = Read(lines(f"Weight (kg),{heading}", f"1,300,{out}", f"2,200,{back}"))
    assert (read.kg, read.of("pickup_kg")) == ({"1": 300, "2": 0}, {"1": 0, "2": 200})


def test_a_volume_needs_a_unit_that_is_known():
    table = lines("Weight (kg),Volume,Volume unit", "1,400,3,", "2,300,2,barrels")
    assert [(fault.row, fault.column) for fault in refused(table).faults] == [(2, "F"), (3, "F")]


def test_the_cold_chain_is_read_from_a_zone_or_from_flags():
    zones = Read(lines("SKU,Temperature,Weight (kg)", "1,400123,Chilled,5", "2,500124,Ambient,7"))
    assert zones.of("product") == {"1": "chilled", "2": "ambient"}
    flags = Read(lines("Reefer,Tail lift required,Weight (kg)", "1,Y,ja,5", "2,N,x,7", "3,,,9"))
    assert flags.of("needs") == {"1": ("reefer", "tail lift"), "2": ("tail lift",), "3": ()}
    coded = Read(lines("Temp zone,Weight (kg)", "1,CHL,5", "2,AMB,7"))
    assert "must be kept cold" in coded.doubts[0].message


def test_articles_that_are_no_products_stop_the_file_until_left_out():
    table = lines("Article,Weight (kg)", "1,Milk,400", "1,Rice,300", "1,Tea,200")
    assert Read(table, **with_answer({}, refused(table).questions[0])).kg == {"1": 900}


def test_priorities_that_may_be_ranks_are_doubted():
    read = Read(lines("Weight (kg),Priority", "1,5,1", "2,6,2", "3,7,"))
    assert read.answered().of("priority") == {"1": 9, "2": 8, "3": None}
    assert read.answered(1).of("priority") == {"1": 1, "2": 2, "3": None}
    assert not (read.answered().doubts or read.answered(1).doubts)


@pytest.mark.parametrize(
    ("heading", "cells", "levels"),
    [
        ("Priority", ("9", "0"), [9, 0]),
        ("Priority (9 first)", ("2", "1"), [2, 1]),
        ("Priority", ("High", "Normal"), [5, None]),
        ("Must serve", ("Y", "N"), [9, None]),
    ],
)
def test_a_priority_as_a_number_a_word_or_a_flag(heading, cells, levels):
    read = Read(lines(f"Weight (kg),{heading}", f"1,5,{cells[0]}", f"2,6,{cells[1]}"))
    assert (list(read.of("priority").values()), read.doubts) == (levels, ())

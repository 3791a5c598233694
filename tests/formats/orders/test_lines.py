"""Which lines of a table count, and how they add up to orders."""

import pytest

from tests.formats.orders.reading import Read, lines, refused, with_answer

HEADINGS = "Order No,Store,Date,Article name,Weight (kg)\n"


def test_lines_add_up_to_an_order_for_each_product():
    read = Read(
        lines(
            "Product,Weight (kg),Pallets,Window,Needs",
            "1,chilled,100,0.1,06:00-12:00,tail lift",
            "2,ambient,70,1,,",
            "1,ambient,50,1,,",
            "1,chilled,110,0.2,08:00-14:00,",
        )
    )
    assert read.kg == {"1/chilled": 210, "1/ambient": 50, "2": 70}
    chilled = read.posted[0].order
    assert (dict(chilled.delivery_units), chilled.needs) == ({"pallets": 0.3}, ("tail lift",))
    assert (chilled.window.opens_min, chilled.window.closes_min) == (480, 720)
    assert [row.number for row in read.posted] == ["1", "1", "2"]


def test_two_firms_with_one_number_have_an_order_each():
    read = Read(lines("Supplier,Weight (kg)", "1,Acme,100", "1,Bolt,200", "1,Acme,5"))
    assert [(row.firm, row.order.delivery_kg) for row in read.posted] == [
        ("Acme", 105),
        ("Bolt", 200),
    ]
    assert not read.answered().doubts


@pytest.mark.parametrize("cells", [("Company", "Acme", "Bolt"), ("Sales Org", "1000", "2000")])
def test_a_column_that_may_name_firms_is_asked_about(cells):
    heading, one, other = cells
    read = Read(lines(f"{heading},Weight (kg)", f"1,{one},100", f"2,{other},200"))
    assert read.answered().of("firm") == {"1": one, "2": other}


def test_one_firm_in_two_spellings_is_doubted():
    read = Read(lines("Firm,Weight (kg)", "1,Acme,100", "2,ACME,200"))
    assert 'rows 2 and 3: "Acme" and "ACME" were read as two firms' in read.doubts[0].message


def test_a_firms_accents_are_read_alike_however_they_are_encoded():
    assert Read(lines("Firm,Weight (kg)", "1,Mu\u0308ller,5")).of("firm") == {"1": "M\u00fcller"}


def test_a_number_on_its_first_line_alone_is_repeated_once_confirmed():
    table = HEADINGS + "1,1001,2027-01-15,Milk,100\n,,,Rice,30\n2,1002,2027-01-15,Tea,5\n,,,Ham,7\n"
    [question] = refused(table).questions
    assert Read(table, **with_answer({}, question)).kg == {"1": 130, "2": 12}
    assert Read(table, **with_answer({}, question, 1)).kg == {"1": 100, "2": 5}


@pytest.mark.parametrize(
    "totals",
    ["1 Total,,,,300\nGrand Total,,,,300\n", ",,,Subtotal,300\n", ",,,,300\n", "Summe,,,,300\n"],
)
def test_total_rows_are_skipped(totals):
    read = Read(HEADINGS + "1,1001,2027-01-15,Milk,100\n1,1001,2027-01-15,Rice,200\n" + totals)
    assert (read.kg, read.doubts) == ({"1": 300}, ())


def test_saps_totals_are_not_counted_as_goods():
    goods = "1,1001,2027-01-15,Milk,100\n1,1001,2027-01-15,Rice,200\n"
    table = HEADINGS + goods + "1,,,,300\n2,1002,2027-01-15,Tea,50\n2,,,,50\n,,,,350\n"
    [question] = refused(table).questions
    assert Read(table, **with_answer({}, question)).kg == {"1": 300, "2": 50}
    starred = "".join(f",{row}\n" for row in (HEADINGS + goods).splitlines())
    assert Read(starred + "*,1,1001,2027-01-15,,300\n").kg == {"1": 300}


def test_a_last_line_of_goods_that_equals_the_rest_is_not_dropped():
    table = HEADINGS + "1,1001,2027-01-15,Milk,100\n,,,Rice,100\n"
    assert "Is it a total?" in refused(table).questions[0].message
    assert Read(table, confirm=["no-totals", "fill-down"]).kg == {"1": 200}


@pytest.mark.parametrize(
    ("heading", "first", "second"), [("Product", "chilled", "chilled"), ("Text", "Milk", "Rice")]
)
def test_an_orders_own_row_above_its_lines_is_not_counted(heading, first, second):
    read = Read(lines(f"{heading},Weight (kg)", "1,,300", f"1,{first},100", f"1,{second},200"))
    assert (read.kg, len(read.doubts)) == ({"1": 300}, 1)
    assert sum(read.answered(1).kg.values()) == 600


def test_an_orders_total_on_each_of_its_lines_is_doubted():
    read = Read(lines("Text,Total weight (kg)", "1,Milk,700", "1,Rice,700", "2,Milk,5"))
    assert (read.answered().kg, read.answered(1).kg) == ({"1": 700, "2": 5}, {"1": 1400, "2": 5})


def test_a_file_that_was_pasted_twice_is_stopped():
    table = lines("Weight (kg)", *["1,5", "2,6", "3,7"] * 2)
    [question] = refused(table).questions
    assert Read(table, **with_answer({}, question)).kg == {"1": 5, "2": 6, "3": 7}


@pytest.mark.parametrize(
    ("heading", "live", "gone"),
    [
        ("Status", "Open", "Cancelled"),
        ("Cancelled", "", "X"),
        ("Storniert", "nein", "ja"),
        ("Reason for Rejection", "", "02"),
        ("State", "sale", "cancel"),
        ("Action", "Create", "Delete"),
    ],
)
def test_a_cancelled_line_leaves_its_order_and_the_last_withdraws_it(heading, live, gone):
    read = Read(lines(f"Weight (kg),{heading}", f"1,5,{live}", f"1,7,{gone}", f"2,9,{gone}"))
    assert (read.kg, read.cancelled, read.doubts) == ({"1": 5}, ["2"], ())


@pytest.mark.parametrize(
    ("heading", "live", "odd"), [("Cancelled qty", "0", "1"), ("Invoice status", "", "Cancelled")]
)
def test_what_is_cancelled_beside_the_order_does_not_withdraw_it(heading, live, odd):
    read = Read(lines(f"Weight (kg),{heading}", f"1,5,{live}", f"2,7,{odd}"))
    assert read.kg == {"1": 5, "2": 7}
    assert "does this mark cancelled lines?" in read.doubts[0].message


@pytest.mark.parametrize("last", ["1,,Cancelled", "1,5,Cancelled"])
def test_a_cancellation_after_its_order_is_not_lost(last):
    read = Read(lines("Weight (kg),Status", "1,5,Open", "2,7,Open", last)).answered()
    assert (read.kg, read.cancelled) == ({"2": 7}, ["1"])


@pytest.mark.parametrize(
    ("heading", "live", "odd"),
    [
        ("Delivery status", "Open", "Delivered"),
        ("State", "sale", "draft"),
        ("Delivery block", "", "01"),
        ("On hold", "No", "Yes"),
        ("Active", "Y", "N"),
        ("Order type", "Sales", "Credit memo"),
        ("Type", "Truck", "Customer pickup"),
    ],
)
def test_a_line_that_may_not_be_for_delivery_is_doubted(heading, live, odd):
    read = Read(lines(f"Weight (kg),{heading}", f"1,5,{live}", f"2,7,{odd}"))
    assert (read.answered().kg, read.answered().doubts) == ({"1": 5}, ())
    assert (read.answered(1).kg, read.answered(1).doubts) == ({"1": 5, "2": 7}, ())


@pytest.mark.parametrize(("heading", "again"), [("Version", 2), ("Line", 1)])
def test_a_line_that_was_revised_is_doubted(heading, again):
    read = Read(lines(f"{heading},Weight (kg)", "1,1,100", "2,1,5", f"1,{again},120"))
    assert read.answered().kg == {"2": 5, "1": 120}
    assert (read.answered(1).kg["1"], read.answered(1).doubts) == (220, ())


def test_a_state_of_a_country_and_a_street_are_left_alone():
    read = Read(lines("Delivery address,State,Weight (kg)", "1,4 Main St,CA,5", "2,9 Elm St,NV,7"))
    assert (read.of("site"), read.doubts) == ({"1": "1001", "2": "1001"}, ())

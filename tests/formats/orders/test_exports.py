"""Order files as ERPs export them, and as spreadsheets save them again."""

import datetime as dt
import io

import openpyxl
import pytest

from tests.formats.orders.reading import DAY, Read, lines, refused, with_answer

SAP_LIST = """\
Delivery;Item;Ship-To Party;Sold-To Party;Material;Delivery quantity;SU;Total Weight;WUn;\
Volume;VUn;Deliv.Date;Goods Issue Date;Net Value
80001234;10;0000001001;1002;chilled;120;CS;1.440,000;KG;2,400;M3;15.01.2027;14.01.2027;400,50
80001235;10;0000000007;1002;ambient;10;CS;0,080;TO;200,000;CDM;15.01.2027;14.01.2027;12,00
"""
SAP_FIELDS = """\
VBELN;POSNR;AUART;KUNNR;KUNWE;MATNR;BRGEW;NTGEW;GEWEI;VOLUM;VOLEH;LFDAT;ABGRU
0080001;000010;OR;5000;1001;chilled;120.000;110.000;KG;0.400;M3;20270115;
0080002;000010;RE;5000;1002;chilled;1.500;1.400;TO;4.000;M3;20270115;
0080003;000010;OR;5000;1002;chilled;500.000;400.000;KG;0.400;M3;20270115;Z1
"""
DYNAMICS = """\
SalesOrderNumber,LineNumber,OrderingCustomerAccountNumber,ItemNumber,OrderedSalesQuantity,\
SalesUnitSymbol,RequestedShippingDate,RequestedReceiptDate,SalesOrderLineStatus
SO-1,1,1001,chilled,120,kg,2027-01-14 00:00:00,2027-01-15 00:00:00,Backorder
SO-1,2,1001,chilled,2,pl,2027-01-14 00:00:00,2027-01-15 00:00:00,Backorder
SO-2,1,1002,chilled,2,pl,2027-01-14 00:00:00,2027-01-15 00:00:00,Canceled
"""
BUSINESS_CENTRAL = """\
Document Type,Document No.,Sell-to Customer No.,Type,No.,Location Code,Quantity,\
Unit of Measure Code,Gross Weight,Net Weight,Shipment Date,Planned Delivery Date
Order,101,1001,Item,chilled,DC1,120,BOX,1.2,1.1,1/14/2027,1/15/2027
Order,102,1002,Item,chilled,DC1,50,BOX,1.2,1.1,1/14/2027,1/15/2027
Return Order,103,1002,Item,ambient,DC1,4,BOX,2.5,2.4,1/14/2027,1/15/2027
"""
ODOO = """\
Order Reference,Customer,Delivery Address,Order Date,Delivery Date,Status,Order Lines/Product,\
Order Lines/Quantity,Order Lines/Unit of Measure,Total
S21,Big Chain,Nord Markt,2027-01-13 09:00:00,2027-01-15 08:00:00,Sales Order,chilled,120.0,kg,500
,,,,,,ambient,300.0,kg,
S22,Big Chain,Süd Markt,2027-01-13 09:00:00,2027-01-15 08:00:00,Cancelled,chilled,20.0,kg,400
"""
GERMAN = """\
Auftragsnr.;Pos.;Filiale;Lieferant;Warengruppe;Liefertermin;Gewicht (kg);Rollbehälter
000471;10;Café West;Müller;chilled;15.01.2027;1.200,4;3
000471;20;Café West;Müller;chilled;15.01.2027;99,6;0,5
"""


def test_a_sap_list_gives_the_ship_to_party_and_each_rows_own_units():
    read = Read(SAP_LIST)
    assert read.of("site") == {"80001234": "1001", "80001235": "0007"}
    assert list(read.kg.values()) == [1440, 80]
    assert list(read.units().values()) == [{"cases": 120, "m3": 2.4}, {"cases": 10, "m3": 0.2}]
    assert {row.date for row in read.posted} == {DAY}
    assert not read.doubts
    assert "gross weight" not in read.notes


def test_saps_field_names_give_gross_weights_returns_and_rejections():
    read = Read(SAP_FIELDS)
    assert read.kg == {"0080001": 120, "0080002": 0}
    assert read.of("pickup_kg")["0080002"] == 1500
    assert (read.cancelled, read.doubts) == (["0080003"], ())


def test_a_dynamics_entity_gives_the_day_of_receipt():
    read = Read(DYNAMICS)
    assert (read.kg, read.units()) == ({"SO-1": 120}, {"SO-1": {"pallets": 2}})
    assert (read.posted[0].date, read.cancelled, read.doubts) == (DAY, ["SO-2"], ())


def test_business_centrals_weight_of_one_piece_is_not_taken_for_the_lines():
    read = Read(BUSINESS_CENTRAL)
    assert "the same weight whatever column G (Quantity) says" in read.doubts[0].message
    by_piece = read.answered()
    assert by_piece.kg == {"101": 144, "102": 60, "103": 0}
    assert by_piece.of("pickup_kg")["103"] == 10
    assert (by_piece.of("site")["101"], by_piece.posted[0].date) == ("1001", DAY)
    assert not by_piece.doubts
    assert "names no unit" in read.answered(1).doubts[0].message


def test_odoos_lines_carry_on_the_order_above():
    read = Read(ODOO)
    assert read.kg == {"S21/chilled": 120, "S21/ambient": 300}
    assert (set(read.of("site").values()), read.cancelled, read.doubts) == ({"1001"}, ["S22"], ())


@pytest.mark.parametrize("encoding", ["utf-8", "utf-8-sig", "cp1252", "utf-16"])
def test_semicolons_and_decimal_commas_in_any_encoding(encoding):
    read = Read(GERMAN.replace("\n", "\r\n").encode(encoding))
    [order] = (row.order for row in read.posted)
    assert (order.id, order.site, order.firm) == ("000471", "0007", "Müller")
    assert (order.product, order.delivery_kg) == ("chilled", 1300)
    assert (dict(order.delivery_units), read.doubts) == ({"cages": 3.5}, ())


def test_a_workbook_with_date_cells_merged_cells_and_a_total():
    book, saved = openpyxl.Workbook(), io.BytesIO()
    for row in [
        ["Open orders"],
        ["Order No", "Store", "Delivery date", "Product", "Weight (kg)", "Pallets"],
        ["000123", 7, dt.datetime(2027, 1, 15), "chilled", 400.5, 1],
        [None, None, None, "ambient", 600, 2],
        [4500012345, 1001, DAY, "ambient", 250, 0.5],
        ["Total", None, None, None, 1250.5, 3.5],
    ]:
        book.active.append(row)
    book.active.merge_cells("A3:A4")
    book.save(saved)
    read = Read(saved.getvalue())
    assert read.kg == {"000123/chilled": 401, "000123/ambient": 600, "4500012345": 250}
    assert list(read.of("site").values()) == ["0007", "0007", "1001"]
    assert ({row.date for row in read.posted}, read.doubts) == ({DAY}, ())


@pytest.mark.parametrize(
    ("cell", "number"), [('="00123"', "00123"), ("'00123", "00123"), ("123.0", "123")]
)
def test_an_order_number_loses_what_a_spreadsheet_added(cell, number):
    assert Read(lines("Weight (kg)", f"{cell},5")).kg == {number: 5}


@pytest.mark.parametrize(
    ("row", "said"),
    [
        ("4.5E+11,1001,2027-01-15,5", "shortened this number"),
        ("2,,2027-01-15,5", "row 3, column B (Store): the site is missing"),
        ("2,1001,,5", "row 3, column C (Delivery date): the date is missing"),
        ('"""",1001,2027-01-15,7', "the id is missing"),
        ("2,DC1,2027-01-15,5", "is a hub"),
        ("2,1001,2027-01-14T23:00:00Z,5", "its local day is unclear"),
        ("1,1002,2027-01-15,5", "order 1 has the site 1002 here, but 1001 in row 2"),
        ("1,1001,2027-01-16,5", "order 1 has the date 2027-01-16 here"),
        ("2,1001,2027-01-15,lots", '"lots" is not a number'),
    ],
)
def test_a_bad_line_is_refused_by_its_place(row, said):
    assert said in str(refused(lines("Weight (kg)", "1,400") + row))


def test_a_date_or_a_number_that_reads_two_ways_stops_the_file():
    table = "Order No;Store;Date;Weight (kg)\n1;1001;03/04/2027;1.250\n"
    assert {q.option for q in refused(table).questions} == {"date_order", "decimal"}
    read = Read(table, date_order=["dmy"], decimal=["comma"])
    assert (read.kg, read.posted[0].date) == ({"1": 1250}, dt.date(2027, 4, 3))


def test_the_day_of_ordering_is_not_taken_for_that_of_delivery():
    table = "Order No,Store,Date,{},Weight (kg)\n1,1001,2027-01-13,2027-01-15,5\n"
    assert Read(table.format("Planned delivery date")).posted[0].date == DAY
    assert Read(table.format("Wanted")).answered().posted[0].date == DAY
    only = "Order No,Store,Order date,Weight (kg)\n1,1001,2027-01-15,5\n"
    assert Read(only, **with_answer({}, refused(only).questions[0])).posted[0].date == DAY


@pytest.mark.parametrize(
    "table",
    [
        "Deliveries for 15/01/2027\nOrder No,Store,Weight (kg)\n1,1001,5\n",
        "Order No,Store,Earliest,Latest,Weight (kg)\n1,1001,2027-01-15 06:00,2027-01-15 09:00,5\n",
    ],
)
def test_a_file_that_names_another_day_than_it_was_given_is_doubted(table):
    assert not Read(table, date=DAY).doubts
    read = Read(table, date=dt.date(2027, 1, 16))
    assert "but was read as for 2027-01-16" in read.doubts[0].message
    assert not read.answered().doubts

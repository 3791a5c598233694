"""The columns of a table of orders. Where several could give a field, the earlier words win."""

from hubroute.formats.schema import FIELDS, Spec
from hubroute.formats.vocabulary import RETAILER, compounds

# Confirms that the rows of a table of retailers are their orders.
ROWS_ARE_ORDERS = "rows-are-orders"
# What such a row then says of its order, and not of its retailer.
OF_EACH_ORDER = (
    *("product", "delivery", "pickup", "delivery_units", "pickup_units", "figure", "unit"),
    *("window", "opens", "closes", "needs", "priority"),
)
ONE_IS_FIRST = "one-is-first"  # confirms that priorities are ranks
_CODE = "id, code, no, nr, num, number, #, ref, reference"
_SHOP = FIELDS["retailers"]


def _coded(nouns: str) -> str:
    """Each noun with a word for a code, and then alone."""
    return ",".join(f"{compounds(noun, _CODE)}, {noun}" for noun in nouns.split(","))


_ID = (
    _coded("order, sales order, so, ord, auftrag, commande, pedido, ordine, bestellung")
    + ", auftragsnummer, auftragsnr, ordernummer, bestellnummer, bestellnr, vbeln, "
    + compounds("n, no, num, numero", "commande, de commande, pedido, de pedido, ordine")
    + f", {compounds('เลขที่, หมายเลข, รหัส', 'คำสั่งซื้อ, ใบสั่งซื้อ, ใบสั่งขาย, ออเดอร์')}, คำสั่งซื้อ, id, "
    + _coded("sales document, sales doc, verkaufsbeleg, document, doc, delivery note")
    + f", {_coded('purchase order, po, customer po')}"
    + f", {compounds('delivery, shipment, consignment', _CODE)}, belegnummer, belegnr, "
    "lieferschein, เลขที่เอกสาร, ref, reference"
)
# These may as well hold a street or a warehouse, so they count only where they name retailers.
VAGUE_SITE = ("delivery address, delivery address name", f"{_coded('location')}, contact, partner")
_SITE = (
    _coded("site, ship to, ship to party, deliver to, consignee, destination")
    + f", {VAGUE_SITE[0]}, warenempfänger, kunwe, destinataire, destinatario, "
    + _coded("retailer, store, shop, outlet, branch, filiale, magasin, tienda, winkel, loja")
    + ", filialnummer, filialnr, code magasin, รหัสสาขา, สาขา, รหัสร้าน, รหัสร้านค้า, ร้าน, ร้านค้า, "
    + _coded("customer, cust, client, kunde, cliente, klant")
    + ", kundennummer, kundennr, klantnummer, code client, kunnr, รหัสลูกค้า, ลูกค้า, "
    + _coded("sell to customer, customer account, ordering customer account, sold to")
    + f", {_coded('sold to party, account')}, auftraggeber, {VAGUE_SITE[1]}"
)
_SUPPLIERS = "firm, supplier, vendor, shipper, consignor, goods owner, principal"
_FIRM = (
    _coded(_SUPPLIERS)
    + f", {_coded('lieferant, firma, mandant, fournisseur, proveedor, leverancier, fornitore')}, "
    "lieferantennummer, lieferantennr, lifnr, fornecedor, รหัสผู้ขาย, ผู้ขาย, ผู้จำหน่าย, ซัพพลายเออร์, "
    f"เจ้าของสินค้า, {compounds(_SUPPLIERS, 'name')}"
)
_PRODUCT = (
    _coded("product, article, material, sku, produkt, artikel, produit, producto, artículo")
    + ", item code, item id, item no, item number, artikelnummer, matnr, code article, articolo, "
    "prodotto, produto, รหัสสินค้า, สินค้า"
)
_DAYS = (
    f"delivery, deliv, del, {compounds('confirmed, planned, promised', 'delivery, receipt')}, "
    f"{compounds('expected, requested, req', 'delivery, deliv, receipt')}, requested, required"
)
# These may be the day of ordering or of loading.
VAGUE_DATE = (
    f"date, datum, fecha, วันที่, {compounds('due, scheduled, ship, shipment, dispatch', 'date')}, day"
)
_DATE = (
    f"{compounds(_DAYS, 'date, day')}, deliver on, lieferdatum, liefertermin, liefertag, "
    "wunschlieferdatum, lfdat, date de livraison, date livraison, fecha de entrega, fecha entrega, "
    "leverdatum, data consegna, data di consegna, data de entrega, วันที่ส่ง, วันที่จัดส่ง, วันที่ส่งของ, "
    f"วันที่ส่งสินค้า, กำหนดส่ง, commitment date, needed by, need by date, eta, {VAGUE_DATE}"
)
_LAST_DATE = (
    "may wait until, wait until, deliver by, deliver by date, delivery by, deliver until, "
    + compounds("last, latest", "date, day, delivery date, delivery day")
    + ", latest delivery, no later than, not later than, deadline, delivery deadline, "
    "spätestes lieferdatum, spätester liefertermin, lieferung bis, date limite, "
    "date limite de livraison, fecha límite, fecha límite de entrega, uiterste leverdatum, "
    "ส่งภายใน, ส่งภายในวันที่, ส่งไม่เกิน, ส่งไม่เกินวันที่, วันสุดท้าย, วันส่งสุดท้าย, วันที่ส่งช้าสุด, วันที่ส่งช้าที่สุด"
)
_LATE_COST = (
    compounds("late, lateness, delay, waiting", "cost, fee, penalty")
    + ", late cost per day, cost per day late, penalty per day, verspätungskosten, "
    "pénalité de retard, ค่าปรับล่าช้า, ค่าปรับส่งช้า, ค่าปรับต่อวัน, ค่าปรับล่าช้าต่อวัน"
)
NET_WEIGHT = "net weight, net wt, weight net, net, nettogewicht, ntgew, poids net, peso neto"
_WEIGHT = (
    "deliveries, deliver, demand, weight, wt, "
    + compounds("gross, total, line, order, delivery, total gross", "weight, wt")
    + ", weight gross, gross, gewicht, bruttogewicht, gesamtgewicht, brgew, poids, poids brut, "
    f"peso, peso bruto, น้ำหนัก, น้ำหนักรวม, ยอดส่ง, ปริมาณส่ง, {NET_WEIGHT}"
)
_QUANTITY = (
    f"{compounds('delivery, open, outstanding, confirmed, order, ordered', 'quantity, qty')}, "
    "quantity, qty, "
    "ordered sales quantity, product uom qty, "
    "quantity ordered, qty ordered, liefermenge, menge, bestellmenge, auftragsmenge, kwmeng, "
    "lfimg, quantité, qté, cantidad, aantal, quantità, quantidade, จำนวน, ปริมาณ, ยอดสั่ง"
)
# These may stand beside a weight as well as beside a quantity.
ANY_UNIT = "unit, uom, unit of measure, unit of measure code, einheit, unité, unidad, eenheid, หน่วย"


# Under these, any text or code cancels the line.
CANCEL_REASON = (
    "reason for rejection, rejection reason, abgru, absagegrund, cancel reason, "
    "cancellation reason, loekz, deletion indicator"
)


# Beside a latest time, these are the start of the window, as in the routing benchmarks.
VAGUE_READY = "ready, ready at, ready time, ready from, available from, พร้อมส่ง, เวลาพร้อมส่ง"


def _like(name: str, more: str) -> Spec:
    spec = _SHOP[name].spec
    return Spec(spec.label, spec.measure, f"{spec.label}, {spec.words}, {more}")


ORDER_COLUMNS = {
    "id": Spec("Order number", "text", _ID),
    "site": Spec("Site", "text", _SITE),
    "name": Spec("Site's name", "text", compounds(f"site, ship to, {RETAILER}", "name")),
    "firm": Spec("Firm", "text", _FIRM),
    "product": Spec("Product", "text", _PRODUCT),
    "date": Spec("Delivery date", "date", _DATE),
    "delivery": Spec("Delivery", "weight", _WEIGHT),
    "pickup": _like(
        "pickup",
        "return weight, returns weight, retoure, retouren, rückgabe, abholung, retour, retours, "
        "devolución, devoluciones, recogida",
    ),
    "delivery_units": Spec("Delivery by unit", "amounts", "delivery by unit"),
    "pickup_units": Spec("Pickup by unit", "amounts", "pickup by unit, return units"),
    "quantity": Spec("Quantity, in each row's unit", "number", _QUANTITY),
    "quantity_unit": Spec(
        "Unit of the quantity",
        "text",
        "qty unit, qty uom, sales unit, sales unit symbol, su, base unit, product uom, "
        f"mengeneinheit, me, meins, vrkme, {ANY_UNIT}",
    ),
    "piece_weight": Spec(
        "Weight of one piece",
        "weight",
        "unit weight, weight each, weight per unit, weight per piece, weight per case, "
        "weight per pallet, weight per cage, weight per carton, weight per box, "
        "case weight, stückgewicht, einzelgewicht, poids unitaire, peso unitario, น้ำหนักต่อหน่วย",
    ),
    "unit": Spec(
        "Unit of weight",
        "text",
        "weight unit, weight uom, unit of weight, gewichtseinheit, gewei, wun",
    ),
    "volume_unit": Spec(
        "Unit of volume", "text", "volume uom, unit of volume, volumeneinheit, voleh, vun"
    ),
    "figure": Spec(
        "Delivery or pickup",
        "text",
        "type, kind, order type, line type, document type, sales document type, direction, "
        "auftragsart, auart, ประเภท",
    ),
    "service_minutes": _like("service_minutes", "handling time"),
    "window": _like(
        "window", "slot, time slot, delivery slot, zeitfenster, lieferfenster, créneau, tijdvenster"
    ),
    # Any of these headings may be there for other ends, so `OrderLayout` judges the column.
    "ready": Spec(
        "Goods ready",
        "clock",
        f"goods ready, goods ready at, ready for loading, release time, {VAGUE_READY}",
        extra=True,
    ),
    "last_date": Spec("May wait until", "date", _LAST_DATE, extra=True),
    "late_cost": Spec("Late cost per day", "money", _LATE_COST, extra=True),
    "needs": Spec("Needs", "names", "skills, requires, requirements, vehicle requirements"),
    "priority": Spec(
        "Priority",
        "number",
        "prio, order priority, delivery priority, priorität, priorité, prioridad, prioriteit, "
        "dprio, lprio, lieferpriorität, priority (9 first), ความสำคัญ, ลำดับความสำคัญ",
    ),
    "cancelled": Spec(
        "Cancelled",
        "text",
        "canceled, cancel, is cancelled, is canceled, cancel flag, cancellation, deleted, "
        "is deleted, deletion flag, void, voided, withdrawn, storno, storniert, annulé, annulée, "
        f"anulado, cancelado, geannuleerd, annullato, ยกเลิก, {CANCEL_REASON}",
    ),
    "status": Spec(
        "Status", "text", "line status, order status, auftragsstatus, statut, estado, สถานะ"
    ),
}

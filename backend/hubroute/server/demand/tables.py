"""Forecasts and orders, what sites really took and returned, and the days when they are shut."""

from sqlalchemy import (
    JSON,
    BigInteger,
    Boolean,
    Column,
    Date,
    Double,
    ForeignKey,
    Index,
    Integer,
    LargeBinary,
    Table,
    Text,
    false,
    text,
)

from hubroute.server.core.schema import Serial, UtcDateTime, metadata, now

# A literal, since SQLite uses a partial index only for a query that spells its condition out.
IS_STOCK = text("figure = 'stock'")
_WAITS = text("ordered_for IS NOT NULL")

# A row for each site and 64 days: a row for each day would be millions to read for one prediction.
history_blocks = Table(
    "history_blocks",
    metadata,
    Column("network_id", Text, ForeignKey("networks.id"), primary_key=True),
    Column("site", Text, primary_key=True),
    Column("product", Text, primary_key=True, server_default=""),  # empty is none
    Column("block", Integer, primary_key=True),  # the days' ordinals, divided by 64
    # 64 deliveries, then 64 pickups, as little-endian 32-bit integers. -1 is no figure.
    Column("kg", LargeBinary, nullable=False),
    Index(None, "network_id", "block"),
    sqlite_with_rowid=False,
)

# Changes whenever a network's history or closed days do, so that any process can trust its cache.
history_stamps = Table(
    "history_stamps",
    metadata,
    Column("network_id", Text, ForeignKey("networks.id"), primary_key=True),
    Column("stamp", Text, nullable=False),
    # Whether plans use predictions. Null until history is posted, or a planner says.
    Column("predicts", Boolean),
)

closures = Table(
    "closures",
    metadata,
    Column("id", Text, primary_key=True),
    Column("network_id", Text, ForeignKey("networks.id"), nullable=False, index=True),
    Column("site", Text),  # null is the whole network
    Column("first_day", Date, nullable=False),
    Column("last_day", Date),  # null has no end
    Column("weekdays", JSON, nullable=False),  # Monday is 0
    Column("note", Text),
    Column("created_by", Text, nullable=False),
    Column("created_at", UtcDateTime, nullable=False, default=now),
)


# One post of forecasts. Of two batches, the higher id was received last.
forecast_batches = Table(
    "forecast_batches",
    metadata,
    Column("id", Serial, primary_key=True),
    Column("network_id", Text, ForeignKey("networks.id"), nullable=False),
    Column("sender", Text, nullable=False),
    Column("received_at", UtcDateTime, nullable=False, default=now),
)

# Every figure ever posted. Rows are only added.
forecast_revisions = Table(
    "forecast_revisions",
    metadata,
    Column("batch_id", Serial, ForeignKey("forecast_batches.id"), primary_key=True),
    Column("date", Date, primary_key=True),
    Column("site", Text, primary_key=True),
    Column("figure", Text, primary_key=True),  # delivery, pickup or stock
    Column("firm", Text, primary_key=True, server_default=""),  # empty is none, as for product
    Column("product", Text, primary_key=True, server_default=""),
    Column("network_id", Text, nullable=False),
    Column("kg", BigInteger),  # null withdraws the figure
    Index(None, "network_id", "date", "site"),
    sqlite_with_rowid=False,
)

# The last revision of each figure, so that reading a day never reads its history.
current_forecasts = Table(
    "current_forecasts",
    metadata,
    Column("network_id", Text, primary_key=True),
    Column("date", Date, primary_key=True),
    Column("site", Text, primary_key=True),
    Column("figure", Text, primary_key=True),
    Column("firm", Text, primary_key=True, server_default=""),
    Column("product", Text, primary_key=True, server_default=""),
    Column("kg", BigInteger),
    Column("batch_id", Serial, nullable=False),
    Index(
        "ix_current_forecasts_stock",
        *("network_id", "figure", "date"),
        sqlite_where=IS_STOCK,
        postgresql_where=IS_STOCK,
    ),
    sqlite_with_rowid=False,
)

# Goods that reach a hub before a day's loading.
stock_receipts = Table(
    "stock_receipts",
    metadata,
    Column("id", Serial, primary_key=True),
    Column("network_id", Text, ForeignKey("networks.id"), nullable=False),
    Column("date", Date, nullable=False),
    Column("hub", Text, nullable=False),
    Column("product", Text),
    Column("kg", BigInteger, nullable=False),
    Column("reference", Text),  # the sender's, such as a delivery note's number
    Column("sender", Text, nullable=False),
    Column("received_at", UtcDateTime, nullable=False),
    Index(None, "network_id", "date"),
    Index(None, "network_id", "reference"),
    sqlite_autoincrement=True,  # or a removed one's id would be used again
)

# What each published day takes from the hubs and brings back. Publishing and closing write it.
stock_movements = Table(
    "stock_movements",
    metadata,
    Column("network_id", Text, ForeignKey("networks.id"), primary_key=True),
    Column("date", Date, primary_key=True),
    Column("carried", Boolean, nullable=False),  # its plan was made with `carry_over`
    Column("closed", Boolean, nullable=False),
    Column("hubs", JSON, nullable=False),
    Column("booked_at", UtcDateTime, nullable=False),
    # The day is not published yet. This is what its draft from a booked week would move.
    Column("expected", Boolean, nullable=False, server_default=false()),
)

# One lane's load on one day, booked from a planned week.
stock_transfers = Table(
    "stock_transfers",
    metadata,
    Column("id", Serial, primary_key=True),
    Column("network_id", Text, ForeignKey("networks.id"), nullable=False),
    Column("week_id", Text, nullable=False),  # no foreign key: it outlasts its week
    Column("lane", Text, nullable=False),
    Column("mode", Text),
    Column("origin", Text, nullable=False),
    Column("destination", Text, nullable=False),
    Column("date", Date, nullable=False),
    Column("arrives", Date, nullable=False),
    Column("goods_kg", JSON, nullable=False),  # pairs of a product, or null, and kg
    Column("departures", BigInteger, nullable=False),
    Column("cost", Double, nullable=False),
    Column("currency", Text, nullable=False),  # the network's, when it was booked
    Column("co2_kg", Double, nullable=False),
    Column("terms", JSON, nullable=False),  # the lane, as it was when this was planned
    Column("booked_by", Text, nullable=False),
    Column("booked_at", UtcDateTime, nullable=False),
    Column("marked_left_at", UtcDateTime),
    Index(None, "network_id", "arrives"),
    sqlite_autoincrement=True,  # or a cancelled one's id would be used again
)

# One post of orders. A network's posts take turns, so the higher id was also committed last.
order_batches = Table(
    "order_batches",
    metadata,
    Column("id", Serial, primary_key=True),
    Column("network_id", Text, ForeignKey("networks.id"), nullable=False),
    Column("sender", Text, nullable=False),
    Column("received_at", UtcDateTime, nullable=False, default=now),
)

# Every order ever posted or cancelled. Rows are only added.
order_revisions = Table(
    "order_revisions",
    metadata,
    Column("batch_id", Serial, ForeignKey("order_batches.id"), primary_key=True),
    Column("firm", Text, primary_key=True),  # empty is no firm
    Column("order_id", Text, primary_key=True),
    Column("network_id", Text, nullable=False),
    # The sender's. It is the id too, unless its lines made one order for each of their products.
    Column("number", Text, nullable=False),
    Column("revision", Integer, nullable=False),  # from 1
    Column("date", Date, nullable=False),
    Column("site", Text, nullable=False),
    Column("product", Text),
    Column("fields", Text),  # the order's JSON; null cancels it
    Column("moved_from", Date),  # the date that it had, if that was another
    Column("late_since", Date),  # its first day, once a closing has moved it on
    Column("ordered_for", Date),  # the sender's date, once a week has made it wait
    Index(None, "network_id", "order_id"),
    Index(None, "network_id", "date"),
    Index(None, "network_id", "moved_from"),
)

# The last revision of each order. A cancelled one keeps its row, to count on from.
current_orders = Table(
    "current_orders",
    metadata,
    Column("network_id", Text, primary_key=True),
    Column("firm", Text, primary_key=True),
    Column("order_id", Text, primary_key=True),
    Column("number", Text, nullable=False),
    Column("revision", Integer, nullable=False),
    Column("date", Date, nullable=False),
    Column("site", Text, nullable=False),
    Column("product", Text),
    Column("fields", Text),
    Column("batch_id", Serial, nullable=False),
    Column("late_since", Date),
    Column("ordered_for", Date),
    Index(None, "ordered_for", sqlite_where=_WAITS, postgresql_where=_WAITS),
    Index(None, "network_id", "date", "batch_id"),
    Index(None, "network_id", "firm", "number"),
)

"""Closing a day and stock"""

import datetime as dt
import json

import sqlalchemy as sa
from alembic import op

revision = "0018"
down_revision = "0017"

published = sa.table(
    "published_plans", sa.column("network_id"), sa.column("date", sa.Date()), sa.column("plan_id")
)
stamps = sa.table("history_stamps", sa.column("network_id"), sa.column("predicts", sa.Boolean()))
blocks = sa.table("history_blocks", sa.column("network_id"))
plans = sa.table("plans", sa.column("id"), sa.column("document"))


def upgrade() -> None:
    op.create_table(
        "closing_times",
        sa.Column("network_id", sa.Text(), nullable=False),
        sa.Column("time_min", sa.Integer(), nullable=False),
        sa.Column("set_at", sa.DateTime(timezone=True), nullable=False),
        sa.ForeignKeyConstraint(
            ["network_id"], ["networks.id"], name=op.f("fk_closing_times_network_id")
        ),
        sa.PrimaryKeyConstraint("network_id", name=op.f("pk_closing_times")),
    )
    movements = op.create_table(
        "stock_movements",
        sa.Column("network_id", sa.Text(), nullable=False),
        sa.Column("date", sa.Date(), nullable=False),
        sa.Column("carried", sa.Boolean(), nullable=False),
        sa.Column("closed", sa.Boolean(), nullable=False),
        sa.Column("hubs", sa.JSON(), nullable=False),
        sa.Column("booked_at", sa.DateTime(timezone=True), nullable=False),
        sa.ForeignKeyConstraint(
            ["network_id"], ["networks.id"], name=op.f("fk_stock_movements_network_id")
        ),
        sa.PrimaryKeyConstraint("network_id", "date", name=op.f("pk_stock_movements")),
    )
    op.create_table(
        "stock_receipts",
        sa.Column("id", sa.BigInteger().with_variant(sa.Integer(), "sqlite"), nullable=False),
        sa.Column("network_id", sa.Text(), nullable=False),
        sa.Column("date", sa.Date(), nullable=False),
        sa.Column("hub", sa.Text(), nullable=False),
        sa.Column("product", sa.Text(), nullable=True),
        sa.Column("kg", sa.BigInteger(), nullable=False),
        sa.Column("reference", sa.Text(), nullable=True),
        sa.Column("sender", sa.Text(), nullable=False),
        sa.Column("received_at", sa.DateTime(timezone=True), nullable=False),
        sa.ForeignKeyConstraint(
            ["network_id"], ["networks.id"], name=op.f("fk_stock_receipts_network_id")
        ),
        sa.PrimaryKeyConstraint("id", name=op.f("pk_stock_receipts")),
        sqlite_autoincrement=True,
    )
    with op.batch_alter_table("stock_receipts") as batch_op:
        batch_op.create_index(
            batch_op.f("ix_stock_receipts_network_id_date"), ["network_id", "date"]
        )
        batch_op.create_index(
            batch_op.f("ix_stock_receipts_network_id_reference"), ["network_id", "reference"]
        )

    op.create_table(
        "day_closings",
        sa.Column("id", sa.BigInteger().with_variant(sa.Integer(), "sqlite"), nullable=False),
        sa.Column("network_id", sa.Text(), nullable=False),
        sa.Column("date", sa.Date(), nullable=False),
        sa.Column("plan_id", sa.Text(), nullable=False),
        sa.Column("results", sa.Text(), nullable=False),
        sa.Column("recorded", sa.JSON(none_as_null=True), nullable=True),
        sa.Column("closed_by", sa.Text(), nullable=False),
        sa.Column("closed_at", sa.DateTime(timezone=True), nullable=False),
        sa.Column("reopened_at", sa.DateTime(timezone=True), nullable=True),
        sa.ForeignKeyConstraint(
            ["network_id"], ["networks.id"], name=op.f("fk_day_closings_network_id")
        ),
        sa.ForeignKeyConstraint(["plan_id"], ["plans.id"], name=op.f("fk_day_closings_plan_id")),
        sa.PrimaryKeyConstraint("id", name=op.f("pk_day_closings")),
    )
    with op.batch_alter_table("day_closings") as batch_op:
        batch_op.create_index(batch_op.f("ix_day_closings_network_id_date"), ["network_id", "date"])
        batch_op.create_index(batch_op.f("ix_day_closings_plan_id"), ["plan_id"])

    with op.batch_alter_table("current_forecasts") as batch_op:
        batch_op.create_index(
            "ix_current_forecasts_stock",
            ["network_id", "figure", "date"],
            sqlite_where=sa.text("figure = 'stock'"),
            postgresql_where=sa.text("figure = 'stock'"),
        )

    with op.batch_alter_table("current_orders") as batch_op:
        batch_op.add_column(sa.Column("late_since", sa.Date(), nullable=True))

    with op.batch_alter_table("order_revisions") as batch_op:
        batch_op.add_column(sa.Column("late_since", sa.Date(), nullable=True))

    op.add_column("history_stamps", sa.Column("predicts", sa.Boolean(), nullable=True))
    has_history = stamps.c.network_id.in_(sa.select(blocks.c.network_id))
    op.execute(stamps.update().where(has_history).values(predicts=True))

    db, now = op.get_bind(), dt.datetime.now(dt.UTC)
    for network_id, date, plan_id in db.execute(sa.select(published)).all():
        plan = json.loads(db.scalar(sa.select(plans.c.document).where(plans.c.id == plan_id)))
        hubs = {hub["id"]: _movement(hub) for hub in plan.get("hubs", ())}
        row = {"network_id": network_id, "date": date, "carried": False, "closed": False}
        db.execute(movements.insert().values(**row, hubs=hubs, booked_at=now))


def _movement(hub: dict) -> dict:
    """Release 0.1.0 had no products, so one stock served all goods."""
    stock = hub["stock_before"]
    return {
        "standing": None if stock is None else {"": round(1000 * stock)},
        "shipped_kg": {"": round(1000 * hub["shipped"])},
        "brought_back_kg": {},
    }

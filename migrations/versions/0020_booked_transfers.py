"""Booked transfers, and the movements that a week's drafts are expected to make"""

import sqlalchemy as sa
from alembic import op

revision = "0020"
down_revision = "0019"


def upgrade() -> None:
    op.add_column(
        "stock_movements",
        sa.Column("expected", sa.Boolean(), server_default=sa.false(), nullable=False),
    )
    op.create_table(
        "stock_transfers",
        sa.Column("id", sa.BigInteger().with_variant(sa.Integer(), "sqlite"), nullable=False),
        sa.Column("network_id", sa.Text(), nullable=False),
        sa.Column("week_id", sa.Text(), nullable=False),
        sa.Column("lane", sa.Text(), nullable=False),
        sa.Column("mode", sa.Text(), nullable=True),
        sa.Column("origin", sa.Text(), nullable=False),
        sa.Column("destination", sa.Text(), nullable=False),
        sa.Column("date", sa.Date(), nullable=False),
        sa.Column("arrives", sa.Date(), nullable=False),
        sa.Column("goods_kg", sa.JSON(), nullable=False),
        sa.Column("departures", sa.BigInteger(), nullable=False),
        sa.Column("cost", sa.Double(), nullable=False),
        sa.Column("currency", sa.Text(), nullable=False),
        sa.Column("co2_kg", sa.Double(), nullable=False),
        sa.Column("terms", sa.JSON(), nullable=False),
        sa.Column("booked_by", sa.Text(), nullable=False),
        sa.Column("booked_at", sa.DateTime(timezone=True), nullable=False),
        sa.Column("marked_left_at", sa.DateTime(timezone=True), nullable=True),
        sa.ForeignKeyConstraint(
            ["network_id"], ["networks.id"], name=op.f("fk_stock_transfers_network_id")
        ),
        sa.PrimaryKeyConstraint("id", name=op.f("pk_stock_transfers")),
        sqlite_autoincrement=True,
    )
    op.create_index(
        op.f("ix_stock_transfers_network_id_arrives"), "stock_transfers", ["network_id", "arrives"]
    )

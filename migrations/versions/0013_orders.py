"""Orders"""

import sqlalchemy as sa
from alembic import op

revision = "0013"
down_revision = "0012"


def upgrade() -> None:
    op.create_table(
        "current_orders",
        sa.Column("network_id", sa.Text(), nullable=False),
        sa.Column("firm", sa.Text(), nullable=False),
        sa.Column("order_id", sa.Text(), nullable=False),
        sa.Column("number", sa.Text(), nullable=False),
        sa.Column("revision", sa.Integer(), nullable=False),
        sa.Column("date", sa.Date(), nullable=False),
        sa.Column("site", sa.Text(), nullable=False),
        sa.Column("product", sa.Text(), nullable=True),
        sa.Column("fields", sa.Text(), nullable=True),
        sa.Column("batch_id", sa.BigInteger().with_variant(sa.Integer(), "sqlite"), nullable=False),
        sa.PrimaryKeyConstraint("network_id", "firm", "order_id", name=op.f("pk_current_orders")),
    )
    with op.batch_alter_table("current_orders", schema=None) as batch_op:
        batch_op.create_index(
            batch_op.f("ix_current_orders_network_id_date_batch_id"),
            ["network_id", "date", "batch_id"],
            unique=False,
        )
        batch_op.create_index(
            batch_op.f("ix_current_orders_network_id_firm_number"),
            ["network_id", "firm", "number"],
            unique=False,
        )

    op.create_table(
        "order_batches",
        sa.Column("id", sa.BigInteger().with_variant(sa.Integer(), "sqlite"), nullable=False),
        sa.Column("network_id", sa.Text(), nullable=False),
        sa.Column("sender", sa.Text(), nullable=False),
        sa.Column("received_at", sa.DateTime(timezone=True), nullable=False),
        sa.ForeignKeyConstraint(
            ["network_id"], ["networks.id"], name=op.f("fk_order_batches_network_id")
        ),
        sa.PrimaryKeyConstraint("id", name=op.f("pk_order_batches")),
    )
    op.create_table(
        "order_revisions",
        sa.Column("batch_id", sa.BigInteger().with_variant(sa.Integer(), "sqlite"), nullable=False),
        sa.Column("firm", sa.Text(), nullable=False),
        sa.Column("order_id", sa.Text(), nullable=False),
        sa.Column("network_id", sa.Text(), nullable=False),
        sa.Column("number", sa.Text(), nullable=False),
        sa.Column("revision", sa.Integer(), nullable=False),
        sa.Column("date", sa.Date(), nullable=False),
        sa.Column("site", sa.Text(), nullable=False),
        sa.Column("product", sa.Text(), nullable=True),
        sa.Column("fields", sa.Text(), nullable=True),
        sa.Column("moved_from", sa.Date(), nullable=True),
        sa.ForeignKeyConstraint(
            ["batch_id"], ["order_batches.id"], name=op.f("fk_order_revisions_batch_id")
        ),
        sa.PrimaryKeyConstraint("batch_id", "firm", "order_id", name=op.f("pk_order_revisions")),
    )
    with op.batch_alter_table("order_revisions", schema=None) as batch_op:
        batch_op.create_index(
            batch_op.f("ix_order_revisions_network_id_date"), ["network_id", "date"], unique=False
        )
        batch_op.create_index(
            batch_op.f("ix_order_revisions_network_id_moved_from"),
            ["network_id", "moved_from"],
            unique=False,
        )
        batch_op.create_index(
            batch_op.f("ix_order_revisions_network_id_order_id"),
            ["network_id", "order_id"],
            unique=False,
        )

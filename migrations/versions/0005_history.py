"""What sites really took, and the days on which they are shut"""

import sqlalchemy as sa
from alembic import op

revision = "0005"
down_revision = "0004"


def upgrade():
    op.add_column(
        "cutoffs", sa.Column("margin_percent", sa.Double(), nullable=False, server_default="0")
    )
    op.create_table(
        "history_blocks",
        sa.Column("network_id", sa.Text(), nullable=False),
        sa.Column("site", sa.Text(), nullable=False),
        sa.Column("block", sa.Integer(), nullable=False),
        sa.Column("kg", sa.LargeBinary(), nullable=False),
        sa.ForeignKeyConstraint(
            ["network_id"], ["networks.id"], name=op.f("fk_history_blocks_network_id")
        ),
        sa.PrimaryKeyConstraint("network_id", "site", "block", name=op.f("pk_history_blocks")),
        sqlite_with_rowid=False,
    )
    op.create_index(
        op.f("ix_history_blocks_network_id_block"), "history_blocks", ["network_id", "block"]
    )
    op.create_table(
        "history_stamps",
        sa.Column("network_id", sa.Text(), nullable=False),
        sa.Column("stamp", sa.Text(), nullable=False),
        sa.ForeignKeyConstraint(
            ["network_id"], ["networks.id"], name=op.f("fk_history_stamps_network_id")
        ),
        sa.PrimaryKeyConstraint("network_id", name=op.f("pk_history_stamps")),
    )
    op.create_table(
        "closures",
        sa.Column("id", sa.Text(), nullable=False),
        sa.Column("network_id", sa.Text(), nullable=False),
        sa.Column("site", sa.Text(), nullable=True),
        sa.Column("first_day", sa.Date(), nullable=False),
        sa.Column("last_day", sa.Date(), nullable=True),
        sa.Column("weekdays", sa.JSON(), nullable=False),
        sa.Column("note", sa.Text(), nullable=True),
        sa.Column("created_by", sa.Text(), nullable=False),
        sa.Column("created_at", sa.DateTime(timezone=True), nullable=False),
        sa.ForeignKeyConstraint(
            ["network_id"], ["networks.id"], name=op.f("fk_closures_network_id")
        ),
        sa.PrimaryKeyConstraint("id", name=op.f("pk_closures")),
    )
    op.create_index(op.f("ix_closures_network_id"), "closures", ["network_id"])

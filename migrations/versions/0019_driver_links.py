"""Drivers' links"""

import sqlalchemy as sa
from alembic import op

revision = "0019"
down_revision = "0018"


def upgrade() -> None:
    op.create_table(
        "driver_links",
        sa.Column("id", sa.Text(), nullable=False),
        sa.Column("network_id", sa.Text(), nullable=False),
        sa.Column("date", sa.Date(), nullable=False),
        sa.Column("truck", sa.Text(), nullable=False),
        sa.Column("vehicle_number", sa.BigInteger(), nullable=False),
        sa.Column("token", sa.Text(), nullable=True),
        sa.Column("expires_at", sa.DateTime(timezone=True), nullable=False),
        sa.ForeignKeyConstraint(
            ["network_id"], ["networks.id"], name=op.f("fk_driver_links_network_id")
        ),
        sa.PrimaryKeyConstraint("id", name=op.f("pk_driver_links")),
        sa.UniqueConstraint(
            "network_id",
            "date",
            "truck",
            "vehicle_number",
            name=op.f("uq_driver_links_network_id_date_truck_vehicle_number"),
        ),
        sa.UniqueConstraint("token", name=op.f("uq_driver_links_token")),
    )

"""The registrations and drivers of a day's vehicles"""

import sqlalchemy as sa
from alembic import op

revision = "0015"
down_revision = "0014"


def upgrade() -> None:
    op.create_table(
        "day_assignments",
        sa.Column("network_id", sa.Text(), nullable=False),
        sa.Column("date", sa.Date(), nullable=False),
        sa.Column("vehicles", sa.JSON(), nullable=False),
        sa.Column("trucks_out", sa.JSON(), nullable=False),
        sa.ForeignKeyConstraint(
            ["network_id"], ["networks.id"], name=op.f("fk_day_assignments_network_id")
        ),
        sa.PrimaryKeyConstraint("network_id", "date", name=op.f("pk_day_assignments")),
    )

"""Archived networks, and the workbook that a version came from"""

import sqlalchemy as sa
from alembic import op

revision = "0009"
down_revision = "0008"


def upgrade():
    op.add_column("networks", sa.Column("archived_at", sa.DateTime(timezone=True), nullable=True))
    op.add_column("networks", sa.Column("unarchived_at", sa.DateTime(timezone=True), nullable=True))
    op.add_column("network_versions", sa.Column("download_id", sa.Text(), nullable=True))

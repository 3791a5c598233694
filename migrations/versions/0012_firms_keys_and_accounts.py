"""The firm that a key or an account acts for"""

import sqlalchemy as sa
from alembic import op

revision = "0012"
down_revision = "0011"


def upgrade():
    op.add_column("api_keys", sa.Column("firm", sa.Text(), nullable=True))
    op.add_column("accounts", sa.Column("firm", sa.Text(), nullable=True))

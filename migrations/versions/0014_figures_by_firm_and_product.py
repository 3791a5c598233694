"""Forecasts by firm and product, and history by product"""

import sqlalchemy as sa
from alembic import op

revision = "0014"
down_revision = "0013"

NEW = ("firm", "product")
KEYS = {
    "forecast_revisions": ["batch_id", "date", "site", "figure", "firm", "product"],
    "current_forecasts": ["network_id", "date", "site", "figure", "firm", "product"],
    "history_blocks": ["network_id", "site", "product", "block"],
}


def upgrade():
    for name, key in KEYS.items():
        with op.batch_alter_table(name, table_kwargs={"sqlite_with_rowid": False}) as table:
            for column in (column for column in NEW if column in key):
                table.add_column(sa.Column(column, sa.Text, nullable=False, server_default=""))
            table.drop_constraint(f"pk_{name}", type_="primary")
            table.create_primary_key(f"pk_{name}", key)

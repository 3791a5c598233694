"""What sites really took, and the days on which they are shut"""

revision = "0005"
down_revision = "0004"


def upgrade():
    pass

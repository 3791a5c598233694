"""Running the migrations."""

from sqlalchemy import Connection

from hubroute.assets import asset_dir
from hubroute.domain.errors import InputError

UPGRADE_LOCK = 0x6875_6272  # any number that nothing else in a Postgres database uses


def migrate(db: Connection, revision: str, name: str) -> None:
    """Bring the schema up to `revision`. `name` is the database to blame if that is unknown."""
    from alembic import command, config, util  # slow to load, and solves never need it

    settings = config.Config()
    settings.set_main_option("script_location", str(asset_dir("migrations")).replace("%", "%%"))
    settings.attributes["connection"] = db
    if db.dialect.name == "postgresql":
        db.exec_driver_sql(f"SELECT pg_advisory_xact_lock({UPGRADE_LOCK})")
    try:
        command.upgrade(settings, revision)
    except util.CommandError as error:
        message = f"The database {name} was made by a newer hubroute or another program"
        raise InputError(f"{message}: {error}.") from None

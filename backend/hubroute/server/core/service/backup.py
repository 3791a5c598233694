"""Backup and restore, for whoever runs commands on the server and so holds the database already."""

import os
import tempfile
from contextlib import closing
from pathlib import Path

from hubroute.config import ServiceSettings
from hubroute.domain.errors import InputError
from hubroute.server.core.database import Database
from hubroute.server.core.store.backup import copy_database


def back_up(settings: ServiceSettings, file: Path) -> int:
    """Save the database as it is now, without upgrading it. Returns the number of rows."""
    if os.path.lexists(file):
        raise InputError(f"{file} exists already. Choose another name.")
    try:
        # The name appears only when the file is whole.
        with (
            tempfile.TemporaryDirectory(prefix=".hubroute-", dir=file.parent) as folder,
            closing(Database(settings.database_url)) as source,
        ):
            draft = Path(folder, "backup")
            with closing(Database.in_file(draft)) as target:
                count = copy_database(source, target)
            draft.rename(file)
    except OSError as error:
        raise InputError(f"{file} cannot be written: {error.strerror}.") from None
    return count


def restore(settings: ServiceSettings, file: Path) -> int:
    """Fill a database that holds no data, then upgrade it. Returns the number of rows."""
    with closing(Database(settings.database_url)) as target:
        with closing(Database.in_file(file, frozen=True)) as source:
            count = copy_database(source, target)
        target.upgrade()
    return count

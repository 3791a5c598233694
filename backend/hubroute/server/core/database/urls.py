"""Reading HUBROUTE_DATABASE_URL."""

from pathlib import Path

from sqlalchemy import URL, exc, make_url

from hubroute.domain.errors import InputError


def read_url(text: str | URL) -> URL:
    hint = "Write sqlite:////path/to/file.sqlite3 or postgresql://user:password@host/name."
    try:
        url = make_url(text)
    except (exc.ArgumentError, ValueError):
        # The text is not repeated: it may hold a password.
        raise InputError(f"HUBROUTE_DATABASE_URL is not a database URL. {hint}") from None
    if "@" in (url.host or ""):  # the rest of a password, which messages would show as the host
        raise InputError("HUBROUTE_DATABASE_URL: write each @ in the password as %40.")
    if url.drivername in ("postgres", "postgresql"):
        return url.set(drivername="postgresql+psycopg")
    if url.get_backend_name() == "postgresql":
        return url
    if url.get_backend_name() != "sqlite":
        raise InputError(f"HUBROUTE_DATABASE_URL: {url.drivername} is not supported. {hint}")
    if not url.database or url.database == ":memory:":
        raise InputError(f"HUBROUTE_DATABASE_URL must name a file, which solves share. {hint}")
    return url.set(database=str(Path(url.database).expanduser().absolute()))

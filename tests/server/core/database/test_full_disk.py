"""The disk is full: a small tmpfs, a limit on a file's size, and /dev/full."""

import re
import subprocess
from pathlib import Path

import pytest

from tests.backing import Postgres, SmallDisk, program
from tests.server.core.database.steps import READY, day, planner_of, post, posted, refusal
from tests.servers import HUBROUTE, Server, ThreadedServer, environment, needs_proc, wait_for
from tests.workers.solves import N

pytestmark = needs_proc

FULL = "The database's disk is full."
TEMPORARY_FULL = "The disk that holds the server's temporary files is full."
ROWS = [{"site": "R1", "date": day(number), "delivery": 7} for number in range(300)]


def assert_refused_whole(client):
    assert refusal(client.post(f"{N}/forecasts", json=ROWS)).startswith(FULL)
    wait_for(lambda: not client.get(READY).is_success, "health to notice", 10)
    assert refusal(client.get(READY)) == FULL
    assert posted(client, 0) == []


def assert_recovers(client):
    wait_for(lambda: client.get(f"{READY}&check=disk").is_success, "health to recover", 10)
    assert client.post(f"{N}/forecasts", json=ROWS).json()["stored"] == len(ROWS)


@pytest.mark.slow
def test_sqlite_and_uploads_on_a_full_disk(tmp_path, network_document, request):
    disk = SmallDisk(tmp_path / "disk")
    env = {"TMPDIR": str(disk.folder), "HUBROUTE_SOLVES_AT_ONCE": "0"}
    both = '"$0" keys create --role planner && exec "$0" "$@"'
    command = disk.mounted_for(["sh", "-c", both, HUBROUTE])
    server = Server(tmp_path, f"sqlite:///{disk.folder}/db", env=env, command=command)
    request.addfinalizer(server.stop)
    client = server.client(key := server.log.split()[0])
    client.put(N, json=network_document).raise_for_status()
    client.post("/signin", data={"key": key})
    csrf = re.search(r'name="csrf" value="(.*?)"', client.get("/networks").text)[1]
    large = {"file": ("f.csv", f"site,date,delivery\nR1,{day(400)},1\n" + "\n" * 2**21)}
    with disk.full(server.process):
        assert_refused_whole(client)
        assert refusal(client.get("/healthz?check=disk")) == TEMPORARY_FULL
        assert refusal(client.post(f"{N}/forecasts", files=large)).startswith(TEMPORARY_FULL)
        page = client.post("/account/password", data={"csrf": csrf}, files=large)
        assert (page.status_code, "temporary files is full" in page.text) == (503, True)
    assert_recovers(client)
    assert "Traceback" not in server.log


@pytest.fixture
def small_postgres():
    server = Postgres(small_disk=True)
    yield server
    server.remove()


@pytest.mark.slow
def test_postgres_on_a_full_disk(small_postgres, new_app, network_document, request):
    server = ThreadedServer(new_app(database_url=small_postgres.create_database(empty=True)))
    request.addfinalizer(server.stop)
    server.runs_jobs = False
    client = planner_of(server, network_document)
    with small_postgres.disk.full(small_postgres.process):
        assert_refused_whole(client)
    assert_recovers(client)

    with small_postgres.disk.full(small_postgres.process):
        wait_for(lambda: not client.get(READY).is_success, "health to notice", 10)
    small_postgres.stop()  # as it does itself if its log finds no room
    assert "cannot be reached. Its disk was full" in refusal(post(client, 0))


def run(command, database_url, **options):
    done = subprocess.run(
        command, env=environment(database_url), stderr=subprocess.PIPE, text=True, **options
    )
    (line,) = done.stderr.splitlines()
    assert done.returncode == 2
    return line


def test_commands_name_a_full_disk(database_url, tmp_path):
    limited = [program("prlimit"), "--fsize=40000", HUBROUTE]
    assert "disk is full" in run([*limited, "backup", tmp_path / "saved"], database_url)
    assert not (tmp_path / "saved").exists()
    assert "disk is full" in run([*limited, "keys", "list"], f"sqlite:///{tmp_path}/new")
    with Path("/dev/full").open("w") as full:
        assert "disk is full" in run([HUBROUTE, "--version"], database_url, stdout=full)

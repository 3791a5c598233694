"""The compose file, read by its own client, and its commands run here. No engine is needed."""

import contextlib
import json
import os
import re
import shutil
import signal
import subprocess
from pathlib import Path

import httpx
import pytest

from tests.backing import free_port, program
from tests.servers import HUBROUTE, Program, environment, wait_for
from tests.workers.solves import N, ask, wait_for_plan

CHECKOUT = Path(__file__).parents[2]
DOCKERFILE = (CHECKOUT / "Dockerfile").read_text()


@pytest.fixture
def configure(tmp_path):
    """Runs `docker compose config` with .env.example, filled in as a user would."""
    for client in (["docker", "compose"], ["docker-compose"]):
        if shutil.which(client[0]):
            asked = subprocess.run([*client, "config", "--help"], capture_output=True, text=True)
            if asked.returncode == 0 and "--format" in asked.stdout:
                break
    else:
        pytest.skip("It needs the Docker Compose client, version 2.24 or later.")

    def configure(**passwords):
        shutil.copy(CHECKOUT / "docker-compose.yml", tmp_path)
        text = (CHECKOUT / ".env.example").read_text()
        for name, value in passwords.items():
            text = text.replace(f"{name}=", f"{name}={value}")
        (tmp_path / ".env").write_text(text)
        command = [*client, "config", "--format", "json"]
        env = {name: os.environ[name] for name in ("PATH", "HOME") if name in os.environ}
        return subprocess.run(command, cwd=tmp_path, env=env, capture_output=True, text=True)

    return configure


@pytest.mark.parametrize(
    ("given", "missing"),
    [("POSTGRES_PASSWORD", "REDIS_PASSWORD"), ("REDIS_PASSWORD", "POSTGRES_PASSWORD")],
)
def test_no_password_has_a_default(configure, given, missing):
    done = configure(**{given: "x"})
    assert done.returncode != 0
    assert missing in done.stderr


def test_only_the_api_is_published_and_only_on_loopback(configure):
    services = json.loads(configure(POSTGRES_PASSWORD="x", REDIS_PASSWORD="y").stdout)["services"]
    ports = [(name, p["host_ip"]) for name, s in services.items() for p in s.get("ports", ())]
    assert ports == [("api", "127.0.0.1")]
    assert services["postgres"]["volumes"][0]["target"] == "/var/lib/postgresql/data"
    assert services["api"]["command"] == json.loads(re.search(r"^CMD (.*)", DOCKERFILE, re.M)[1])


def test_the_image_copies_what_the_wheel_is_made_of_and_drops_root():
    lines = re.findall(r"^COPY ([^-].*) \S+$", DOCKERFILE, re.M)
    copied = {name for line in lines for name in line.split()}
    assert copied == set(re.findall(r"^!(.*)", (CHECKOUT / ".dockerignore").read_text(), re.M))
    project = (CHECKOUT / "pyproject.toml").read_text()
    packed = json.loads(re.search(r"^only-include = (.*)", project, re.M)[1])
    assert {path.partition("/")[0] for path in packed} <= copied
    assert re.findall(r"^USER (.*)", DOCKERFILE, re.M) == ["10001"]


@pytest.mark.slow
def test_its_commands_and_health_checks_make_a_working_service(
    configure, postgres, new_database, network_document, tmp_path
):
    programs = [HUBROUTE, *map(program, ("redis-server", "redis-cli", "pg_isready"))]
    path = os.pathsep.join([*(str(Path(p).parent) for p in programs), os.environ["PATH"]])
    done = configure(POSTGRES_PASSWORD=postgres.password, REDIS_PASSWORD="0a1b2c3d4e5f")
    api_port, redis_port = free_port(), free_port()
    database = new_database("postgres", empty=True).rpartition("/")[2]
    # Containers have names, ports and files to themselves. Nothing else is changed.
    here = {
        "@postgres:5432/hubroute": f"@127.0.0.1:{postgres.port}/{database}",
        "@redis:6379": f"@127.0.0.1:{redis_port}",
        "0.0.0.0": "127.0.0.1",
        "/tmp/alive": str(tmp_path / "alive"),
        "5432": str(postgres.port),
        "6379": str(redis_port),
        "8000": str(api_port),
    }
    places = "|".join(
        rf"{re.escape(p)}\b" if p[0] in "@/" else rf"\b{re.escape(p)}\b" for p in here
    )
    services = json.loads(re.sub(places, lambda m: here[m[0]], done.stdout))["services"]

    def env(name):
        return environment("", PATH=path) | services[name]["environment"]

    def healthy(name):
        kind, *words = services[name]["healthcheck"]["test"]
        command = words if kind == "CMD" else ["sh", "-c", *words]
        return subprocess.run(command, env=env(name), capture_output=True).returncode == 0

    compiling = json.loads(re.search(r"^RUN (\[.*)", DOCKERFILE, re.M)[1])
    subprocess.run(compiling, env=env("worker"), cwd=tmp_path, check=True)
    assert healthy("postgres")
    running = {}
    with contextlib.ExitStack() as afterwards:
        for name in ("redis", "worker", "api"):
            assert not healthy(name)
            more = ["--bind", "127.0.0.1"] if name == "redis" else []
            running[name] = Program(tmp_path, services[name]["command"] + more, env(name), "")
            afterwards.callback(running[name].kill)
            wait_for(lambda: healthy(name) or running[name].wait_for_log(""), name)  # noqa: B023

        create = ["hubroute", "keys", "create", "--role", "admin"]
        key = subprocess.check_output(create, env=env("api"), text=True).strip()
        url, headers = f"http://127.0.0.1:{api_port}", {"Authorization": f"Bearer {key}"}
        with httpx.Client(base_url=url, headers=headers, timeout=60, trust_env=False) as client:
            client.put(N, json=network_document).raise_for_status()
            wait_for_plan(client, ask(client, 0.2))
        assert "Job started." in [entry["message"] for entry in running["worker"].entries]

        running["redis"].kill()
        wait_for(lambda: not healthy("api"), "the API to miss Redis")
        assert [running[name].stop(signal.SIGTERM) for name in ("api", "worker")] == [0, 0]

import pytest

from hubroute.workers import broker
from tests.backing import Redis, free_port
from tests.servers import Worker, wait_for


@pytest.mark.slow
def test_celerys_own_variables_change_nothing(tmp_path, database_url, monkeypatch, request):
    request.addfinalizer((redis := Redis()).remove)
    elsewhere = redis.url.removesuffix("/0") + "/1"
    urls = ("BROKER_URL", "BROKER_READ_URL", "BROKER_WRITE_URL", "RESULT_BACKEND")
    theirs = {f"CELERY_{name}": elsewhere for name in urls}
    theirs |= {"CELERY_CONFIG_MODULE": "another_app.celeryconfig", "CELERY_LOADER": "another_app:L"}
    for name, value in theirs.items():
        monkeypatch.setenv(name, value)

    notifier = broker.CeleryNotifier(redis.url)
    request.addfinalizer(notifier.close)
    notifier.start()
    notifier.notify("job")
    wait_for(lambda: redis.command("LLEN", broker.QUEUE), "the notification", 30)

    worker = Worker(tmp_path, database_url, theirs | {"HUBROUTE_BROKER_URL": redis.url})
    request.addfinalizer(worker.kill)
    wait_for(lambda: not redis.command("LLEN", broker.QUEUE), "the worker to take it", 30)
    assert "db1" not in redis.command("INFO", "keyspace")

    monkeypatch.setenv("CELERY_BROKER_URL", redis.url)
    with pytest.raises(Exception, match="refused"):
        broker.check_broker(f"redis://127.0.0.1:{free_port()}/0")

import threading
from concurrent.futures import ThreadPoolExecutor

from hubroute.server.core.single_flight import SingleFlight
from tests.servers import wait_for


def answers(first, waiting, failing=()):
    """`first` is running while the others arrive. Reflight their futures, and what was run."""
    flight, release, ran = SingleFlight(), threading.Event(), []

    def ask(stamp):
        def work():
            ran.append(stamp)
            release.wait()
            if stamp in failing:
                raise OSError
            return stamp

        return flight.run("question", stamp, work)

    with ThreadPoolExecutor(8) as pool:
        futures = [pool.submit(ask, first)]
        wait_for(lambda: ran, "the first run")
        futures += [pool.submit(ask, stamp) for stamp in waiting]
        wait_for(lambda: len(flight._queues["question"]) == len(futures), "the queue")
        release.set()
    assert not flight._queues
    return futures, ran


def test_requests_that_pile_up_share_the_newest_run_and_none_gets_older_data():
    futures, ran = answers("2", "3514")
    assert ran == ["2", "5"]
    assert [future.result() for future in futures] == list("25525")


def test_a_run_that_fails_fails_its_own_request_alone():
    (first, older, newest), _ = answers("1", "23", failing="3")
    assert (first.result(), older.result(), type(newest.exception())) == ("1", "2", OSError)

import asyncio
import threading

from hubroute.server.core.api.concurrency import SharedLookup


def test_those_who_ask_during_a_query_share_the_next_and_see_what_changed_meanwhile():
    live, queries = {"a": 1, "b": 2}, []
    begun, go_on = threading.Event(), threading.Event()

    def find(names):
        queries.append(set(names))
        found = {name: live[name] for name in names if name in live}
        begun.set()
        go_on.wait(60)
        return found

    async def ask():
        lookup = SharedLookup(find)
        first = asyncio.create_task(lookup.get("a"))
        await asyncio.to_thread(begun.wait, 60)
        del live["a"]  # as when a key is revoked
        gives_up, *later = (asyncio.create_task(lookup.get(name)) for name in "babc")
        await asyncio.sleep(0)
        gives_up.cancel()
        go_on.set()
        return await asyncio.gather(first, *later)

    assert asyncio.run(ask()) == [1, None, 2, None]
    assert queries == [{"a"}, {"a", "b", "c"}]


def test_a_failed_query_fails_those_who_shared_it_and_nobody_later():
    outages = [OSError("down")]

    def find(names):
        if outages:
            raise outages.pop()
        return dict.fromkeys(names, 1)

    async def ask():
        lookup = SharedLookup(find)
        failed = await asyncio.gather(*map(lookup.get, "ab"), return_exceptions=True)
        return [*map(type, failed), await lookup.get("a")]

    assert asyncio.run(ask()) == [OSError, OSError, 1]

import datetime as dt

import pytest

from hubroute.server.demo.networks import DEMO, GROCER, load_demo
from hubroute.server.execution.service.live import live_day
from hubroute.server.execution.service.phoned_in import all_events
from hubroute.server.networks.store import networks
from hubroute.server.planning.service import running


@pytest.mark.parametrize("start", ["2027-01-11T02:00", "2027-01-14T10:40", "2027-01-17T23:30"])
def test_today_is_under_way_with_a_late_truck_at_any_hour(context, monkeypatch, start):
    moment = dt.datetime.fromisoformat(f"{start}+07:00")
    for module in (networks, running):
        monkeypatch.setattr(module, "now", lambda: moment)
    load_demo(context, past_days=1)
    for name in ("demo-bulk", "demo-shops", GROCER):
        day = live_day(context, DEMO, name, moment.date())
        kinds = [each.kind for each in day.concerns]
        assert kinds[:2] == ["failed", "will_miss" if name == GROCER else "late"]
        assert set(kinds[2:]) <= {"will_miss", "late"}
        assert day.watch.is_now == (moment.hour == 10)

    before = all_events(context, DEMO, GROCER, moment.date())
    moment += dt.timedelta(minutes=20)
    load_demo(context, past_days=1)
    assert all_events(context, DEMO, GROCER, moment.date()) == before

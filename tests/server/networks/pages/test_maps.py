import pytest

from hubroute.server.accounts.service import keys
from hubroute.server.core.access import OPERATOR
from tests.server.conftest import Browser


@pytest.mark.parametrize(
    ("stated", "credit"), [(None, "Tiles from tiles.invalid"), ("© Survey", "© Survey")]
)
def test_a_map_credits_the_source_of_its_tiles(new_app, planner, stated, credit):
    app = new_app(tile_url="https://tiles.invalid/{z}/{x}/{y}.png", tile_credit=stated)
    browser = Browser(app)
    browser.post("/signin", data={"key": keys.create_key(app.state.context, OPERATOR, "viewer")})
    assert browser.get("/networks/north/days/2027-01-15/map").json()["tiles"]["credit"] == credit

"""A van and a lorry, each with a hub and shops of its own."""

from hubroute.formats.problem import problem_from_json
from hubroute.server.core.access import OPERATOR
from hubroute.server.networks.service import networks
from hubroute.server.planning.service import plan_requests, plans, publishing
from tests.servers import wait_for
from tests.store.sample import work


def network():
    def shop(name, lat, skill, **more):
        place = {"lat": lat, "lon": 99.0, "service_minutes": 10, "needs": [skill]}
        return {"id": name.split()[0].lower(), "name": name, **place, **more}

    return {
        "settings": {"timezone": "Asia/Bangkok", "day": ["06:00", "20:00"], "cost_per_km": 1},
        "hubs": [
            {"id": "H1", "name": "Chiang Mai", "lat": 18.8, "lon": 99.0},
            {"id": "H2", "name": "Lampang", "lat": 17.8, "lon": 99.0},
        ],
        "retailers": [
            shop("Hang Dong", 18.7, "north", delivery=2, address="12 Canal Road", notes="Gate 2"),
            shop("Saraphi <b>market</b>", 18.6, "north", delivery=3, pickup=1),
            shop("Lamphun", 18.5, "north", delivery=1),
            shop("Thoen", 17.7, "south", delivery=4.321, address="Southern Road"),
        ],
        "trucks": [
            {"id": "Van", "capacity": 10, "start_hub": "H1", "end_hub": "H1", "skills": ["north"]},
            {"id": "Lorry", "capacity": 9, "start_hub": "H2", "end_hub": "H2", "skills": ["south"]},
        ],
    }


def publish(context, date, document=None):
    """Plans the network `north` afresh. Returns the plan's id."""
    north = context, OPERATOR, "north"
    networks.put_network(*north, problem_from_json(document or network()))
    asked = plan_requests.request_plan(*north, date, method="sa", time_limit_s=0.1)
    work(context)
    # A running server may have taken the job first.
    wait_for(lambda: plans.get_plan(*north, asked.id).document, "the plan")
    publishing.publish_plan(*north, asked.id)
    return asked.id

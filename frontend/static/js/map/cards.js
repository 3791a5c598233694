// What the map says about the shape under the pointer.
import { element, numberText, tonnesText } from "../dom.js";

const stockText = (tonnes) => (tonnes === null ? "no limit" : tonnesText(tonnes));

const FACTS = {
  route: (route) => [
    ["Hubs", `${route.start_hub} → ${route.end_hub}`],
    ["Truck", route.truck],
    ["Time", `${route.departure}–${route.end}`],
    ["Stops", route.stops.length],
    ["Distance", `${numberText(route.distance_km)} km`],
    ["Delivers", tonnesText(route.delivery)],
    ["Picks up", tonnesText(route.pickup)],
  ],
  retailer: (shop) => [
    ["Delivery", tonnesText(shop.delivery)],
    ["Pickup", tonnesText(shop.pickup)],
    ...shop.visits.map((visit) => [`Route ${visit.route}`, `stop ${visit.seq}, at ${visit.arrival}`]),
  ],
  hub: (hub) => [
    ["Stock before", stockText(hub.stock_before)],
    ["Stock after", stockText(hub.stock_after)],
    ["Returns", tonnesText(hub.returns)],
    ["Trucks", `${hub.trucks_out} out, ${hub.trucks_in} in`],
  ],
};

export function card(shape) {
  const title = shape.kind === "route" ? `Route ${shape.id}` : shape.name || shape.id;
  const planned = shape.kind === "route" || "visits" in shape || "shipped" in shape;
  const facts = (planned ? FACTS[shape.kind](shape) : []).map(([name, value]) =>
    element("div", "", element("dt", "", name), element("dd", "", value)),
  );
  return element(
    "div",
    "map-card",
    element("strong", "", title),
    shape.name ? element("span", "muted", ` ${shape.id}`) : null,
    element("dl", "facts", ...facts),
    shape.unserved ? element("p", "bad", `Unserved. ${shape.message}`) : null,
  );
}

// What the map says about the shape under the pointer.
import { element, numberText, tonnesText } from "../dom.js";

const stockText = (tonnes) => (tonnes === null ? "no limit" : tonnesText(tonnes));

const ROWS_SHOWN = 8;

function goodsText(tonnes, units = {}) {
  const counted = Object.entries(units).flatMap(([unit, amount]) => (amount ? `${amount.toLocaleString("en")} ${unit}` : []));
  return [...(tonnes ? [tonnesText(tonnes)] : []), ...counted].join(", ");
}

// What is unserved comes first, so that a long list does not hide it.
function orderList(orders) {
  const sorted = [...orders].sort((a, b) => ("route" in a) - ("route" in b));
  const items = sorted.slice(0, ROWS_SHOWN).map((order) => {
    const [out, back] = [goodsText(order.delivery, order.delivery_units), goodsText(order.pickup, order.pickup_units)];
    const place = order.route ? `route\u00a0${order.route}` : order.rationed ? "cut by rationing" : "unserved";
    const facts = [out, back && `pick up ${back}`, order.priority && `priority ${order.priority}`, place];
    return element("li", order.route ? "" : "bad", order.label, element("span", "muted", facts.filter(Boolean).join(" · ")));
  });
  const more = orders.length - items.length;
  return element("ul", "card-orders", ...items, more ? element("li", "muted", `And ${more} more`) : null);
}

function unservedText({ orders, message }) {
  const count = orders?.filter((order) => order.unserved).length;
  if (!orders || orders.length === 1) return `Unserved. ${message}`;
  return `${count} of ${orders.length} orders unserved.${count === 1 ? ` ${message}` : ""}`;
}

const FACTS = {
  route: (route) => [
    ["Hubs", `${route.start_hub} → ${route.state === "broke_down" ? "broke down" : route.end_hub}`],
    ["Truck", route.truck],
    ["Time", `${route.departure}–${route.end}`],
    ["Stops", route.stops.length],
    ...(route.orders ? [["Orders", route.orders], ["At its fullest", route.fullest.join(", ")]] : []),
    ["Distance", `${numberText(route.distance_km)} km`],
    ["Delivers", tonnesText(route.delivery)],
    ["Picks up", tonnesText(route.pickup)],
  ],
  retailer: (shop) => [
    ["Delivery", tonnesText(shop.delivery)],
    ["Pickup", tonnesText(shop.pickup)],
    ...(shop.rationed ? [["Cut by rationing", tonnesText(shop.rationed)]] : []),
    ...shop.visits.map((visit) => [`Route ${visit.route}`, `stop ${visit.seq}, at ${visit.arrival}`]),
  ],
  hub: (hub) => [
    ["Stock before", stockText(hub.stock_before)],
    ["Stock after", stockText(hub.stock_after)],
    ...(hub.products ?? []).slice(0, ROWS_SHOWN).map((each) => [each.label, `${tonnesText(each.stock_before)} → ${tonnesText(each.stock_after)}`]),
    ...(hub.products?.length > ROWS_SHOWN ? [["Other products", hub.products.length - ROWS_SHOWN]] : []),
    ["Returns", tonnesText(hub.returns)],
    ["Trucks", `${hub.trucks_out} out, ${hub.trucks_in} in`],
  ],
};

export function card(shape) {
  const title = shape.kind === "route" ? `Route ${shape.id}` : shape.name || shape.id;
  const planned = !shape.facts && (shape.kind === "route" || "visits" in shape || "shipped" in shape);
  const facts = (planned ? FACTS[shape.kind](shape) : (shape.facts ?? [])).map(([name, value]) =>
    element("div", "", element("dt", "", name), element("dd", "", value)),
  );
  return element(
    "div",
    "map-card",
    element("strong", "", title),
    shape.name ? element("span", "muted", ` ${shape.id}`) : null,
    element("dl", "facts", ...facts),
    shape.orders?.length ? orderList(shape.orders) : null,
    shape.unserved ? element("p", "bad", unservedText(shape)) : null,
  );
}

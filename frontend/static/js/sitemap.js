// A network's sites and lanes on the map, with a ring round each site that lies far from the rest.
import { all, element } from "./dom.js";
import { LaneMap } from "./map/lanes.js";

export class SiteMap {
  constructor(frame) {
    this.frame = frame;
    this.placeholder = frame.firstElementChild;
  }

  replace(content) {
    if (this.map) {
      this.map.invalidateSize = () => this.map; // its resize observer outlives it
      this.map.eachLayer((layer) => (layer.onRemove ??= () => {})); // canvas layers have none
      this.map.remove();
    }
    this.map = this.planMap = this.pin = null;
    this.frame.firstElementChild.replaceWith(content);
  }

  say(heading, text) {
    this.replace(element("div", "no-map", element("h2", "", heading), element("p", "muted", text)));
  }

  draw(data) {
    if (!data) return this.replace(this.placeholder);
    if (!data.plan.features.some((feature) => feature.geometry)) {
      return this.say("No map for this network", "Its sites have no coordinates.");
    }
    const container = element("div", "map");
    Object.assign(container, { role: "region", ariaLabel: "Map. Arrow keys move it; plus and minus zoom." });
    this.replace(container);
    this.map = L.map(container, { zoomControl: false });
    this.planMap = new LaneMap(this.map, data);
    for (const item of all("[data-far]")) {
      const [lat, lon, name] = JSON.parse(item.dataset.far);
      this.mark([lat, lon], "far-ring", element("span", "", name));
    }
  }

  mark([lat, lon], className, label) {
    const place = [lat, this.planMap.unwrap(lon)];
    const icon = L.divIcon({ className, html: label ?? "", iconSize: [26, 26] });
    return L.marker(place, { icon, interactive: false, keyboard: false }).addTo(this.map);
  }

  // Ties a pin to two inputs: it follows what is typed, and a click on the map fills them in.
  pick(lat, lon) {
    const follow = () => {
      const place = [lat, lon].map(({ value }) => (value.trim() ? Number(value.replace(",", ".")) : NaN));
      this.pin?.remove();
      if (!(Math.abs(place[0]) <= 90 && Math.abs(place[1]) <= 180)) return;
      this.pin = this.mark(place, "pin");
      this.map.panInside(this.pin.getLatLng(), { padding: [40, 40], animate: false });
    };
    follow();
    if (lat.matches(":disabled")) return;
    for (const input of [lat, lon]) input.addEventListener("change", follow);
    this.map.on("click", ({ latlng }) => {
      [lat.value, lon.value] = [latlng.lat.toFixed(5), latlng.wrap().lng.toFixed(5)];
      follow();
    });
  }
}

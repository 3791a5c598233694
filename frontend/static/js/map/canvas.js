// A Leaflet layer that is one canvas. Ten thousand markers in the document would freeze the page.

const PADDING = 0.3; // of the view, drawn beyond each edge so that a drag shows no gap

// Positions are kept in Web Mercator at zoom 0; a view scales them to the canvas.
export function mercator([lon, lat]) {
  const { x, y } = L.CRS.EPSG3857.latLngToPoint(L.latLng(lat, lon), 0);
  return [x, y];
}

export const CanvasLayer = L.Layer.extend({
  initialize(paint, pane) {
    this.paint = paint;
    this.canvas = L.DomUtil.create("canvas", "leaflet-layer leaflet-zoom-animated");
    L.setOptions(this, { pane });
  },

  onAdd() {
    this.getPane().append(this.canvas);
    this.redraw();
  },

  getEvents() {
    return { moveend: this.redraw, zoomanim: this.stretch, zoom: () => this.stretch() };
  },

  redraw() {
    const map = this._map;
    const size = map.getSize();
    const pad = size.multiplyBy(PADDING).round();
    const [width, height] = [size.x + 2 * pad.x, size.y + 2 * pad.y];
    const corner = map.containerPointToLayerPoint(pad.multiplyBy(-1));
    const origin = corner.add(map.getPixelOrigin());
    const scale = 2 ** map.getZoom();
    const density = Math.min(devicePixelRatio, 2);
    Object.assign(this.canvas, { width: width * density, height: height * density });
    Object.assign(this.canvas.style, { width: `${width}px`, height: `${height}px` });
    L.DomUtil.setPosition(this.canvas, corner);
    this.view = {
      zoom: map.getZoom(),
      scale,
      origin,
      width,
      height,
      pad,
      place: ([x, y]) => [x * scale - origin.x, y * scale - origin.y],
      shows: ([x, y]) => x > 0 && y > 0 && x < width && y < height,
    };
    const ctx = this.canvas.getContext("2d");
    ctx.scale(density, density);
    ctx.lineJoin = ctx.lineCap = "round";
    ctx.textBaseline = "middle";
    this.paint(ctx, this.view);
  },

  // While the zoom changes, the last picture is stretched rather than drawn again.
  stretch({ zoom, center } = { zoom: this._map.getZoom(), center: this._map.getCenter() }) {
    const map = this._map;
    const factor = 2 ** (zoom - this.view.zoom);
    const topLeft = map.project(center, zoom).subtract(map.getSize().divideBy(2));
    const offset = this.view.origin.multiplyBy(factor).subtract(topLeft);
    L.DomUtil.setTransform(this.canvas, offset.add(map.containerPointToLayerPoint([0, 0])), factor);
  },
});

const CELL_PX = 6;
const cell = (px) => Math.floor(px / CELL_PX);

function cellsOf(left, top, width, height) {
  const keys = [];
  for (let x = cell(left); x <= cell(left + width); x++) {
    for (let y = cell(top); y <= cell(top + height); y++) keys.push(x * 4096 + y);
  }
  return keys;
}

// The grid cells that labels occupy. The first claim wins, so labels never overlap.
export class LabelSpace {
  taken = new Set();
  crossed = new Set(); // by lines, which a label avoids if it can

  constructor(view) {
    this.view = view;
  }

  claim(left, top, width, height, force = false) {
    const keys = cellsOf(left, top, width, height);
    if (!force && keys.some((key) => this.taken.has(key))) return false;
    for (const key of keys) this.taken.add(key);
    return true;
  }

  addLine(path) {
    for (let i = 1; i < path.length; i++) {
      const [[x0, y0], [x1, y1]] = [path[i - 1], path[i]];
      if (!this.view.shows(path[i - 1]) && !this.view.shows(path[i])) continue;
      const steps = Math.min(200, Math.ceil(Math.hypot(x1 - x0, y1 - y0) / CELL_PX));
      for (let step = 0; step < steps; step++) {
        const t = step / steps;
        this.crossed.add(cell(x0 + (x1 - x0) * t) * 4096 + cell(y0 + (y1 - y0) * t));
      }
    }
  }

  // Claims the clearest free place beside a point. Returns its top left corner, or undefined.
  beside([x, y], gap, width, height) {
    const { pad, width: right } = this.view;
    const clutter = ([left, top]) =>
      (left < pad.x || left + width > right - pad.x ? 1000 : 0) +
      cellsOf(left, top, width, height).filter((key) => this.crossed.has(key)).length;
    return [
      [x + gap, y - height / 2],
      [x - gap - width, y - height / 2],
      [x - width / 2, y - gap - height],
      [x - width / 2, y + gap],
    ]
      .map((corner) => [clutter(corner), corner])
      .sort(([a], [b]) => a - b)
      .find(([, corner]) => this.claim(...corner, width, height))?.[1];
  }
}

export const font = (size, weight = 400) => `${weight} ${size}px system-ui, "Noto Sans", sans-serif`;

export function haloText(ctx, text, x, y, colour) {
  Object.assign(ctx, { strokeStyle: "#ffffffd9", lineWidth: 3, fillStyle: colour, textAlign: "left" });
  ctx.strokeText(text, x, y);
  ctx.fillText(text, x, y);
}

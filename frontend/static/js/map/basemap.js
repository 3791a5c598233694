// Land, borders, roads and towns, from the extract that scripts/make_basemap.py describes.
import { font, haloText, mercator } from "./canvas.js";

export const BASEMAP_CREDIT = "Natural Earth · GeoNames (CC BY 4.0)";
const GROUND = { sea: "#d6e5f0", land: "#f6f6f2", road: "#e0ddd3", border: "#aeb4c0", town: "#6b7482" };
const WORLD_WIDTH = 256; // in Web Mercator at zoom 0
const TOWN_LABELS_MAX = 240;

function decodeLine(text, stepsPerDeg) {
  const points = [];
  const at = [0, 0];
  for (let i = 0; i < text.length; ) {
    for (const axis of [0, 1]) {
      let value = 0;
      for (let shift = 0, more = true; more; shift += 5) {
        const bits = text.charCodeAt(i++) - 63;
        value |= (bits & 31) << shift;
        more = bits >= 32;
      }
      at[axis] += value & 1 ? ~(value >> 1) : value >> 1;
    }
    points.push(mercator([at[0] / stepsPerDeg, at[1] / stepsPerDeg]));
  }
  return points;
}

function withBounds(points) {
  const { min, max } = L.bounds(points);
  return { points, min: [min.x, min.y], max: [max.x, max.y] };
}

function trace(ctx, view, lines) {
  ctx.beginPath();
  for (const { points, min, max } of lines) {
    const [[left, top], [right, bottom]] = [view.place(min), view.place(max)];
    if (right < 0 || bottom < 0 || left > view.width || top > view.height) continue;
    ctx.moveTo(...view.place(points[0]));
    for (const point of points) ctx.lineTo(...view.place(point));
  }
}

// The view as it looks at each copy of the world that it shows: two, across the antimeridian.
function worldsInView(view) {
  const copy = (px) => Math.floor((view.origin.x + px) / view.scale / WORLD_WIDTH);
  const [first, last] = [copy(0), copy(view.width)];
  return Array.from({ length: last - first + 1 }, (_, n) => ({
    ...view,
    place: ([x, y]) => view.place([x + (first + n) * WORLD_WIDTH, y]),
  }));
}

export class Basemap {
  constructor({ world, cells, cell_deg: size, steps_per_deg: steps }) {
    const layer = (parts, name) =>
      parts.flatMap((part) => part[name] ?? []).map((text) => withBounds(decodeLine(text, steps)));
    const layers = (parts) =>
      Object.fromEntries(["land", "lakes", "roads", "borders"].map((n) => [n, layer(parts, n)]));
    this.world = layers([world]);
    this.detail = layers(cells);
    this.cells = cells.map(({ west: w, south: s }) =>
      withBounds([[w, s], [w + size, s], [w + size, s + size], [w, s + size]].map(mercator)),
    );
    this.towns = [world, ...cells]
      .flatMap((part) => part.towns ?? [])
      .map(([name, lon, lat, thousands]) => ({ name, at: mercator([lon, lat]), thousands }))
      .sort((a, b) => b.thousands - a.thousands);
  }

  paintGround(ctx, view) {
    ctx.fillStyle = GROUND.sea;
    ctx.fillRect(0, 0, view.width, view.height);
    const copies = worldsInView(view);
    for (const copy of copies) this.paintLayers(ctx, copy, this.world);
    for (const copy of view.zoom < 4.5 ? [] : copies) this.paintDetail(ctx, copy);
  }

  paintDetail(ctx, view) {
    trace(ctx, view, this.cells);
    ctx.fillStyle = GROUND.sea;
    ctx.fill();
    // Land is outlined in its own colour, to hide the seams between cells.
    trace(ctx, view, this.detail.land);
    Object.assign(ctx, { strokeStyle: GROUND.land, lineWidth: 1.5 });
    ctx.stroke();
    this.paintLayers(ctx, view, this.detail);
  }

  paintLayers(ctx, view, { land, lakes, roads, borders }) {
    for (const [areas, colour] of [[land, GROUND.land], [lakes, GROUND.sea]]) {
      trace(ctx, view, areas);
      ctx.fillStyle = colour;
      ctx.fill("evenodd");
    }
    const roadWidth = Math.min(2.5, Math.max(0.6, (view.zoom - 4.5) / 2.5));
    for (const [lines, colour, width] of [[roads, GROUND.road, roadWidth], [borders, GROUND.border, 1.2]]) {
      trace(ctx, view, lines);
      Object.assign(ctx, { strokeStyle: colour, lineWidth: width });
      ctx.stroke();
    }
  }

  paintTowns(ctx, view, space, named) {
    let count = 0;
    const copies = worldsInView(view);
    for (const { name, at, thousands } of this.towns) {
      const point = copies.map((copy) => copy.place(at)).find(view.shows);
      if (!point || named.has(name)) continue;
      const [x, y] = point;
      if (!space.claim(x - 2, y - 2, 4, 4)) continue;
      ctx.font = thousands >= 100 ? font(12, 600) : font(11);
      const room = space.beside([x, y], 9, ctx.measureText(name).width + 8, 22);
      if (!room) continue;
      haloText(ctx, name, room[0] + (room[0] < x - 9 ? 8 : -3), room[1] + 11, GROUND.town);
      ctx.fillRect(x - 1.5, y - 1.5, 3, 3);
      if (++count === TOWN_LABELS_MAX) return;
    }
  }
}

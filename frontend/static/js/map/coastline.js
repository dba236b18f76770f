/** The shipped land, painted on canvas tiles: Leaflet repeats tiles round the world and keeps them while panning. */

import { get } from "../api.js";
import { tileCanvas } from "./worlds.js";

const FINE_FROM_ZOOM = 6;
const FINE_TILES_ACROSS = 16;
const WORLD_PX = 256;
const TILE_PX = 512;
const BLEED_PX = 2;

function polygonsOf(geojson) {
  if (geojson.type === "Polygon") return [geojson.coordinates];
  if (geojson.type === "MultiPolygon") return geojson.coordinates;
  return (geojson.features ?? geojson.geometries ?? [geojson.geometry]).flatMap(polygonsOf);
}

/** A polygon in the pixels of zoom 0, with its bounds. Leaflet's own projection makes several objects for each point. */
function project(polygon) {
  let [left, top, right, bottom] = [Infinity, Infinity, -Infinity, -Infinity];
  const rings = polygon.map((ring) => {
    const xy = new Float64Array(2 * ring.length);
    for (let i = 0; i < ring.length; i++) {
      const lat = Math.max(ring[i][1], -L.Projection.SphericalMercator.MAX_LATITUDE);
      const x = (xy[2 * i] = WORLD_PX * (0.5 + ring[i][0] / 360));
      const y = (xy[2 * i + 1] = WORLD_PX * (0.5 - Math.atanh(Math.sin((lat * Math.PI) / 180)) / (2 * Math.PI)));
      left = Math.min(left, x);
      right = Math.max(right, x);
      top = Math.min(top, y);
      bottom = Math.max(bottom, y);
    }
    return xy;
  });
  return { rings, bounds: L.bounds([left, top], [right, bottom]) };
}

/** The number of the API's tile of fine land that holds one of ours. */
function fineTileOf({ x, y, z }) {
  const within = (WORLD_PX * 2 ** z) / TILE_PX / FINE_TILES_ACROSS;
  return FINE_TILES_ACROSS * Math.floor(y / within) + Math.floor(x / within);
}

/** A bit for each side of the tile that a point lies beyond. */
const sidesBeyond = (x, y) =>
  (x < -BLEED_PX) | ((x > TILE_PX + BLEED_PX) << 1) | ((y < -BLEED_PX) << 2) | ((y > TILE_PX + BLEED_PX) << 3);

/** Add a ring to the fill and to the shore, leaving out points that cannot show: a continent has tens of thousands. */
function trace(xy, scale, origin, fill, shore) {
  let sidesBefore = -1;
  for (let i = 0; i < xy.length; i += 2) {
    const x = xy[i] * scale - origin.x;
    const y = xy[i + 1] * scale - origin.y;
    const sides = sidesBeyond(x, y);
    const sidesAfter = sidesBeyond(xy[i + 2] * scale - origin.x, xy[i + 3] * scale - origin.y);
    if (sides && sides === sidesBefore && sides === sidesAfter) continue;
    sidesBefore = sides;
    // Antarctica is cut at 180°, and the cut is no shore.
    const alongCut = xy[i] === xy[i - 2] && Math.abs(xy[i] - 128) > 127.999;
    fill[i ? "lineTo" : "moveTo"](x, y);
    shore[i && !alongCut ? "lineTo" : "moveTo"](x, y);
  }
}

const Coastline = L.GridLayer.extend({
  options: { tileSize: TILE_PX, attribution: "Coastline: Natural Earth" },

  initialize(options) {
    L.setOptions(this, options);
    this._land = {};
  },

  _load(detail, tile) {
    const query = `detail=${detail}${tile === undefined ? "" : `&tile=${tile}`}`;
    this._land[query] ??= get(`map/coastline/?${query}`)
      .then((geojson) => {
        const land = polygonsOf(geojson).map(project);
        this.fire("landload");
        return land;
      })
      .catch((error) => {
        // The next tile tries again.
        delete this._land[query];
        this.fire("landerror", { detail, error });
        throw error;
      });
    return this._land[query];
  },

  createTile(coords, done) {
    const { canvas, context } = tileCanvas(TILE_PX);
    const paint = (land) => this._paint(context, coords, land);
    // The coarse land stands in until the fine has arrived, and stays if it never does. `landerror` has told of that.
    const refine = () => coords.z >= FINE_FROM_ZOOM && this._load("fine", fineTileOf(coords)).then(paint, () => {});
    this._load("coarse").then(
      (land) => {
        paint(land);
        done(null, canvas);
        refine();
      },
      (error) => done(error, canvas),
    );
    return canvas;
  },

  _paint(context, coords, land) {
    const scale = 2 ** coords.z;
    const [fill, shore] = [new Path2D(), new Path2D()];
    // Land that straddles 180° runs on into the next world.
    for (const world of [0, 1]) {
      const origin = L.point(coords.x * TILE_PX + world * WORLD_PX * scale, coords.y * TILE_PX);
      const tile = L.bounds(origin.divideBy(scale), origin.add([TILE_PX, TILE_PX]).divideBy(scale));
      for (const { rings, bounds } of land) {
        if (bounds.intersects(tile)) rings.forEach((ring) => trace(ring, scale, origin, fill, shore));
      }
    }
    const tokens = getComputedStyle(document.documentElement);
    context.fillStyle = tokens.getPropertyValue("--land");
    context.strokeStyle = tokens.getPropertyValue("--coast");
    context.lineWidth = 0.75;
    context.lineJoin = "round";
    context.clearRect(0, 0, TILE_PX, TILE_PX);
    context.fill(fill, "evenodd");
    context.stroke(shore);
  },
});

export const coastlineLayer = (options) => new Coastline(options);

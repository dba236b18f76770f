/** The shipped land, painted on canvas tiles: Leaflet repeats tiles round the world and keeps them while panning. */

import { get } from "../api.js";
import { tileCanvas } from "./worlds.js";

const FINE_FROM_ZOOM = 6;
const TILE_PX = 512;
const BLEED_PX = 2;

function polygonsOf(geojson) {
  if (geojson.type === "Polygon") return [geojson.coordinates];
  if (geojson.type === "MultiPolygon") return geojson.coordinates;
  return (geojson.features ?? geojson.geometries ?? [geojson.geometry]).flatMap(polygonsOf);
}

/** A polygon in the pixels of zoom 0, with its bounds. */
function project(polygon) {
  const bounds = L.bounds([]);
  const rings = polygon.map((ring) => {
    const xy = new Float64Array(2 * ring.length);
    ring.forEach(([lon, lat], index) => {
      const point = L.CRS.EPSG3857.latLngToPoint({ lat, lng: lon }, 0);
      xy[2 * index] = point.x;
      xy[2 * index + 1] = point.y;
      bounds.extend(point);
    });
    return xy;
  });
  return { rings, bounds };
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
    // Land that spans 180° is cut there, and the cut is no shore.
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

  _load(detail) {
    this._land[detail] ??= get(`map/coastline/?detail=${detail}`)
      .then((geojson) => {
        const land = polygonsOf(geojson).map(project);
        this.fire("landload");
        return land;
      })
      .catch((error) => {
        // The next tile tries again.
        delete this._land[detail];
        this.fire("landerror", { detail, error });
        throw error;
      });
    return this._land[detail];
  },

  createTile(coords, done) {
    const { canvas, context } = tileCanvas(TILE_PX);
    const paint = (land) => this._paint(context, coords, land);
    // The coarse land stands in until the fine has arrived, and stays if it never does. `landerror` has told of that.
    const refine = () => coords.z >= FINE_FROM_ZOOM && this._load("fine").then(paint, () => {});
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
    const origin = L.point(coords.x, coords.y).multiplyBy(TILE_PX);
    const tile = L.bounds(origin.divideBy(scale), origin.add([TILE_PX, TILE_PX]).divideBy(scale));
    const [fill, shore] = [new Path2D(), new Path2D()];
    for (const { rings, bounds } of land) {
      if (bounds.intersects(tile)) rings.forEach((ring) => trace(ring, scale, origin, fill, shore));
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

/** Mean wave height as a tile layer. Each pixel is looked up at its own latitude, which projects the grid to Mercator. */

import { Z_INDEX } from "./basemap.js";
import { legend, stepOf } from "./legend.js";

const SCALE = {
  breaks: [1, 1.5, 2, 2.5, 3, 4, 5],
  colours: ["#eef5fa", "#dfecf5", "#cde1ef", "#b8d4e8", "#a1c5df", "#89b4d5", "#71a2ca", "#5a8fbd"],
};
const RGBA = SCALE.colours.map((hex) => [...[1, 3, 5].map((at) => parseInt(hex.slice(at, at + 2), 16)), 255]);
const TILE_PX = 256;

/** Bilinear between the cell centres that are at sea, so that the colour reaches the shore. NaN where none is. */
function heightAt(grid, lat, lon) {
  const rows = grid.hs_mean_m;
  const columns = rows[0].length;
  const y = (lat - grid.lat_min_deg) / grid.step_deg - 0.5;
  const x = (lon - grid.lon_min_deg) / grid.step_deg - 0.5;
  let sum = 0;
  let weights = 0;
  for (let row = Math.floor(y); row <= Math.floor(y) + 1; row++) {
    for (let column = Math.floor(x); column <= Math.floor(x) + 1; column++) {
      const height = rows[row]?.[((column % columns) + columns) % columns] ?? null;
      if (height === null) continue;
      const weight = (1 - Math.abs(y - row)) * (1 - Math.abs(x - column));
      sum += weight * height;
      weights += weight;
    }
  }
  return sum / weights;
}

const WaveHeight = L.GridLayer.extend({
  options: { zIndex: Z_INDEX.sea, className: "wave-height" },

  initialize() {
    this._legend = legend(SCALE, "Mean wave height, m");
    this.on("add remove", this._showLegend, this);
  },

  /** Show the API's grid for a season in words, or nothing for null. */
  setGrid(grid, season = "") {
    this._grid = grid;
    this._legend.setNote(season);
    this._showLegend();
    // Repainting in place, unlike redraw(), does not flash.
    for (const { el, coords } of Object.values(this._map ? this._tiles : {})) this._paint(el, coords);
  },

  _showLegend(event) {
    if (this._map && this._grid && event?.type !== "remove") this._legend.addTo(this._map);
    else this._legend.remove();
  },

  createTile(coords) {
    const canvas = Object.assign(document.createElement("canvas"), { width: TILE_PX, height: TILE_PX });
    this._paint(canvas, coords);
    return canvas;
  },

  _paint(canvas, coords) {
    const image = new ImageData(TILE_PX, TILE_PX);
    const degreesPerPixel = 360 / (TILE_PX * 2 ** coords.z);
    for (let y = 0; this._grid && y < TILE_PX; y++) {
      const west = L.CRS.EPSG3857.pointToLatLng(
        L.point(coords.x * TILE_PX + 0.5, coords.y * TILE_PX + y + 0.5),
        coords.z,
      );
      for (let x = 0; x < TILE_PX; x++) {
        const height = heightAt(this._grid, west.lat, west.lng + x * degreesPerPixel);
        if (!Number.isNaN(height)) image.data.set(RGBA[stepOf(SCALE, height)], 4 * (y * TILE_PX + x));
      }
    }
    canvas.getContext("2d").putImageData(image, 0, 0);
  },
});

export const waveHeightLayer = () => new WaveHeight();

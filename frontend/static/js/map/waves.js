/** Mean wave height as a tile layer. Each pixel is looked up at its own latitude, which projects the grid to Mercator. */

import { Z_INDEX } from "./basemap.js";
import { legend, stepOf } from "./legend.js";

const SCALE = {
  breaks: [1, 1.5, 2, 2.5, 3, 4, 5],
  colours: ["#eef5fa", "#dfecf5", "#cde1ef", "#b8d4e8", "#a1c5df", "#89b4d5", "#71a2ca", "#5a8fbd"],
};
const RGBA = SCALE.colours.flatMap((hex) => [...[1, 3, 5].map((at) => parseInt(hex.slice(at, at + 2), 16)), 255]);
const PIXELS = new Uint32Array(Uint8Array.from(RGBA).buffer);
const TILE_PX = 256;

/** For each column of the grid at one latitude: the weight of the two cells beside it that are at sea, and their sum. */
function blendRows(grid, lat, sums, weights) {
  const y = (lat - grid.lat_min_deg) / grid.step_deg - 0.5;
  sums.fill(0);
  weights.fill(0);
  for (const row of [Math.floor(y), Math.floor(y) + 1]) {
    const [heights, weight] = [grid.hs_mean_m[row] ?? [], 1 - Math.abs(y - row)];
    for (let column = 0; column < heights.length; column++) {
      if (heights[column] === null) continue;
      sums[column] += weight * heights[column];
      weights[column] += weight;
    }
  }
}

/** Bilinear between the cell centres that are at sea, so that the colour reaches the shore. Clear where none is. */
function paintTile(pixels, grid, coords) {
  const columns = grid.hs_mean_m[0].length;
  const [sums, weights] = [new Float64Array(columns), new Float64Array(columns)];
  const place = (x, y) =>
    L.CRS.EPSG3857.pointToLatLng(L.point(coords.x * TILE_PX + x + 0.5, coords.y * TILE_PX + y + 0.5), coords.z);
  const across = Float64Array.from(
    { length: TILE_PX },
    (_, x) => (place(x, 0).lng - grid.lon_min_deg) / grid.step_deg - 0.5,
  );
  const wests = Int32Array.from(across, (x) => ((Math.floor(x) % columns) + columns) % columns);
  for (let y = 0; y < TILE_PX; y++) {
    blendRows(grid, place(0, y).lat, sums, weights);
    for (let x = 0; x < TILE_PX; x++) {
      const west = wests[x];
      const east = west + 1 < columns ? west + 1 : 0;
      const share = across[x] - Math.floor(across[x]);
      const weight = (1 - share) * weights[west] + share * weights[east];
      if (weight)
        pixels[y * TILE_PX + x] = PIXELS[stepOf(SCALE, ((1 - share) * sums[west] + share * sums[east]) / weight)];
    }
  }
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
    if (this._grid) this._paint(canvas, coords);
    return canvas;
  },

  _paint(canvas, coords) {
    const image = new ImageData(TILE_PX, TILE_PX);
    if (this._grid) paintTile(new Uint32Array(image.data.buffer), this._grid, coords);
    canvas.getContext("2d").putImageData(image, 0, 0);
  },
});

export const waveHeightLayer = () => new WaveHeight();

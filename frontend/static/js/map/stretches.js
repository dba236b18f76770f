/** The route coloured by margin: `const layer = stretchLayer(result.stretches).addTo(map); map.fitBounds(layer.getBounds())`. */

import { element } from "../dom.js";
import { metres, miles, number, percent } from "../format.js";
import { legend, stepOf } from "./legend.js";
import { repeated, worldShifts } from "./worlds.js";

/** Fixed, so that two maps can be compared, and ever darker, so that it reads without colour vision. */
export const MARGIN_SCALE = {
  breaks: [10, 15, 20, 30, 40, 60, 80],
  colours: ["#fcf3a6", "#fccf55", "#f99a3e", "#ec6a45", "#cc4066", "#9c2e7f", "#641a80", "#2a1052"],
};

const MOST_POINTS_SMOOTHED = 1000;

function describe(stretch) {
  const lines = [
    `Margin ${percent(stretch.margin_pct)}`,
    `Mean wave height ${metres(stretch.hs_mean_m)}`,
    `${number(stretch.from_nm)} to ${miles(stretch.to_nm)} from the start`,
  ];
  return lines.join("\n");
}

/** Drawn `options.aside` pixels to starboard of its true place, at every zoom. */
const LineAside = L.Polyline.extend({
  _projectLatlngs(places, rings, bounds) {
    if (!this.options.aside || !(places[0] instanceof L.LatLng)) {
      return L.Polyline.prototype._projectLatlngs.call(this, places, rings, bounds);
    }
    // Not rounded to whole pixels, or close points would have no course between them.
    const points = places.map((place) => this._map.project(place).subtract(this._map.getPixelOrigin()));
    const ring = points.map((point, at) => {
      const { x, y } = (points[at + 1] ?? point).subtract(points[at - 1] ?? point);
      const course = Math.atan2(y, x);
      return point.add(L.point(-Math.sin(course), Math.cos(course)).multiplyBy(this.options.aside));
    });
    for (const point of ring) bounds.extend(point);
    rings.push(ring);
  },
});

const Stretches = L.FeatureGroup.extend({
  initialize(stretches) {
    L.FeatureGroup.prototype.initialize.call(this);
    this._legend = legend(MARGIN_SCALE, "Sea margin along the route, %");
    this.setStretches(stretches);
  },

  /** Show these in place of the present ones. An empty list hides the legend too. */
  setStretches(stretches) {
    this._stretches = stretches;
    this._bounds = L.latLngBounds(stretches.flatMap((stretch) => stretch.line));
    if (this._map) this._draw();
    return this;
  },

  /** Of the route itself, without its copies on other worlds. */
  getBounds() {
    return this._bounds;
  },

  onAdd(map) {
    map.on("moveend", this._followView, this);
    this._draw();
  },

  onRemove(map) {
    map.off("moveend", this._followView, this);
    this.clearLayers();
    this._legend.remove();
  },

  _shiftsInView() {
    return this._stretches.length ? worldShifts(this._map, this._bounds.getWest(), this._bounds.getEast()) : [];
  },

  _followView() {
    if (String(this._shiftsInView()) !== String(this._shifts)) this._draw();
  },

  _draw() {
    this.clearLayers();
    this._shifts = this._shiftsInView();
    if (!this._stretches.length) {
      this._legend.remove();
      return;
    }
    if (!this._legend.getContainer()?.isConnected) this._legend.addTo(this._map);
    // Leaflet smooths a line by recursion, which overflows the stack on a long zigzag.
    const smoothFactor = this._stretches.some(({ line }) => line.length > MOST_POINTS_SMOOTHED) ? 0 : 1;
    // Or the way home would hide the way out.
    const aside = this._stretches.some(({ leg }) => leg !== this._stretches[0].leg) ? 4 : 0;
    const draw = (lines, style) =>
      new LineAside(
        lines.flatMap((line) => repeated(line, this._shifts)),
        { smoothFactor, aside, ...style },
      );
    this.addLayer(
      draw(
        this._stretches.map(({ line }) => line),
        { color: "#16242f", weight: 7, interactive: false },
      ),
    );
    for (const stretch of this._stretches) {
      const color = MARGIN_SCALE.colours[stepOf(MARGIN_SCALE, stretch.margin_pct)];
      const line = draw([stretch.line], { color, weight: 5, className: "stretch" });
      this.addLayer(line.bindTooltip(() => element("span", {}, describe(stretch)), { sticky: true }));
    }
  },
});

export const stretchLayer = (stretches = []) => new Stretches(stretches);

/** The route, coloured by margin. A study on scatter tables has none. */

import { element } from "../dom.js";
import { createMap } from "../map/basemap.js";
import { stretchLayer } from "../map/stretches.js";

function markEnd(map, position, label) {
  L.circleMarker(position, { radius: 5, color: "#16242f", weight: 2, fillColor: "#fff", fillOpacity: 1 })
    .bindTooltip(element("span", {}, label), { permanent: true, direction: "top", className: "route-end" })
    .addTo(map);
}

function drawMap(container, stretches) {
  // The wheel scrolls the report, not the map. Printing does not wait for tiles to fade in.
  const options = { scrollWheelZoom: false, fadeAnimation: false, offerOnlineTiles: false, zoomSnap: 0.25 };
  const map = createMap(container, options);
  const route = stretchLayer(stretches);
  const fit = () => {
    map.invalidateSize({ animate: false });
    map.fitBounds(route.getBounds(), { paddingTopLeft: [60, 55], paddingBottomRight: [60, 80], maxZoom: 7, animate: false });
  };
  fit();
  route.addTo(map);
  map.on("resize", fit);
  matchMedia("print").addEventListener("change", fit);

  const [start, end] = [stretches[0].line[0], stretches.at(-1).line.at(-1)];
  const roundVoyage = map.latLngToLayerPoint(start).distanceTo(map.latLngToLayerPoint(end)) < 10;
  markEnd(map, start, roundVoyage ? "Departure and arrival" : "Departure");
  if (!roundVoyage) markEnd(map, end, "Arrival");
}

const container = document.getElementById("route-map");
if (container) drawMap(container, JSON.parse(document.getElementById("drawings").textContent).stretches);

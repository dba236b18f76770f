/** The tables' polygons on the map. While `state.drawing` names a table, a click adds a corner to it. */

import { byId, element } from "../dom.js";
import { longitudeNear } from "../map/geodesy.js";
import { repeated, worldShifts } from "../map/worlds.js";
import { cornersAsTyped, readCorners } from "./areas_spec.js";
import { changeEntry } from "./cards.js";
import { place } from "./route.js";

/** Each side goes the short way round, as the study takes it. */
function unbroken(corners) {
  let near = 0;
  return corners.map(([lat, lon]) => [lat, (near = longitudeNear(lon, near))]);
}

function mountPolygons(map, store) {
  map.createPane("areas").style.zIndex = 380;
  const plain = { pane: "areas", interactive: false };
  const layers = L.layerGroup().addTo(map);

  function draw() {
    const { areas, areaUse, drawing } = store.get();
    layers.clearLayers();
    if (areaUse !== "polygons") return;
    areas.forEach(({ name, corners }, index) => {
      const inHand = index === drawing?.index;
      const outline = unbroken(inHand ? drawing.corners : readCorners(corners).value);
      if (!outline.length) return;
      const bounds = L.latLngBounds(outline);
      for (const ring of repeated(outline, worldShifts(map, bounds.getWest(), bounds.getEast()))) {
        L.polygon(ring, { ...plain, className: "wave-area" }).addTo(layers);
        const marks = inHand ? ring : [ring.reduce((top, each) => (each[0] > top[0] ? each : top))];
        for (const mark of marks) {
          const look = inHand ? { className: "area-corner", iconSize: [10, 10] } : { className: "area-name", iconSize: 0 };
          const icon = L.divIcon({ ...look, html: element("span", {}, inHand ? "" : name) });
          L.marker(mark, { ...plain, keyboard: false, icon }).addTo(layers);
        }
      }
    });
  }
  store.watch(["areas", "areaUse", "drawing"], draw);
  map.on("moveend", draw);
}

/** Returns the function that starts to draw a table's polygon. */
export function mountAreaMap(map, store) {
  const drawing = () => store.get().drawing;
  const setCorners = (corners) => store.set({ drawing: { ...drawing(), corners } });
  const stop = () => store.set({ drawing: null });

  function addCorner({ lat, lng }) {
    const { lat_deg, lon_deg } = place([lat, lng]);
    const corner = [lat_deg, lon_deg].map((degrees) => Number(degrees.toFixed(2)));
    setCorners([...drawing().corners, corner]);
  }

  map.on("click", ({ latlng }) => drawing() && addCorner(latlng));
  map.getContainer().addEventListener("keydown", ({ key, target }) => {
    if (drawing() && key === "Enter" && target === map.getContainer()) addCorner(map.getCenter());
  });
  document.addEventListener("keydown", ({ key }) => key === "Escape" && drawing() && stop());
  byId("cancel-area").addEventListener("click", stop);
  byId("undo-corner").addEventListener("click", () => setCorners(drawing().corners.slice(0, -1)));
  byId("finish-area").addEventListener("click", () => {
    changeEntry(store, "areas", drawing().index, { corners: cornersAsTyped(drawing().corners) });
    stop();
  });
  store.watch(["drawing"], ({ drawing, areas }) => {
    byId("planner").classList.toggle("drawing-area", Boolean(drawing));
    byId("area-tools").hidden = !drawing;
    if (!drawing) return;
    byId("area-prompt").textContent = `Click the corners of “${areas[drawing.index].name}” in order.`;
    byId("undo-corner").disabled = !drawing.corners.length;
    byId("finish-area").disabled = drawing.corners.length < 3;
  });
  mountPolygons(map, store);

  return (index) => {
    store.set({ drawing: { index, corners: [] } });
    map.getContainer().focus();
  };
}

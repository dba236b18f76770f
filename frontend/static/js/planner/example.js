/** The example that is offered while the map is empty. */

import { byId } from "../dom.js";

const waypoint = (name, lat_deg, lon_deg) => ({ name, lat_deg, lon_deg, leg: "great_circle" });

/** The North Atlantic liner trade, westbound, keeping south of the Grand Banks as ships do in winter. */
export const EXAMPLE = {
  name: "",
  vessel: "container-368",
  speed_kn: 18.5,
  season: "year",
  climate: "atlas",
  route: {
    name: "English Channel to New York",
    waypoints: [
      waypoint("Channel", 50.15, -1.5),
      waypoint("Scilly", 49.55, -6.5),
      waypoint("Grand Banks", 42.5, -50),
      waypoint("Nantucket", 40.45, -69.4),
      waypoint("New York", 40.42, -73.7),
    ],
  },
};

export function mountExample(store, load, run) {
  byId("show-example").addEventListener("click", load);
  byId("run-example").addEventListener("click", () => {
    load();
    run();
  });
  store.watch(["route", "legs", "areas", "areaUse"], ({ route, legs, areas, areaUse }) => {
    byId("welcome").hidden = route.waypoints.length + legs.length + areas.length > 0 || areaUse === "shares";
  });
}

/** What acts on the route as a whole: undo, redo, reverse, clear, its name and the kind of all its legs. */

import { byId } from "../dom.js";
import { caseRoutesOf } from "./comparison_spec.js";
import { EMPTY_ROUTE, reversed, withAllLegs } from "./route.js";
import { fitRoute } from "./route_line.js";
import { routesOf } from "./trade_spec.js";

export function mountRouteTools(map, store, history) {
  const route = () => store.get().route;
  const onClick = (id, act) => byId(id).addEventListener("click", act);
  onClick("undo", history.undo);
  onClick("redo", history.redo);
  onClick("reverse", () => history.edit(reversed(route())));
  onClick("clear", () => history.edit(EMPTY_ROUTE));
  onClick("fit", () => fitRoute(map, ...routesOf(store.get()), ...caseRoutesOf(store.get())));
  byId("all-legs").addEventListener("change", ({ target }) => history.edit(withAllLegs(route(), target.value)));
  byId("route-name").addEventListener("input", ({ target }) =>
    history.edit({ ...route(), name: target.value }, "name"),
  );
  L.DomEvent.disableClickPropagation(byId("route-tools"));

  document.addEventListener("keydown", (event) => {
    const key = event.key?.toLowerCase();
    // A text box has an undo of its own.
    if (!(event.ctrlKey || event.metaKey) || !["z", "y"].includes(key) || event.target.type === "text") return;
    if (event.target.closest("dialog, textarea")) return;
    event.preventDefault();
    if (key === "y" || event.shiftKey) history.redo();
    else history.undo();
  });

  store.watch(["route", "past", "future"], ({ route: { name, waypoints }, past, future }) => {
    byId("undo").disabled = !past.length;
    byId("redo").disabled = !future.length;
    byId("clear").disabled = byId("fit").disabled = byId("all-legs").disabled = !waypoints.length;
    byId("reverse").disabled = waypoints.length < 2;
    if (byId("route-name").value !== name) byId("route-name").value = name;
    const kinds = new Set(waypoints.slice(waypoints.length > 1 ? 1 : 0).map((waypoint) => waypoint.leg));
    byId("all-legs").value = kinds.size > 1 ? "mixed" : ([...kinds][0] ?? "great_circle");
  });
}

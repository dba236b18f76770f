/** The waypoints as an editable table, a page at a time, since a track may have thousands. */

import { byId } from "../dom.js";
import { count, miles, number } from "../format.js";
import { parseCoordinate } from "./parse.js";
import { changed, inserted, removed, shapeOf, split } from "./route.js";
import { routeKey } from "./trade_spec.js";

const PAGE_ROWS = 25;
const HEMISPHERES = { lat_deg: "NS", lon_deg: "EW" };
const COLUMNS = { name: "name", lat_deg: "latitude", lon_deg: "longitude", leg: "arriving leg" };

function valueOf(control) {
  const hemispheres = HEMISPHERES[control.dataset.key];
  const degrees = hemispheres ? parseCoordinate(control.value, hemispheres) : NaN;
  return Number.isNaN(degrees) ? control.value : degrees;
}

function fillRow(row, waypoint, index, state) {
  const { selected, errors, preview } = state;
  row.dataset.index = index;
  row.cells[0].textContent = index + 1;
  row.classList.toggle("selected", index === selected);
  row.classList.toggle("over-land", Boolean(preview?.legs_over_land.includes(index - 1)));
  for (const control of row.querySelectorAll("[data-key]")) {
    const { key } = control.dataset;
    const value = waypoint[key];
    if (valueOf(control) !== value) control.value = typeof value === "number" ? Number(value.toFixed(4)) : value;
    control.setAttribute("aria-label", `Waypoint ${index + 1} ${COLUMNS[key]}`);
    control.setAttribute("aria-invalid", `${routeKey(state)}.waypoints.${index}.${key}` in errors);
  }
  row.querySelector("select").hidden = index === 0;
  row.querySelector("[data-action=insert]").setAttribute("aria-label", `Insert a waypoint after ${index + 1}`);
  row.querySelector("[data-action=delete]").setAttribute("aria-label", `Delete waypoint ${index + 1}`);
}

export function mountWaypointList(store, history) {
  const body = byId("waypoint-rows");
  const indexOf = (target) => Number(target.closest("tr").dataset.index);
  const pageOf = (index) => Math.floor(Math.max(0, index) / PAGE_ROWS);
  let page = 0;

  function render() {
    const state = store.get();
    const { waypoints } = state.route;
    page = Math.min(page, pageOf(waypoints.length - 1));
    const first = page * PAGE_ROWS;
    const shown = waypoints.slice(first, first + PAGE_ROWS);
    while (body.rows.length > shown.length) body.deleteRow(-1);
    while (body.rows.length < shown.length) body.append(byId("waypoint-row").content.cloneNode(true));
    shown.forEach((waypoint, row) => fillRow(body.rows[row], waypoint, first + row, state));

    const length = waypoints.length > 1 ? `, ${miles(shapeOf(state.route).lengthNm)}` : "";
    byId("route-summary").textContent = waypoints.length
      ? count(waypoints.length, "waypoint") + length
      : "No waypoints yet";
    body.closest("table").hidden = !waypoints.length;
    byId("waypoint-pager").hidden = waypoints.length <= PAGE_ROWS;
    byId("waypoint-range").textContent = `${number(first + 1)} to ${number(first + shown.length)}`;
    byId("earlier-waypoints").disabled = page === 0;
    byId("later-waypoints").disabled = first + shown.length >= waypoints.length;
  }

  function turnTo(wanted) {
    page = wanted;
    render();
  }

  function focus(index, selector) {
    turnTo(pageOf(index));
    (body.querySelector(`[data-index="${index}"] ${selector}`) ?? byId("add-waypoint")).focus();
  }

  body.addEventListener("input", ({ target }) => {
    const [index, { key }] = [indexOf(target), target.dataset];
    history.edit(
      changed(store.get().route, index, { [key]: valueOf(target) }),
      key === "leg" ? null : `type ${index} ${key}`,
    );
  });
  body.addEventListener("focusin", ({ target }) => store.set({ selected: indexOf(target) }));
  body.addEventListener("click", ({ target }) => {
    const { route } = store.get();
    if (!target.dataset.action) return;
    const index = indexOf(target);
    if (target.dataset.action === "insert") {
      history.edit(split(route, index));
      focus(index + 1, "[data-key=lat_deg]");
    } else {
      history.edit(removed(route, index));
      focus(Math.min(index, route.waypoints.length - 2), "[data-action=delete]");
    }
  });
  byId("add-waypoint").addEventListener("click", () => {
    const { route } = store.get();
    history.edit(inserted(route, route.waypoints.length, { lat_deg: "", lon_deg: "" }));
    focus(route.waypoints.length, "[data-key=lat_deg]");
  });
  byId("earlier-waypoints").addEventListener("click", () => turnTo(page - 1));
  byId("later-waypoints").addEventListener("click", () => turnTo(page + 1));

  store.watch(["selected"], ({ selected }) => turnTo(pageOf(selected)));
  store.watch(["route", "errors", "preview"], render);
}

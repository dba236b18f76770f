/** Each error goes beside its field, under the field's name on the page. */

import { byId, element } from "../dom.js";
import { capitalised } from "../format.js";
import { DECISIONS } from "./fields.js";

const WAYPOINT_PARTS = { lat_deg: " latitude", lon_deg: " longitude", name: " name", leg: " leg" };

/** The control or group for a dotted key, or else for the nearest section that holds it. */
function ownerOf(key) {
  const owners = [...byId("study-form").querySelectorAll("[name], [data-field]")];
  for (let path = key.split("."); path.length; path.pop()) {
    const owner = owners.find((each) => (each.dataset.field ?? each.name) === path.join("."));
    if (owner) return owner;
  }
  return null;
}

function nameOf(key, owner) {
  const waypoint = key.match(/^route\.waypoints\.(\d+)\.?(\w*)/);
  const leg = key.match(/^legs\.(\d+)\.(route.*)/);
  if (leg) return `Leg ${Number(leg[1]) + 1}, ${nameOf(leg[2], ownerOf(leg[2])).toLowerCase()}`;
  if (waypoint) return `Waypoint ${Number(waypoint[1]) + 1}${WAYPOINT_PARTS[waypoint[2]] ?? ""}`;
  if (!owner) return key;
  if (/^areas\.\d+\.scatter/.test(key)) return owner.dataset.label;
  const label = owner.dataset.label ?? owner.labels[0].textContent.trim();
  const rest = key.slice((owner.dataset.field ?? owner.name).length + 1);
  return rest && key !== "route.waypoints" && !/^\d+$/.test(rest) ? `${label} (${rest})` : label;
}

export function describeError(key, cause) {
  return key ? `${nameOf(key, ownerOf(key))}: ${cause}` : capitalised(cause);
}

function partOf(key) {
  const [section] = key.split(".");
  if (DECISIONS.includes(section)) return "decision";
  return section === "simulation" ? section : "study";
}

function unfold(inner) {
  for (let fold = inner?.closest("details"); fold; fold = fold.parentElement.closest("details")) fold.open = true;
}

/** Show what the server or the form refused. The preview sees no simulation or decision, so their errors are kept apart. */
export function refuse(store, all) {
  const those = (wanted) =>
    Object.fromEntries(Object.entries(all).filter(([key]) => partOf(key) === wanted));
  const errors = those("study");
  store.set({
    ...(Object.keys(errors).length && { errors }),
    simulationErrors: those("simulation"),
    decisionErrors: those("decision"),
    speedLossErrors: {},
  });
  revealFirstError();
}

function revealFirstError() {
  const message = document.querySelector(".field-error");
  if (!message) return;
  const control = byId("study-form").querySelector("[aria-invalid=true]");
  for (const shown of [message, control]) unfold(shown);
  control?.focus();
  message.scrollIntoView({ block: "nearest" });
}

export function mountErrors(store) {
  let shown = "{}";
  store.watch(["errors", "speedLossErrors", "simulationErrors", "decisionErrors"], (state) => {
    const errors = { ...state.errors, ...state.speedLossErrors, ...state.simulationErrors, ...state.decisionErrors };
    // Screen readers would announce the same errors again after every keystroke.
    if (JSON.stringify(errors) === shown) return;
    shown = JSON.stringify(errors);
    for (const message of document.querySelectorAll(".field-error")) message.remove();
    for (const control of byId("study-form").querySelectorAll("[aria-errormessage]")) {
      control.removeAttribute("aria-invalid");
      control.removeAttribute("aria-errormessage");
    }
    Object.entries(errors).forEach(([key, cause], index) => {
      const owner = ownerOf(key);
      const message = element(
        "p",
        { id: `error-${index}`, class: "field-error", role: "alert" },
        describeError(key, cause),
      );
      (owner?.closest(".field") ?? owner?.closest("[data-field], section") ?? byId("other-errors")).append(message);
      unfold(message);
      if (owner?.matches("input, select, textarea")) {
        owner.setAttribute("aria-invalid", "true");
        owner.setAttribute("aria-errormessage", message.id);
      }
    });
  });
}

/** The live estimate: asked for after each edit, and shown as a curve, a few figures, warnings or errors. */

import { post } from "../api.js";
import { byId, element, showMessages } from "../dom.js";
import { capitalised, kilowatts, knots, metres } from "../format.js";
import { drawChart } from "./chart.js";
import { ESTIMATED_BALLAST } from "./conditions.js";
import { at, vesselOf } from "./draft.js";
import { describeError, placeErrors } from "./errors.js";

const PAUSE_MS = 250;

function powerChart({ conditions, mcr_kw }) {
  const series = conditions.flatMap(({ name, draught_m, speed_kn, brake_power_kw, given }) => {
    const label = `${capitalised(name)}, ${metres(draught_m)}`;
    const points = { x: given.map((point) => point.speed_kn), y: given.map((point) => point.brake_power_kw) };
    return { name: label, x: speed_kn, y: brake_power_kw, points };
  });
  return { xTitle: "Speed (kn)", yTitle: "Brake power (kW)", series, level: { y: mcr_kw, label: "MCR" } };
}

function isEstimated({ key, basis }, { conditions }) {
  const index = key.match(/^conditions\.(\d+)\.(draught_m|trim_m)$/)?.[1];
  return basis === "estimated" || conditions[index]?.name === ESTIMATED_BALLAST;
}

function showEstimate(estimate, draft) {
  const { figures, warnings, calibration } = estimate;
  const tabulated = estimate.conditions.some(({ given }) => given.some(({ source }) => source !== "design point"));
  const headline = {
    "Engine MCR": kilowatts(estimate.mcr_kw),
    "Top speed, clean hull": knots(estimate.top_speed_kn),
    "Curve rests on": tabulated ? "A table" : calibration ? "Design point" : "Estimates",
  };
  byId("headline").replaceChildren(
    ...Object.entries(headline).map(([term, value]) =>
      element("div", {}, element("dt", {}, term), element("dd", {}, value)),
    ),
  );
  const estimated = figures.filter((figure) => isEstimated(figure, draft)).length;
  const assumed = figures.filter(({ basis }) => basis === "assumed").length;
  Object.assign(byId("estimated-share"), { max: figures.length, value: estimated + assumed });
  byId("estimated-count").textContent =
    `${estimated} of ${figures.length} figures rest on estimates${assumed ? `, and ${assumed} are assumed` : ""}.`;
  byId("warnings").replaceChildren(...warnings.map((text) => element("p", { class: "notice warning" }, text)));
  drawChart(byId("power-chart"), powerChart(estimate));
}

function mountEstimating(store) {
  let timer;
  store.watch(["draft"], ({ draft, schema }) => {
    clearTimeout(timer);
    byId("outcome").setAttribute("aria-busy", "true");
    timer = setTimeout(async () => {
      const { vessel, errors } = vesselOf(draft, schema);
      const answer = Object.keys(errors).length
        ? { errors }
        : await post("vessels/estimate/", vessel).then(
            (estimate) => ({ estimate, errors }),
            (error) => ({ errors: error.errors }),
          );
      if (store.get().draft !== draft) return;
      store.set(answer);
      byId("outcome").removeAttribute("aria-busy");
    }, PAUSE_MS);
  });
}

export function mountOutcome(store) {
  const form = byId("vessel-form");
  store.watch(["estimate"], ({ estimate, draft }) => {
    byId("result").hidden = !estimate;
    byId("waiting").hidden = Boolean(estimate);
    if (estimate) showEstimate(estimate, draft);
  });
  store.watch(["errors", "insisted"], ({ errors, insisted, estimate, draft }) => {
    // A field that the user has not reached yet is no fault.
    const due = Object.entries(errors).filter(
      ([key, cause]) => insisted || estimate || !cause.startsWith("is required") || at(draft, key),
    );
    placeErrors(form, Object.fromEntries(due));
    form.classList.toggle("stale", due.length > 0);
    byId("outcome").dataset.state = due.length ? "refused" : estimate ? "current" : "empty";
    const messages = due.map(([key, cause]) => describeError(form, key, cause));
    // Screen readers would announce the same errors again after every keystroke.
    if (messages.join("") !== byId("refusal").textContent) showMessages(byId("refusal"), messages);
  });
  mountEstimating(store);
}

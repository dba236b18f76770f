/** The fouling rate that a vessel's log showed. It comes with the vessel, and goes with it. */

import { byId, element } from "../dom.js";
import { setFields } from "./fields.js";
import { chosenVessel } from "./spec.js";

export const [RATE, SOURCE, INTERVAL] = ["rate_pct_per_month", "source", "interval_pct_per_month"].map(
  (key) => `fouling.${key}`,
);

const asFields = (fouling) => ({
  [RATE]: String(fouling.rate_pct_per_month),
  [SOURCE]: fouling.source ?? "",
  [INTERVAL]: String(fouling.interval_pct_per_month ?? ""),
});

function usesMeasured(state) {
  const measured = chosenVessel(state).vessel.measured_fouling;
  return Boolean(measured) && Object.entries(asFields(measured)).every(([key, value]) => state.fields[key] === value);
}

/** The fields that change when `vessel` takes the place of the chosen one. */
export function foulingWith(state, { measured_fouling }) {
  if (measured_fouling) return asFields(measured_fouling);
  return usesMeasured(state) ? asFields(state.usualFouling) : {};
}

/** The way back to the vessel's rate, once another is typed. */
export function mountMeasuredFouling(store) {
  const back = element("button", { id: "use-measured", type: "button", class: "quiet" });
  byId("fouling-source").after(back);
  back.addEventListener("click", () => {
    setFields(store, foulingWith(store.get(), chosenVessel(store.get()).vessel));
    byId(RATE).focus();
  });
  store.watch(["fields", "vesselId", "copiedVessel"], (state) => {
    const measured = chosenVessel(state).vessel.measured_fouling;
    back.hidden = !measured || usesMeasured(state);
    back.textContent = `Use the measured ${measured?.rate_pct_per_month} % a month`;
  });
}

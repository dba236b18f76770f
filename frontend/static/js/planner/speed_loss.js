/** A fouling rate from a measured speed loss. The report cites the measurement only while the rate is its own. */

import { post } from "../api.js";
import { byId } from "../dom.js";
import { readFields, setFields } from "./fields.js";
import { INTERVAL, RATE, SOURCE } from "./measured_fouling.js";
import { parseNumber } from "./parse.js";
import { chosenVessel, sharesAsTyped, vesselOf } from "./spec.js";

/** What a rate is worked out for: the vessel in its usual loading, and the calm-water method. */
function basisOf(state) {
  const shares = state.shares ?? sharesAsTyped(chosenVessel(state).vessel.conditions);
  const [condition] = shares.reduce((most, each) => (parseNumber(each[1]) > parseNumber(most[1]) ? each : most));
  return { vessel: vesselOf(state), condition, methods: { resistance: state.fields["methods.resistance"] } };
}

const basisText = (state) => JSON.stringify(basisOf(state));

function keepSourceTrue(store) {
  const note = byId("fouling-source");
  let [cited, outdated] = [{}, null];
  store.watch(["fields", "vesselId", "copiedVessel", "shares"], (state) => {
    const { [SOURCE]: source, [RATE]: rate, [INTERVAL]: interval } = state.fields;
    // A rate from a log has an interval, and holds for any loading and method.
    const now = { source, rate, interval, basis: interval ? "" : basisText(state) };
    const same = (source || interval) && source === cited.source && interval === cited.interval;
    if (same && (now.rate !== cited.rate || now.basis !== cited.basis)) {
      outdated = cited.rate;
      return setFields(store, { [SOURCE]: "", [INTERVAL]: "" });
    }
    cited = now;
    if (now.source || now.rate !== outdated) outdated = null;
    note.hidden = !now.source && !outdated;
    note.textContent = now.source
      ? `${now.source.startsWith("measured") ? "This rate is" : "From"} ${now.source}`
      : "This rate was worked out for another vessel, loading or method. The report no longer cites the measurement.";
  });
}

export function mountSpeedLoss(store) {
  let latest = null;

  async function workOut() {
    const state = store.get();
    const { values, errors } = readFields(state.fields, "speed_loss");
    store.set({ speedLossErrors: errors });
    if (Object.keys(errors).length) return;
    const asked = (latest = { ...values.speed_loss, ...basisOf(state) });
    const stillWanted = () => asked === latest && basisText(store.get()) === basisText(state);
    try {
      const { rate_pct_per_month, source } = await post("fouling-rate/", asked);
      if (stillWanted()) setFields(store, { [RATE]: String(rate_pct_per_month), [SOURCE]: source, [INTERVAL]: "" });
    } catch (error) {
      if (!error.errors) throw error;
      const named = Object.entries(error.errors).map(([key, cause]) => [`speed_loss.${key}`, cause]);
      if (stillWanted()) store.set({ speedLossErrors: Object.fromEntries(named) });
    }
  }

  byId("use-speed-loss").addEventListener("click", workOut);
  byId("speed-loss").addEventListener("keydown", ({ key, target }) => key === "Enter" && target.name && workOut());
  byId("speed-loss").addEventListener("input", () => store.set({ speedLossErrors: {} }));
  keepSourceTrue(store);
}

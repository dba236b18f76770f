/** The vessel picker, the chosen vessel's particulars and loading conditions, and the speed slider that it bounds. */

import { byId, element } from "../dom.js";
import { capitalised, kilowatts, knots, metres, number, quantity } from "../format.js";
import { setFields } from "./fields.js";
import { parseNumber } from "./parse.js";
import { chosenVessel, sharesAsTyped } from "./spec.js";

const TYPES = {
  container: "Container ships",
  bulk_carrier: "Bulk carriers",
  tanker: "Tankers",
  lng_carrier: "LNG carriers",
  roro: "Ro-ro ships",
  general_cargo: "General cargo ships",
};
const FASTEST_KN = 40;

function options({ vessels, copiedVessel }) {
  const group = (label, entries) =>
    element("optgroup", { label }, ...entries.map(({ id, vessel }) => element("option", { value: id }, vessel.name)));
  const byLength = vessels.toSorted((a, b) => a.vessel.length_pp_m - b.vessel.length_pp_m);
  const types = new Set([...Object.keys(TYPES), ...vessels.map(({ vessel }) => vessel.ship_type)]);
  const groups = [...types].map((type) =>
    group(
      TYPES[type] ?? type,
      byLength.filter(({ vessel }) => vessel.ship_type === type),
    ),
  );
  if (copiedVessel) groups.unshift(group("From the opened study", [copiedVessel]));
  return groups.filter((each) => each.children.length);
}

function particulars({ vessel, summary }) {
  const figures = {
    "Length b.p.": metres(vessel.length_pp_m),
    Breadth: metres(vessel.breadth_m),
    "Design draught": metres(vessel.draught_m),
    "Design speed": knots(vessel.design_speed_kn),
    "Engine MCR": kilowatts(summary?.mcr_kw ?? vessel.engine?.mcr_kw),
    ...(vessel.deadweight_t
      ? { Deadweight: quantity(vessel.deadweight_t, "t") }
      : { "Block coefficient": number(vessel.block_coefficient, 2) }),
  };
  return Object.entries(figures).map(([term, value]) =>
    element("div", {}, element("dt", {}, term), element("dd", {}, value)),
  );
}

function shareField({ name, draught_m }, index, vessel) {
  const id = `share-${index}`;
  const input = element("input", { id, type: "text", inputmode: "decimal", "data-field": `condition_shares.${name}` });
  input.dataset.label = `Share of time, ${name}`;
  const draught = element("span", { class: "muted" }, ` at ${metres(draught_m ?? vessel.draught_m)}`);
  const label = element("label", { for: id }, capitalised(name), draught);
  return element("div", { class: "field" }, label, input, element("span", { class: "unit" }, "% of time"));
}

function mountShares(store) {
  const inputs = () => [...byId("share-fields").querySelectorAll("input")];
  const typedShares = (state) => state.shares ?? sharesAsTyped(chosenVessel(state).vessel.conditions);

  byId("share-fields").addEventListener("input", ({ target }) => {
    const index = inputs().indexOf(target);
    const shares = typedShares(store.get()).map(([name, typed], each) => [name, each === index ? target.value : typed]);
    const rest = 100 - parseNumber(target.value);
    if (shares.length === 2 && rest >= 0 && rest <= 100) shares[1 - index][1] = String(Number(rest.toFixed(4)));
    store.set({ shares });
  });
  store.watch(["vesselId", "copiedVessel"], (state) => {
    const { vessel } = chosenVessel(state);
    byId("share-fields").replaceChildren(...vessel.conditions.map((each, index) => shareField(each, index, vessel)));
    byId("shares").hidden = vessel.conditions.length < 2;
  });
  store.watch(["vesselId", "copiedVessel", "shares"], (state) => {
    const shares = new Map(typedShares(state));
    chosenVessel(state).vessel.conditions.forEach(({ name }, index) => {
      const typed = shares.get(name) ?? "0";
      if (inputs()[index].value !== typed) inputs()[index].value = typed;
    });
  });
}

function mountSlider(store) {
  const slider = byId("speed-slider");
  slider.addEventListener("input", () => setFields(store, { speed_kn: slider.value }));
  store.watch(["vesselId", "copiedVessel", "fields"], (state) => {
    slider.max = Math.floor(10 * (chosenVessel(state).summary?.top_speed_kn ?? FASTEST_KN)) / 10;
    byId("top-speed").textContent = knots(Number(slider.max));
    const speed = parseNumber(state.fields.speed_kn ?? "");
    if (!Number.isNaN(speed)) slider.value = speed;
  });
}

export function mountVessel(store) {
  const picker = byId("vessel");
  picker.addEventListener("change", () => {
    const before = store.get();
    const { vessel } = chosenVessel({ ...before, vesselId: picker.value });
    // A speed that the user chose stays. One that came with the last vessel goes with it.
    const fields =
      before.fields.speed_kn === String(chosenVessel(before).vessel.design_speed_kn)
        ? { ...before.fields, speed_kn: String(vessel.design_speed_kn) }
        : before.fields;
    store.set({ vesselId: picker.value, shares: null, fields });
  });
  store.watch(["vessels", "copiedVessel"], (state) => picker.replaceChildren(...options(state)));
  store.watch(["vessels", "copiedVessel", "vesselId"], (state) => {
    picker.value = state.vesselId;
    picker.title = chosenVessel(state).vessel.description;
    byId("particulars").replaceChildren(...particulars(chosenVessel(state)));
  });
  mountShares(store);
  mountSlider(store);
}

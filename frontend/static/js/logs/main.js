/** The form for a ship's log: load the vessels and what was typed before, and mount each part on one store. */

import { get } from "../api.js";
import { showCurrency } from "../currency.js";
import { byId, element, showMessages } from "../dom.js";
import { createStore } from "../planner/store.js";
import { COPIED, vesselOptions } from "../planner/vessel_choice.js";
import { mountColumns } from "./columns.js";
import { mountErrors } from "./errors.js";
import { mountEvents } from "./events.js";
import { mountFile, mountPreview } from "./file.js";
import { controls, stateOf } from "./request.js";
import { mountRun } from "./run.js";

const DRAFT = "seamargin.log.1";
const FUEL = "costs.fuel_price_per_t";
const EMPTY = { file: null, copiedVessel: null, columns: {}, units: {}, events: [], thrustDeductions: null };
const INPUT_KEYS = ["fields", ...Object.keys(EMPTY)];

/** Without storage the form still works, but does not survive a reload. */
function inStorage(use) {
  try {
    return use(sessionStorage);
  } catch {
    return null;
  }
}

/** `?from=<id>` opens a stored analysis's inputs, once: a reload must not undo the edits made since. */
async function linkedInputs(vessels) {
  const id = new URLSearchParams(location.search).get("from");
  if (!id) return null;
  history.replaceState(null, "", location.pathname);
  try {
    return stateOf(await get(`logs/${encodeURIComponent(id)}/`), vessels);
  } catch (error) {
    showMessages(byId("page-notice"), [`The analysis could not be opened: ${error.message}`]);
    return null;
  }
}

function mountFields(store, vessels) {
  const { copiedVessel } = store.get();
  const unlisted = copiedVessel && { id: COPIED, vessel: copiedVessel, own: true };
  byId("vessel").append(element("option", { value: "" }, "Choose the vessel"), ...vesselOptions(vessels, unlisted));
  byId("log-form").addEventListener("input", ({ target }) => {
    const { fields, errors } = store.get();
    const mended = target.closest("[data-field]")?.dataset.field.split(" ") ?? [];
    store.set({
      fields: target.name ? { ...fields, [target.name]: target.value } : fields,
      errors: Object.fromEntries(Object.entries(errors).filter(([key]) => !mended.includes(key))),
    });
  });
  store.watch(["fields"], ({ fields }) => {
    for (const control of controls()) if (control.value !== fields[control.name]) control.value = fields[control.name];
    showCurrency(fields, [[FUEL, "fuel price", byId("log-form").elements[FUEL].defaultValue]]);
  });
}

async function start() {
  const [vessels, meanings] = await Promise.all(["vessels/", "logs/meanings/"].map(get));
  const kept = (await linkedInputs(vessels)) ?? inStorage((storage) => JSON.parse(storage.getItem(DRAFT)));
  const store = createStore({
    ...EMPTY,
    ...kept,
    fields: { ...Object.fromEntries(controls().map(({ name, value }) => [name, value])), ...kept?.fields },
    allMeanings: false,
    sending: false,
    running: false,
    // What the server says.
    preview: null,
    previewErrors: {},
    errors: {},
  });
  mountFields(store, vessels);
  mountFile(store);
  mountColumns(store, meanings.results);
  mountEvents(store);
  mountPreview(store);
  mountRun(store, () => inStorage((storage) => storage.removeItem(DRAFT)));
  mountErrors(store);
  store.watch(INPUT_KEYS, (state) => {
    const inputs = Object.fromEntries(INPUT_KEYS.map((key) => [key, state[key]]));
    inStorage((storage) => storage.setItem(DRAFT, JSON.stringify(inputs)));
  });
}

start()
  .catch((error) => {
    showMessages(byId("page-notice"), [`The form could not start. ${error.message}`]);
    throw error;
  })
  .finally(() => (byId("log-form").inert = false));

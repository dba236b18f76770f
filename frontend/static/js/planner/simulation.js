/** The "Voyage simulation" section: which of its controls show, and its errors. */

import { byId, element, showMessages } from "../dom.js";
import { capitalised } from "../format.js";
import { setFields } from "./fields.js";
import { simulationOf } from "./simulation_spec.js";
import { chosenVessel } from "./spec.js";

function mountConditions(store) {
  const picker = byId("simulation.condition");
  store.watch(["vesselId", "copiedVessel"], (state) => {
    const names = chosenVessel(state).vessel.conditions.map(({ name }) => name);
    const options = names.map((name) => element("option", { value: name }, capitalised(name)));
    picker.replaceChildren(element("option", { value: "" }, "The largest share of time"), ...options);
    byId("simulation-condition").hidden = names.length < 2;
    const chosen = state.fields["simulation.condition"];
    if (names.includes(chosen)) picker.value = chosen;
    else if (chosen) setFields(store, { "simulation.condition": "" });
  });
}

function mountNeedOfOneRoute(store) {
  store.watch(["legs", "areaUse", "fields"], ({ legs, areaUse, fields }) => {
    const obstacle =
      areaUse === "shares"
        ? "Tables with no route cannot be simulated."
        : legs.length > 0 && "A trade cannot be simulated. Run one of its legs as a study of its own.";
    byId("simulation.on").disabled = byId("simulation-about").hidden = Boolean(obstacle);
    showMessages(byId("simulation-obstacle"), obstacle ? [obstacle] : []);
    if (obstacle && fields["simulation.on"]) setFields(store, { "simulation.on": false });
  });
}

export function mountSimulation(store) {
  mountNeedOfOneRoute(store);
  mountConditions(store);
  store.watch(["fields", "weatherIds", "uploading"], (state) => {
    const fromFiles = state.fields["simulation.weather"] === "files";
    byId("simulation-options").hidden = !state.fields["simulation.on"];
    byId("weather-files").hidden = !fromFiles;
    byId("sweep-speeds").hidden = !state.fields["simulation.sweep"];
    byId("simulation.departure_utc").placeholder = fromFiles ? "the files’ first time" : "any time in the season";

    // Having no file yet, or half a date, is no fault until the user moves on.
    const { errors } = simulationOf(state);
    delete errors["simulation.weather_files"];
    if (document.activeElement === byId("simulation.departure_utc")) delete errors["simulation.departure_utc"];
    store.set({ simulationErrors: errors });
  });
}

/** "Show the download request": what to ask the data services for, to cover the route from the departure. */

import { post } from "../api.js";
import { byId, element } from "../dom.js";
import { days, knots } from "../format.js";
import { refuse } from "./errors.js";
import { readTime, timeAsTyped } from "./simulation_spec.js";
import { specOf } from "./spec.js";

const DEPARTURE = "simulation.departure_utc";

function requestCard({ service, description, text }) {
  const code = element("pre", { tabindex: 0 }, text);
  const copy = element("button", { type: "button", "aria-live": "polite" }, "Copy");
  copy.addEventListener("click", async () => {
    try {
      await navigator.clipboard.writeText(text);
      copy.textContent = "Copied";
    } catch {
      getSelection().selectAllChildren(code);
      copy.textContent = "Press Ctrl+C";
    }
  });
  copy.addEventListener("blur", () => (copy.textContent = "Copy"));
  const head = element("div", { class: "section-head" }, element("h3", {}, service), copy);
  return element("section", {}, head, element("p", { class: "hint" }, description), code);
}

export function mountDownloadRequest(store) {
  byId("show-downloads").addEventListener("click", async () => {
    const { spec, errors } = specOf(store.get());
    const { value: departure_utc, cause } = readTime(store.get().fields[DEPARTURE]);
    if (!departure_utc) errors[DEPARTURE] = cause ?? "is needed for a download request; write 2024-01-15 06:00";
    if (Object.keys(errors).length) return refuse(store, errors);
    try {
      const answer = await post("weather-request/", { route: spec.route, speed_kn: spec.speed_kn, departure_utc });
      byId("downloads-voyage").textContent =
        `For ${days(answer.days)} at ${knots(spec.speed_kn)}, leaving ${timeAsTyped(departure_utc)} UTC. ` +
        "Run these with your own accounts, then upload the files.";
      byId("download-requests").replaceChildren(...answer.requests.map(requestCard));
      byId("downloads").showModal();
    } catch (error) {
      if (!error.errors) throw error;
      const { departure_utc: why, ...others } = error.errors;
      refuse(store, why ? { ...others, [DEPARTURE]: why } : others);
    }
  });
}

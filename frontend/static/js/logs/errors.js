/** Each error stands in the `data-field` that is nearest to its key. */

import { byId, element, showMessages } from "../dom.js";
import { capitalised } from "../format.js";

export const sentence = (cause) => capitalised(cause).replace(/\.?$/, ".");

function placeOf(key) {
  const places = [...byId("log-form").querySelectorAll("[data-field]")].filter((each) => !each.closest("[hidden]"));
  for (const parts = key.split("."); parts.length; parts.pop()) {
    const place = places.find(({ dataset }) => dataset.field.split(" ").includes(parts.join(".")));
    if (place) return place;
  }
  return null;
}

export const allErrors = ({ previewErrors, errors }) => ({ ...previewErrors, ...errors });

function show(state) {
  for (const old of document.querySelectorAll(".field-error")) old.remove();
  for (const control of document.querySelectorAll("[aria-invalid]")) {
    control.removeAttribute("aria-invalid");
    control.removeAttribute("aria-errormessage");
  }
  const placeless = [];
  Object.entries(allErrors(state)).forEach(([key, cause], index) => {
    const place = placeOf(key);
    if (!place) return placeless.push(key ? `${key}: ${cause}` : sentence(cause));
    const message = element("p", { id: `error-${index}`, class: "field-error" }, sentence(cause));
    place.append(message);
    const control = place.querySelector("[data-field]") ? null : place.querySelector("input[type=text], select");
    control?.setAttribute("aria-invalid", "true");
    control?.setAttribute("aria-errormessage", message.id);
  });
  showMessages(byId("refusal"), placeless);
}

export function revealFirstError() {
  const first = document.querySelector(".field-error") ?? byId("refusal");
  first.scrollIntoView({ block: "center" });
  first.parentElement.querySelector("[aria-invalid], button")?.focus({ preventScroll: true });
}

/** Mount this last, so that it marks the rows that the other parts have drawn. */
export function mountErrors(store) {
  store.watch(["errors", "previewErrors", "preview", "events", "allMeanings"], show);
}

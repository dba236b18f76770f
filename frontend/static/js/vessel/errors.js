/** Each error goes beside its field. */

import { element } from "../dom.js";
import { capitalised } from "../format.js";

/** The `[data-field]` for a dotted key, or else for the nearest section that holds it. */
function ownerOf(root, key) {
  const owners = [...root.querySelectorAll("[data-field]")];
  for (let path = key.split("."); key && path.length; path.pop()) {
    const owner = owners.find((each) => each.dataset.field === path.join("."));
    if (owner) return owner;
  }
  return null;
}

export function describeError(root, key, cause) {
  const owner = ownerOf(root, key);
  const name = owner ? owner.dataset.label : key;
  const rest = owner ? key.slice(owner.dataset.field.length + 1) : "";
  return name ? `${name}${rest && ` (${rest})`}: ${cause}` : capitalised(cause);
}

/** Show `errors` within `root`, and return those that have no place there. */
export function placeErrors(root, errors) {
  for (const message of root.querySelectorAll(".field-error")) message.remove();
  for (const control of root.querySelectorAll("[aria-invalid]")) {
    control.removeAttribute("aria-invalid");
    control.removeAttribute("aria-errormessage");
  }
  return Object.entries(errors).filter(([key, cause], index) => {
    const owner = ownerOf(root, key);
    if (!owner) return true;
    const id = `${root.id}-error-${index}`;
    owner.append(element("p", { id, class: "field-error" }, describeError(root, key, cause)));
    for (let fold = owner.closest("details"); fold; fold = fold.parentElement.closest("details")) fold.open = true;
    const control = owner.querySelector(":scope > :is(input, select, textarea)");
    control?.setAttribute("aria-invalid", "true");
    control?.setAttribute("aria-errormessage", id);
    return false;
  });
}

export function revealFirstError(root) {
  root.querySelector("[aria-invalid]")?.focus();
  root.querySelector(".field-error")?.scrollIntoView({ block: "center" });
}

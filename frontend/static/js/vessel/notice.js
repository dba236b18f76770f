/** The message at the foot of the window, and the way back from a change that replaces what was typed. */

import { byId, element } from "../dom.js";

export function button(label, onClick, attributes = {}) {
  const made = element("button", { type: "button", class: "quiet", ...attributes }, label);
  made.addEventListener("click", onClick);
  return made;
}

export function tell(message, { failed = false, action = "" } = {}) {
  const notice = byId("page-notice");
  notice.replaceChildren(
    element("span", {}, message),
    action,
    button("Dismiss", () => tell("")),
  );
  notice.classList.toggle("error", failed);
  notice.hidden = !message;
}

/** Set `changes`, and offer to undo them until the next edit. */
export function changeWithUndo(store, changes, message) {
  const { draft, pasted } = store.get();
  store.set(changes);
  const undo = button("Undo", () => {
    store.set({ draft, pasted });
    byId("save").focus();
  });
  tell(message, { action: undo });
}

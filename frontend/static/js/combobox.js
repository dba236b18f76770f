/** A text box with suggestions, after the ARIA combobox pattern: arrows move, Enter picks, Escape closes. */

import { element } from "./dom.js";

let made = 0;

/** `search(text)` resolves to `{label, detail, ...}` items, and `onPick(item)` hears the choice. Returns the wrapper. */
export function combobox(input, search, onPick) {
  const list = element("ul", { id: `suggestions-${made++}`, role: "listbox", "aria-label": "Suggestions", hidden: "" });
  const box = element("div", { class: "combobox" });
  input.replaceWith(box);
  box.append(input, list);
  const aria = { role: "combobox", "aria-autocomplete": "list", "aria-controls": list.id, "aria-expanded": false };
  for (const [name, value] of Object.entries(aria)) input.setAttribute(name, value);
  let [items, active, searching] = [[], -1, null];

  function highlight(index) {
    active = index;
    items.forEach((_, each) => list.children[each].setAttribute("aria-selected", each === index));
    if (index < 0) return input.removeAttribute("aria-activedescendant");
    input.setAttribute("aria-activedescendant", list.children[index].id);
    list.children[index].scrollIntoView({ block: "nearest" });
  }

  function show(found, otherwise = "") {
    items = found;
    const option = ({ label, detail }, index) =>
      element("li", { id: `${list.id}-${index}`, role: "option" }, label, " ", element("small", {}, detail));
    list.replaceChildren(...(items.length ? items.map(option) : [element("li", { class: "muted" }, otherwise)]));
    list.hidden = !items.length && !otherwise;
    input.setAttribute("aria-expanded", !list.hidden);
    highlight(items.length ? 0 : -1);
  }

  function close() {
    searching = null;
    show([]);
  }

  function suggest(text) {
    const mine = (searching = Promise.resolve(search(text)).then(
      (found) => mine === searching && show(found ?? [], found ? "Nothing matches" : ""),
      (error) => mine === searching && show([], error.message),
    ));
  }

  function pick(item) {
    input.value = item.label;
    close();
    onPick(item);
  }

  input.addEventListener("input", () => suggest(input.value));
  input.addEventListener("focus", () => (input.value ? input.select() : suggest("")));
  input.addEventListener("blur", close);
  input.addEventListener("keydown", async (event) => {
    const step = { ArrowDown: 1, ArrowUp: -1 }[event.key];
    if (!step && !["Enter", "Escape"].includes(event.key)) return;
    event.preventDefault();
    if (event.key === "Escape") close();
    else if (step && items.length) highlight((active + step + items.length) % items.length);
    else if (step) suggest(input.value);
    else {
      // A quick typist's Enter must not pick from the suggestions for fewer letters.
      await searching;
      if (items[active]) pick(items[active]);
    }
  });
  // A press would take the focus from the box, and close the list before the click.
  list.addEventListener("mousedown", (event) => event.preventDefault());
  list.addEventListener("click", ({ target }) => {
    const item = items[[...list.children].indexOf(target.closest("li"))];
    if (item) pick(item);
  });
  return box;
}

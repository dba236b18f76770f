/** The choice among a file's ships: a plain list for a few, and a search for many. */

import { combobox } from "../combobox.js";
import { byId, element } from "../dom.js";
import { count } from "../format.js";

const MOST_LISTED = 12;
const MOST_SUGGESTED = 50;

const nameOf = ({ id, name }) => (name && name !== id ? `${name}, ${id}` : id);
const sizeOf = ({ fixes }) => count(fixes, "position");

function shortList(ships, onPick) {
  const prompt = element("option", { value: "", disabled: "" }, `Choose one of ${ships.length}`);
  const options = ships.map((ship) => element("option", { value: ship.id }, `${nameOf(ship)} (${sizeOf(ship)})`));
  const select = element("select", { id: "ship" }, prompt, ...options);
  select.value = "";
  select.addEventListener("change", () => onPick(select.value));
  return select;
}

function search(ships, onPick) {
  const items = ships.map((ship) => ({ id: ship.id, label: nameOf(ship), detail: sizeOf(ship) }));
  const input = element("input", { id: "ship", type: "text", placeholder: `Search ${count(ships.length, "ship")}` });
  const matching = (text) =>
    items.filter(({ label }) => label.toLowerCase().includes(text.trim().toLowerCase())).slice(0, MOST_SUGGESTED);
  return combobox(input, matching, ({ id }) => onPick(id));
}

export function offerShips(ships, onPick) {
  byId("ship-choice").hidden = ships.length < 2;
  byId("ship-choice").lastElementChild.replaceWith((ships.length > MOST_LISTED ? search : shortList)(ships, onPick));
}

/** The design variants of a tender. */

import { byId } from "../dom.js";
import { mountCards } from "./cards.js";
import { fillVessels, vesselAsTyped } from "./vessel_choice.js";

const MOST_VARIANTS = 5;

function fill(card, index, { variants, vessels }) {
  card.querySelector(".variant-name").textContent = `Variant ${index + 1}`;
  fillVessels(card.querySelector("select"), variants[index], vessels, "Choose a vessel…");
}

export function mountVariants(store) {
  function remove(index) {
    store.set({ variants: store.get().variants.toSpliced(index, 1) });
    byId("add-variant").focus();
  }

  const actions = { remove };
  mountCards(store, { key: "variants", field: "tender.variants", noun: "Variant", watched: [], actions, fill });
  byId("add-variant").addEventListener("click", () => {
    store.set({ variants: [...store.get().variants, vesselAsTyped(null)] });
    byId("variants-list").lastElementChild.querySelector("select").focus();
  });
  store.watch(["variants"], ({ variants }) => (byId("add-variant").disabled = variants.length >= MOST_VARIANTS));
}

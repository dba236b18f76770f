/** What the user entered survives a reload. Each tab keeps its own draft, and a new tab starts from the latest. */

import { INPUT_KEYS } from "./spec.js";

const KEY = "seamargin.draft.1";
const KEPT = [...INPUT_KEYS, "passage"];

export function loadDraft() {
  try {
    return JSON.parse(sessionStorage.getItem(KEY) ?? localStorage.getItem(KEY)) ?? {};
  } catch {
    return {};
  }
}

export function keepDraft(store) {
  store.watch(KEPT, (state) => {
    const draft = JSON.stringify(Object.fromEntries(KEPT.map((key) => [key, state[key]])));
    try {
      sessionStorage.setItem(KEY, draft);
      localStorage.setItem(KEY, draft);
    } catch {
      // Storage is full or forbidden. The planner works without it.
    }
  });
}

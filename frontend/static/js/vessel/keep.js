/** What is not yet saved survives a reload, apart for each vessel. A new tab starts from the latest. */

const keyOf = () => `seamargin.vessel.1:${location.pathname}${location.search}`;

export const isChanged = ({ draft, original }) => JSON.stringify(draft) !== JSON.stringify(original);

export function loadKept() {
  try {
    return JSON.parse(sessionStorage.getItem(keyOf()) ?? localStorage.getItem(keyOf())) ?? {};
  } catch {
    return {};
  }
}

export function forgetKept() {
  try {
    for (const storage of [sessionStorage, localStorage]) storage.removeItem(keyOf());
  } catch {
    // Storage is forbidden, so nothing was kept.
  }
}

export function keepUnsaved(store) {
  let unkept = false;
  store.watch(["draft", "original", "pasted"], (state) => {
    const kept = { ...(isChanged(state) && { draft: state.draft }), pasted: state.pasted };
    unkept = false;
    forgetKept();
    if (!kept.draft && !Object.keys(kept.pasted).length) return;
    try {
      for (const storage of [sessionStorage, localStorage]) storage.setItem(keyOf(), JSON.stringify(kept));
    } catch {
      unkept = true;
    }
  });
  // With storage full or forbidden, the browser asks before the page is left.
  addEventListener("beforeunload", (event) => unkept && event.preventDefault());
}

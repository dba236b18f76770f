/** Saving, duplicating, deleting, importing and exporting, and the way to the planner. */

import { ApiError, download, post, put, remove, upload } from "../api.js";
import { byId } from "../dom.js";
import { draftOf, vesselOf } from "./draft.js";
import { revealFirstError } from "./errors.js";
import { forgetKept, isChanged } from "./keep.js";
import { changeWithUndo, tell } from "./notice.js";

export const copyName = (name) => `${name.slice(0, 190)} (copy)`;

export function mountActions(store) {
  let busy = false;

  /** One action at a time, so that a double click saves one vessel. */
  function withVessel(id, failure, act) {
    byId(id).addEventListener("click", async () => {
      if (busy) return;
      busy = true;
      try {
        const { vessel, errors } = vesselOf(store.get().draft, store.get().schema);
        if (Object.keys(errors).length) throw new ApiError(400, errors);
        await act(vessel);
      } catch (error) {
        if (error.status !== 400) return tell(`${failure} ${error.message}`, { failed: true });
        store.set({ errors: error.errors, insisted: true });
        tell(`${failure} Mend what is marked first.`, { failed: true });
        revealFirstError(byId("vessel-form"));
      } finally {
        busy = false;
      }
    });
  }

  async function save(vessel) {
    const { id, draft } = store.get();
    // One that was deleted in another tab is saved anew.
    const replaced = id && (await put(`my-vessels/${id}/`, vessel).catch(unlessGone));
    const saved = replaced || (await post("my-vessels/", vessel));
    forgetKept();
    history.replaceState(null, "", `/vessels/${saved.id}/`);
    store.set({ id: saved.id, original: { ...draft } });
    tell("");
  }

  withVessel("save", "The vessel was not saved.", save);
  withVessel("use", "The vessel was not saved.", async (vessel) => {
    if (!store.get().id || isChanged(store.get())) await save(vessel);
    location.assign(`/?vessel=${store.get().id}`);
  });
  withVessel("export", "The vessel was not exported.", (vessel) => download("vessels/export/", vessel));
  withVessel("duplicate", "The vessel was not duplicated.", async (vessel) => {
    const copy = await post("my-vessels/", { ...vessel, name: copyName(vessel.name) });
    location.assign(`/vessels/${copy.id}/`);
  });

  byId("discard").addEventListener("click", () => {
    changeWithUndo(store, { draft: store.get().original, pasted: {} }, "Your changes are discarded.");
    byId("page-notice").querySelector("button").focus();
  });
  mountImport(store);
  mountDelete(store);

  store.watch(["draft", "original", "id"], (state) => {
    const saved = Boolean(state.id) && !isChanged(state);
    byId("vessel-title").textContent = state.draft.name.trim() || "Unnamed vessel";
    document.title = `${byId("vessel-title").textContent} · Seamargin`;
    byId("saved-state").textContent = saved ? "Saved" : state.id ? "Changes not saved" : "Not saved";
    byId("saved-state").classList.toggle("done", saved);
    byId("discard").hidden = !isChanged(state);
    byId("duplicate").hidden = byId("offer-delete").hidden = !state.id;
  });
}

function unlessGone(error) {
  if (error.status !== 404) throw error;
}

function mountImport(store) {
  const chooser = byId("import-file");
  byId("import").addEventListener("click", () => chooser.click());
  chooser.addEventListener("change", async () => {
    const [file] = chooser.files;
    if (!file) return;
    try {
      const { vessel } = await upload("vessels/import/", file);
      changeWithUndo(store, { draft: draftOf(vessel, store.get().schema), pasted: {} }, `${file.name} is loaded.`);
    } catch (error) {
      tell(`${file.name} was not imported. ${error.message}`, { failed: true });
    }
    chooser.value = "";
  });
}

function mountDelete(store) {
  const dialog = byId("confirm-delete");
  byId("offer-delete").addEventListener("click", () => dialog.showModal());
  byId("keep").addEventListener("click", () => dialog.close());
  byId("delete").addEventListener("click", async () => {
    try {
      await remove(`my-vessels/${store.get().id}/`).catch(unlessGone);
      forgetKept();
      location.replace("/vessels/");
    } catch (error) {
      dialog.close();
      tell(`The vessel was not deleted. ${error.message}`, { failed: true });
    }
  });
}

/** Sending the log, and asking what the reader makes of it. */

import { post, upload } from "../api.js";
import { byId } from "../dom.js";
import { showProgress } from "../job.js";
import { logToRead } from "./request.js";

export function onFileChosen(button, chooser, take) {
  button.addEventListener("click", () => chooser.click());
  chooser.addEventListener("change", () => {
    const [file] = chooser.files;
    chooser.value = "";
    if (file) take(file);
  });
}

export function mountFile(store) {
  let sending = null;

  async function send(file) {
    sending?.abort();
    const own = (sending = new AbortController());
    byId("upload-cancel").onclick = () => own.abort();
    const show = (share) => showProgress("upload", 100 * share, `Sending ${file.name}`);
    show(0);
    store.set({ sending: true, errors: {} });
    try {
      const { id, name } = await upload("uploads/", file, { onProgress: show, signal: own.signal });
      // Columns, sheet and ship were chosen for the file before.
      const fields = { ...store.get().fields, "reading.sheet": "", "reading.ship": "" };
      store.set({ file: { id, name }, fields, columns: {}, units: {}, preview: null });
    } catch (error) {
      if (!own.signal.aborted) store.set({ errors: { upload_id: error.message } });
    }
    if (sending === own) store.set({ sending: false });
  }

  onFileChosen(byId("choose-log"), byId("log-file"), send);
  const zone = byId("log-drop");
  // A file dropped beside the zone must not replace the page.
  for (const type of ["dragover", "drop", "dragleave"]) {
    addEventListener(type, (event) => {
      if (!event.dataTransfer?.types.includes("Files")) return;
      event.preventDefault();
      zone.classList.toggle("over", type === "dragover");
      if (type === "drop" && zone.closest("section").contains(event.target)) send(event.dataTransfer.files[0]);
    });
  }
  store.watch(["file", "sending"], (state) => {
    byId("log-name").textContent = state.file?.name ?? "";
    byId("choose-log").textContent = state.file ? "Choose another…" : "Choose a file…";
    byId("sending").hidden = !state.sending;
  });
}

export function mountPreview(store) {
  let latest = "";
  store.watch(["file", "fields", "columns", "units"], async (state) => {
    const asked = logToRead(state);
    const text = JSON.stringify(asked);
    if (!state.file || text === latest) return;
    latest = text;
    byId("columns").ariaBusy = "true";
    const outcome = await post("logs/preview/", asked).then(
      (preview) => {
        const problems = Object.entries(preview.problems).map(([key, cause]) => [`reading.${key}`, cause]);
        return { preview, previewErrors: Object.fromEntries(problems) };
      },
      (error) => ({ previewErrors: error.errors }),
    );
    if (text !== latest) return;
    store.set(outcome);
    byId("columns").ariaBusy = "false";
  });
}

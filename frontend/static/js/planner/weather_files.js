/** The user's weather files: uploading, choosing and deleting them. `state.weatherIds` holds the chosen ones. */

import { get, remove, upload } from "../api.js";
import { byId, element, showMessages } from "../dom.js";
import { bytes, capitalised, quantity } from "../format.js";
import { setFields } from "./fields.js";

const GONE = { name: "A deleted file", about: "The study used it. Untick it, and upload it again if you need it." };

const causes = (name, error) => Object.values(error.errors).map((cause) => named(name, cause));
const named = (name, cause) => (cause.includes(name) ? cause : `${name}: ${cause}`);

function choose(store, id, chosen) {
  const others = store.get().weatherIds.filter((each) => each !== id);
  store.set({ weatherIds: chosen ? [...others, id] : others });
}

function mountList(store) {
  async function erase({ id, name }) {
    if (!confirm(`Delete ${name}? Finished reports stay as they are.`)) return;
    showMessages(byId("weather-error"), []);
    try {
      await remove(`weather-files/${id}/`);
    } catch (error) {
      if (error.status !== 404) return showMessages(byId("weather-error"), causes(name, error));
    }
    choose(store, id, false);
    store.set({ weatherFiles: store.get().weatherFiles.filter((file) => file.id !== id) });
    byId("upload-weather").focus();
  }

  function row(file) {
    const box = element("input", { type: "checkbox", value: file.id });
    box.addEventListener("change", () => choose(store, file.id, box.checked));
    const button = element("button", { type: "button", class: "quiet danger", "aria-label": `Delete ${file.name}` });
    button.toggleAttribute("data-writes");
    button.append("Delete");
    button.hidden = !file.summary;
    button.addEventListener("click", () => erase(file));
    const about = file.about ?? `${capitalised(file.summary.description)} ${bytes(file.size_bytes)}.`;
    return element("li", {}, element("label", {}, box, file.name), button, element("p", { class: "hint" }, about));
  }

  let shown = "";
  store.watch(["weatherFiles", "weatherIds"], ({ weatherFiles, weatherIds }) => {
    if (!weatherFiles) return;
    const gone = weatherIds.filter((id) => !weatherFiles.some((file) => file.id === id));
    const files = [...weatherFiles, ...gone.map((id) => ({ ...GONE, id }))];
    // New rows at every tick would take the focus away.
    const ids = files.map(({ id }) => id).join();
    if (ids !== shown) byId("weather-list").replaceChildren(...files.map(row));
    shown = ids;
    for (const box of byId("weather-list").querySelectorAll("input")) box.checked = weatherIds.includes(box.value);
  });
}

function showProgress(name, share) {
  const progress = byId("weather-upload-progress");
  byId("weather-upload-stage").textContent = `${share < 1 ? "Uploading" : "Reading"} ${name}`;
  byId("weather-upload-percent").textContent = share < 1 ? quantity(Math.floor(100 * share), "%") : "";
  if (share < 1) progress.value = share;
  else progress.removeAttribute("value");
  // Once the server has the whole file, it keeps it.
  byId("weather-upload-stop").disabled = share === 1;
}

/** Returns the function that uploads files, one after another, and chooses them. */
export function mountWeatherFiles(store) {
  const chooser = byId("weather-file");
  const waiting = [];
  let limit = Infinity;

  async function list() {
    try {
      const { results, limit_bytes } = await get("weather-files/");
      limit = limit_bytes;
      byId("weather-limit").textContent = ` of up to ${bytes(limit)} each`;
      store.set({ weatherFiles: results });
    } catch (error) {
      showMessages(byId("weather-error"), [`The weather files could not be listed. ${error.message}`]);
    }
  }

  /** Resolves to the reasons why the file was refused. */
  async function send(file, signal) {
    if (file.size >= limit) return [`${file.name}: is larger than the upload limit of ${bytes(limit)}`];
    showProgress(file.name, 0);
    try {
      const onProgress = (share) => showProgress(file.name, share);
      const stored = await upload("weather-files/", file, { onProgress, signal });
      await list();
      choose(store, stored.id, true);
      return [];
    } catch (error) {
      return signal.aborted ? [] : causes(file.name, error);
    }
  }

  async function add(files) {
    setFields(store, { "simulation.on": true, "simulation.weather": "files" });
    waiting.push(...files);
    if (store.get().uploading) return;
    const [stop, refusals] = [new AbortController(), []];
    byId("weather-upload-stop").onclick = () => stop.abort();
    store.set({ uploading: true });
    byId("weather-upload").scrollIntoView({ block: "nearest" });
    showMessages(byId("weather-error"), []);
    while (waiting.length && !stop.signal.aborted) {
      refusals.push(...(await send(waiting.shift(), stop.signal)));
      showMessages(byId("weather-error"), refusals);
    }
    waiting.length = 0;
    store.set({ uploading: false });
  }

  byId("upload-weather").addEventListener("click", () => chooser.click());
  chooser.addEventListener("change", () => {
    add([...chooser.files]);
    chooser.value = "";
  });
  window.addEventListener("beforeunload", (event) => store.get().uploading && event.preventDefault());
  store.watch(["uploading"], ({ uploading }) => (byId("weather-upload").hidden = !uploading));
  mountList(store);
  list();
  return add;
}

/** Monthly climates built from the user's weather files. `state.ownClimateId` names the study's, or is empty. */

import { get, post, remove, upload } from "../api.js";
import { byId, element, showMessages } from "../dom.js";
import { capitalised, count } from "../format.js";
import { followJob, isActive, showProgress } from "../job.js";

const NAMES = { name: "Name", weather_files: "Weather files" };

const causes = ({ errors }) =>
  Object.entries(errors).map(([key, cause]) => {
    const name = NAMES[key.split(".")[0]];
    return name ? `${name}: ${cause}` : capitalised(cause);
  });

function describe({ summary, status, error }) {
  if (!summary) return { failed: `Failed: ${error}`, cancelled: "Cancelled." }[status] ?? "Being built.";
  const { first_year, last_year, cells, cell_deg, years_by_month, has_wind, warnings } = summary;
  const years = first_year === last_year ? first_year : `${first_year} to ${last_year}`;
  const months = count(years_by_month.filter(Boolean).length, "month");
  const about = `${years}: ${count(cells, "cell")} of ${cell_deg}°, waves for ${months}, ${has_wind ? "with" : "no"} wind.`;
  return [about, ...warnings].join(" ");
}

export function mountOwnClimate(store) {
  const [picker, fileList, chooser] = [byId("own-climate"), byId("climate-files"), byId("climate-file")];
  const ticked = () => [...fileList.querySelectorAll(":checked")].map(({ value }) => value);
  const tell = (messages) => showMessages(byId("climate-error"), messages);
  let climates = null;

  function drawPicker() {
    const id = store.get().ownClimateId;
    const ready = (climates ?? []).filter(({ summary }) => summary);
    const chosen = ready.find((each) => each.id === id);
    if (id && !chosen) ready.push({ id, name: climates ? "A deleted climate" : "…" });
    picker.replaceChildren(new Option("None", ""), ...ready.map((each) => new Option(each.name, each.id)));
    picker.value = id;
    showMessages(byId("own-climate-about"), chosen ? [describe(chosen)] : []);
  }

  async function list() {
    climates = (await get("climates/")).results;
    byId("climate-list").replaceChildren(...climates.map(climateRow));
    byId("built-climates").hidden = !climates.length;
    drawPicker();
  }

  /** One upload or build at a time, with its progress shown. */
  async function working(work) {
    const setBusy = (busy) => {
      byId("climate-job").hidden = !busy;
      byId("build-climate").disabled = byId("upload-climate").disabled = busy;
    };
    tell([]);
    setBusy(true);
    try {
      await work();
    } catch (error) {
      if (!error.errors) throw error;
      tell(causes(error));
    } finally {
      setBusy(false);
    }
  }

  function climateRow(climate) {
    const { id, name } = climate;
    const button = element("button", { type: "button", class: "quiet danger", "aria-label": `Delete ${name}` }, "Delete");
    button.addEventListener("click", async () => {
      if (!confirm(`Delete ${name}? Finished reports stay as they are.`)) return;
      try {
        await remove(`climates/${id}/`);
        if (store.get().ownClimateId === id) store.set({ ownClimateId: "" });
        await list();
      } catch (error) {
        tell(causes(error));
      }
    });
    return element("li", {}, element("label", {}, name), button, element("p", { class: "hint" }, describe(climate)));
  }

  function drawFiles(chosen = ticked()) {
    const rows = (store.get().weatherFiles ?? []).map(({ id, name, summary }) => {
      const box = Object.assign(element("input", { type: "checkbox", value: id }), { checked: chosen.includes(id) });
      const about = element("p", { class: "hint" }, capitalised(summary.description));
      return element("li", {}, element("label", {}, box, name), about);
    });
    fileList.replaceChildren(...rows);
  }

  async function addFiles(files) {
    const [stop, refusals, added] = [new AbortController(), [], []];
    Object.assign(byId("climate-cancel"), { disabled: false, onclick: () => stop.abort() });
    for (const file of files) {
      if (stop.signal.aborted) break;
      const show = (share) => showProgress("climate", 100 * share, `Uploading ${file.name}`);
      show(0);
      try {
        added.push((await upload("weather-files/", file, { onProgress: show, signal: stop.signal })).id);
      } catch (error) {
        const named = (cause) => (cause.includes(file.name) ? cause : `${file.name}: ${cause}`);
        if (!stop.signal.aborted) refusals.push(...Object.values(error.errors).map(named));
      }
    }
    store.set({ weatherFiles: (await get("weather-files/")).results });
    drawFiles([...ticked(), ...added]);
    tell(refusals);
  }

  async function follow(queued) {
    const following = followJob(queued, { path: "climates", view: "climate" });
    let givenUp = false;
    // A climate that is given up is deleted, which stops its job.
    byId("climate-cancel").onclick = () => {
      givenUp = true;
      remove(`climates/${queued.id}/`).catch(() => (givenUp = false));
    };
    const built = await following.catch((error) => (givenUp ? null : Promise.reject(error)));
    await list();
    if (givenUp) tell(["The build was cancelled."]);
    if (built?.status === "failed") tell([`The climate could not be built: ${built.error}`]);
    if (built?.status !== "done" || givenUp) return;
    store.set({ ownClimateId: built.id });
    byId("climates").close();
  }

  async function build() {
    if (!ticked().length) return tell(["Upload or tick at least one weather file."]);
    showProgress("climate", 0, "Starting");
    await follow(await post("climates/", { name: byId("climate-name").value, weather_files: ticked() }));
  }

  const load = () =>
    list().catch((error) => showMessages(byId("own-climate-about"), [`Climates could not be listed. ${error.message}`]));

  picker.addEventListener("change", () => store.set({ ownClimateId: picker.value }));
  byId("own-waves").addEventListener("toggle", () => climates ?? load());
  byId("open-climates").addEventListener("click", async () => {
    drawFiles();
    byId("climates").showModal();
    await load();
    // Such as one that was started before a reload.
    const unfinished = climates?.find(isActive);
    if (unfinished && byId("climate-job").hidden) working(() => follow(unfinished));
  });
  byId("upload-climate").addEventListener("click", () => chooser.click());
  chooser.addEventListener("change", () => {
    const files = [...chooser.files];
    chooser.value = "";
    working(() => addFiles(files));
  });
  byId("build-climate").addEventListener("click", () => working(build));
  store.watch(["ownClimateId"], drawPicker);
}

/** The list of studies, or of logs: local times, live status, renaming and deleting. */

import { get } from "./api.js";
import { capitalised, quantity } from "./format.js";
import { isActive } from "./job.js";
import { isAsking, offerDelete, offerRename, path } from "./study_dialogs.js";

const POLL_MS = 1500;

for (const time of document.querySelectorAll("time")) {
  time.textContent = new Date(time.dateTime).toLocaleString("en-GB", { dateStyle: "medium", timeStyle: "short" });
}

async function watch(row) {
  const study = await get(`${path}/${row.dataset.id}/`).catch((error) => (error.status === 404 ? {} : row.dataset));
  // A reload would close the question under the user's hand.
  if (!isActive(study) && !isAsking()) return location.reload();
  if (study.status) {
    const progress = study.status === "running" && study.progress_pct ? ` ${quantity(study.progress_pct, "%")}` : "";
    row.querySelector(".badge").textContent = capitalised(study.status) + progress;
  }
  setTimeout(watch, POLL_MS, row);
}

for (const row of document.querySelectorAll("tr[data-id]")) {
  const [id, name] = [row.dataset.id, row.querySelector("a").textContent];
  row.querySelector("[data-rename]").addEventListener("click", () => offerRename(id, name));
  row.querySelector("[data-delete]").addEventListener("click", () => offerDelete(id, name, () => location.reload()));
  if (isActive(row.dataset)) setTimeout(watch, POLL_MS, row);
}

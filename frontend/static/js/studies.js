/** The list of studies: local times, live status, and deleting. */

import { get, remove } from "./api.js";
import { byId, showMessages } from "./dom.js";
import { capitalised, quantity } from "./format.js";
import { isActive } from "./job.js";

const POLL_MS = 1500;
const dialog = byId("confirm-delete");

for (const time of document.querySelectorAll("time")) {
  time.textContent = new Date(time.dateTime).toLocaleString("en-GB", { dateStyle: "medium", timeStyle: "short" });
}

async function watch(row) {
  const study = await get(`studies/${row.dataset.id}/`).catch((error) => (error.status === 404 ? {} : row.dataset));
  // A reload would close the question under the user's hand.
  if (!isActive(study) && !dialog.open) return location.reload();
  if (study.status) {
    const progress = study.status === "running" && study.progress_pct ? ` ${quantity(study.progress_pct, "%")}` : "";
    row.querySelector(".badge").textContent = capitalised(study.status) + progress;
  }
  setTimeout(watch, POLL_MS, row);
}

function offerDelete(row) {
  byId("doomed-name").textContent = row.querySelector("a").textContent;
  byId("delete").onclick = async () => {
    try {
      await remove(`studies/${row.dataset.id}/`);
      location.reload();
    } catch (error) {
      dialog.close();
      showMessages(byId("list-error"), [`The study was not deleted. ${error.message}`]);
    }
  };
  dialog.showModal();
}

byId("keep").addEventListener("click", () => dialog.close());
for (const row of document.querySelectorAll("tr[data-id]")) {
  row.querySelector("button").addEventListener("click", () => offerDelete(row));
  if (isActive(row.dataset)) setTimeout(watch, POLL_MS, row);
}

/** A queued study, shown in partials/job.html until it ends. */

import { get, post } from "./api.js";
import { byId } from "./dom.js";
import { capitalised, quantity } from "./format.js";

const POLL_MS = 250;
const PATIENT_POLL_MS = 2000;
const PATIENT_AFTER_MS = 20_000;

export const isActive = (study) => study.status === "queued" || study.status === "running";

const pause = (milliseconds) => new Promise((resume) => setTimeout(resume, milliseconds));

function show(study) {
  byId("job-progress").value = study.progress_pct;
  byId("job-percent").textContent = quantity(study.progress_pct, "%");
  byId("job-stage").textContent =
    study.status === "queued" ? "Waiting for a worker" : capitalised(study.stage || "running");
}

/** Show progress and offer Cancel. Resolves to the study once it is done, failed or cancelled. */
export async function followJob(study) {
  const started = Date.now();
  const cancel = byId("job-cancel");
  cancel.disabled = false;
  cancel.onclick = () => {
    cancel.disabled = true;
    // The next poll tells what became of it: the study may have ended first.
    post(`studies/${study.id}/cancel/`).catch(() => (cancel.disabled = false));
  };
  show(study);
  while (isActive(study)) {
    await pause(Date.now() - started < PATIENT_AFTER_MS ? POLL_MS : PATIENT_POLL_MS);
    try {
      study = await get(`studies/${study.id}/`);
      show(study);
    } catch (error) {
      if (error.status >= 400 && error.status < 500) throw error;
      byId("job-stage").textContent = `${error.message} Trying again…`;
    }
  }
  return study;
}

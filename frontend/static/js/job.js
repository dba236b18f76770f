/** A queued study or reading, shown in partials/job.html until it ends. */

import { get, post } from "./api.js";
import { byId } from "./dom.js";
import { capitalised, quantity } from "./format.js";

const POLL_MS = 250;
const PATIENT_POLL_MS = 2000;
const PATIENT_AFTER_MS = 20_000;

export const isActive = (job) => job.status === "queued" || job.status === "running";

const pause = (milliseconds) => new Promise((resume) => setTimeout(resume, milliseconds));

export function showProgress(view, percent, stage) {
  byId(`${view}-progress`).value = percent;
  byId(`${view}-percent`).textContent = quantity(percent, "%");
  byId(`${view}-stage`).textContent = stage;
}

/**
 * Show progress and offer Cancel. Resolves to the job once it is done, failed or cancelled.
 * `path` is where the API keeps such jobs. `signal` cancels it too, and then nothing more is shown.
 */
export async function followJob(job, { path = "studies", view = "job", signal } = {}) {
  const started = Date.now();
  const address = `${path}/${job.id}/`;
  const show = ({ status, progress_pct, stage }) =>
    showProgress(view, progress_pct, status === "queued" ? "Waiting for a worker" : capitalised(stage || "running"));
  if (!signal?.aborted) {
    const cancel = byId(`${view}-cancel`);
    cancel.disabled = false;
    cancel.onclick = () => {
      cancel.disabled = true;
      // The next poll tells what became of it: the job may have ended first.
      post(`${address}cancel/`).catch(() => (cancel.disabled = false));
    };
    show(job);
  }
  while (isActive(job)) {
    await pause(Date.now() - started < PATIENT_AFTER_MS ? POLL_MS : PATIENT_POLL_MS);
    if (signal?.aborted) return post(`${address}cancel/`);
    try {
      job = await get(address);
      if (!signal?.aborted) show(job);
    } catch (error) {
      if (error.status >= 400 && error.status < 500 && error.status !== 429) throw error;
      byId(`${view}-stage`).textContent = `${error.message} Trying again…`;
    }
  }
  return job;
}

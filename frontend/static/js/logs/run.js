/** Queueing the analysis, and following it to its report or back to the field at fault. */

import { post, remove } from "../api.js";
import { byId } from "../dom.js";
import { followJob } from "../job.js";
import { revealFirstError } from "./errors.js";
import { inputsOf } from "./request.js";

export function mountRun(store, onDone) {
  /** The last attempt, if it gave no report. The next takes its place in the list. */
  let abandoned = null;

  function refuse(errors) {
    store.set({ errors });
    revealFirstError();
  }

  async function run(inputs) {
    const queued = await post("logs/", inputs);
    if (abandoned) remove(`logs/${abandoned}/`).catch(() => {});
    byId("running").hidden = false;
    const ended = await followJob(queued, { path: "logs" });
    abandoned = ended.status === "done" ? null : ended.id;
    if (abandoned) return refuse(ended.refusal ?? { "": ended.error || "the analysis was cancelled" });
    onDone();
    location.assign(ended.report_url);
  }

  byId("log-form").addEventListener("submit", async (event) => {
    event.preventDefault();
    store.set({ events: store.get().events.filter(({ when, type }) => (when + type).trim()), errors: {} });
    const { inputs, errors } = inputsOf(store.get());
    if (Object.keys(errors).length) return refuse(errors);
    store.set({ running: true });
    await run(inputs).catch((error) => refuse(error.errors));
    byId("running").hidden = true;
    store.set({ running: false });
  });
  // Enter in a row of events or a list's option must not start a half-described analysis.
  byId("log-form").addEventListener("keydown", (event) => {
    if (event.key === "Enter" && event.target.matches("input:not(#name)")) event.preventDefault();
  });
  store.watch(["running", "sending"], ({ running, sending }) => (byId("analyse").disabled = running || sending));
}

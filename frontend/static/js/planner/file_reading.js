/** One file on the server: it is sent once, and then read as often as the user changes the options. */

import { ApiError, get, post, remove, upload } from "../api.js";
import { byId } from "../dom.js";
import { bytes } from "../format.js";
import { followJob, isActive, showProgress } from "../job.js";

const VIEW = "reading";

export function openFile(file) {
  let uploadId = null;
  let attempt = null;

  async function send(signal) {
    const { limit_bytes } = await get("uploads/");
    if (file.size > limit_bytes) {
      throw new ApiError(400, { file: `is ${bytes(file.size)}, and the upload limit is ${bytes(limit_bytes)}` });
    }
    signal.throwIfAborted();
    const tell = (share) => showProgress(VIEW, 100 * share, `Sending ${file.name}`);
    uploadId = (await upload("uploads/", file, { onProgress: tell, signal })).id;
  }

  async function start(options, signal) {
    const sentBefore = Boolean(uploadId);
    if (!sentBefore) await send(signal);
    showProgress(VIEW, 0, `Reading ${file.name}`);
    try {
      return await post(`uploads/${uploadId}/read-route/`, options);
    } catch (error) {
      if (error.status !== 404 || !sentBefore) throw error;
      // It has expired, but the browser still has the file.
      uploadId = null;
      return start(options, signal);
    }
  }

  /** Resolves to `{result}` or `{refusal}`; or to null if it was cancelled, or another reading took its place. */
  async function read(options) {
    attempt?.abort();
    const mine = (attempt = new AbortController());
    const { signal } = mine;
    signal.onabort = () => (byId(VIEW).hidden = true);
    Object.assign(byId(`${VIEW}-cancel`), { disabled: false, onclick: () => mine.abort() });
    showProgress(VIEW, 0, `Reading ${file.name}`);
    byId(VIEW).hidden = false;
    try {
      let reading = await start(options, signal);
      if (isActive(reading)) reading = await followJob(reading, { path: "readings", view: VIEW, signal });
      if (signal.aborted || reading.status === "cancelled") return null;
      return reading.status === "failed" ? { refusal: { errors: { file: reading.error } } } : reading;
    } catch (error) {
      return signal.aborted ? null : { refusal: { errors: error.errors ?? { file: error.message } } };
    } finally {
      if (!signal.aborted) byId(VIEW).hidden = true;
    }
  }

  function close() {
    attempt?.abort();
    // If this fails, the file expires.
    if (uploadId) remove(`uploads/${uploadId}/`).catch(() => {});
  }

  return { name: file.name, read, close };
}

/** The JSON API. Paths are relative to /api/v1/. Every failure is an ApiError. */

const ROOT = "/api/v1/";

export class ApiError extends Error {
  /** `errors` maps each dotted field ("" for the whole request) to its cause. `status` is 0 when nothing answered. */
  constructor(status, errors, body = {}) {
    super(
      Object.entries(errors)
        .map(([field, cause]) => (field ? `${field}: ${cause}` : cause))
        .join("; "),
    );
    Object.assign(this, { status, errors, body });
  }
}

function csrfToken() {
  const cookie = document.cookie.match(/(?:^|; )csrftoken=([^;]+)/);
  return cookie?.[1] ?? document.querySelector("meta[name=csrf-token]").content;
}

const noAnswer = () => new ApiError(0, { "": "Seamargin's server does not answer. Check that it is still running." });

function bodyOf({ status, statusText }, type, text) {
  const body = text && type?.includes("json") ? JSON.parse(text) : {};
  if (status >= 200 && status < 300) return body;
  const cause = body.detail ?? `The server could not do this (HTTP ${status} ${statusText}).`;
  throw new ApiError(status, body.errors ?? { "": cause }, body);
}

async function request(method, path, data) {
  const headers = { Accept: "application/json" };
  if (method !== "GET") headers["X-CSRFToken"] = csrfToken();
  const asJson = data !== undefined && !(data instanceof FormData);
  if (asJson) headers["Content-Type"] = "application/json";

  let response, text;
  try {
    response = await fetch(ROOT + path, { method, headers, body: asJson ? JSON.stringify(data) : data });
    text = await response.text();
  } catch {
    throw noAnswer();
  }
  return bodyOf(response, response.headers.get("Content-Type"), text);
}

/** Post a file, telling `onProgress` the share sent, which `fetch` cannot. `signal` gives it up. */
export async function upload(path, file, onProgress, signal) {
  const form = new FormData();
  form.set("file", file);
  const sending = new XMLHttpRequest();
  sending.open("POST", ROOT + path);
  sending.setRequestHeader("X-CSRFToken", csrfToken());
  sending.upload.onprogress = ({ loaded, total }) => onProgress(loaded / total);
  signal.addEventListener("abort", () => sending.abort());
  await new Promise((ended) => {
    sending.onloadend = ended;
    sending.send(form);
  });
  if (!sending.status) throw noAnswer();
  return bodyOf(sending, sending.getResponseHeader("Content-Type"), sending.responseText);
}

export const get = (path) => request("GET", path);
export const post = (path, data) => request("POST", path, data);
export const remove = (path) => request("DELETE", path);

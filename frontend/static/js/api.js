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
    throw new ApiError(0, { "": "Seamargin's server does not answer. Check that it is still running." });
  }
  const body = text && response.headers.get("Content-Type")?.includes("json") ? JSON.parse(text) : {};
  if (response.ok) return body;
  const cause = body.detail ?? `The server could not do this (HTTP ${response.status} ${response.statusText}).`;
  throw new ApiError(response.status, body.errors ?? { "": cause }, body);
}

export const get = (path) => request("GET", path);
export const post = (path, data) => request("POST", path, data);
export const remove = (path) => request("DELETE", path);

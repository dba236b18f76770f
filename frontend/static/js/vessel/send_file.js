/** Post a file together with other fields. Every failure is an ApiError. */

import { ApiError } from "../api.js";

export async function sendFile(path, file, fields = {}) {
  const body = new FormData();
  for (const [name, value] of Object.entries(fields)) {
    body.set(name, typeof value === "object" ? JSON.stringify(value) : value);
  }
  body.set("file", file);
  const headers = { "X-CSRFToken": document.querySelector("meta[name=csrf-token]").content };
  const response = await fetch(`/api/v1/${path}`, { method: "POST", headers, body }).catch(() => {
    throw new ApiError(0, { "": "The file could not be sent. Choose it again, and check that Seamargin is running." });
  });
  const answer = await response.json().catch(() => ({}));
  if (response.ok) return answer;
  throw new ApiError(
    response.status,
    answer.errors ?? { "": `The server refused the file (HTTP ${response.status}).` },
  );
}

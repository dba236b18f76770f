/** A route from a pasted list of waypoints. */

import { post } from "../api.js";
import { byId, showMessages } from "../dom.js";
import { capitalised } from "../format.js";

export function mountPaste(show) {
  byId("paste").addEventListener("click", () => byId("pasting").showModal());
  byId("use-pasted").addEventListener("click", async () => {
    try {
      const reading = await post("routes/parse/", { text: byId("pasted-text").value, name: "Pasted route" });
      showMessages(byId("paste-error"), []);
      byId("pasting").close();
      show(reading, "Pasted waypoints");
    } catch (error) {
      showMessages(byId("paste-error"), Object.values(error.errors ?? [error.message]).map(capitalised));
    }
  });
}

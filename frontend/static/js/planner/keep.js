/** Saving and exporting the route on the map. `route.saved` names the saved route that it came from. */

import { download, post, put } from "../api.js";
import { byId, showMessages } from "../dom.js";
import { describeError } from "./errors.js";
import { routeBody } from "./route.js";

const causesOf = (error, prefix = "") =>
  Object.entries(error.errors).map(([key, cause]) =>
    prefix + key === "name" ? `The name ${cause}.` : describeError(key && prefix + key, cause),
  );

function mountSave(store, history) {
  const name = byId("save-name");
  let busy = false;

  async function save(replaced) {
    if (busy) return;
    busy = true;
    const { route } = store.get();
    const body = { name: name.value, route: routeBody(route) };
    try {
      const saved = await (replaced ? put(`routes/${replaced.id}/`, body) : post("routes/", body));
      history.edit({ ...route, name: saved.name, saved: { id: saved.id, name: saved.name } });
      byId("saving").close();
      showMessages(byId("route-status"), [`Saved as “${saved.name}”.`]);
    } catch (error) {
      const gone = error.status === 404;
      showMessages(
        byId("save-error"),
        gone ? ["That route has been deleted. Save this as a new one."] : causesOf(error),
      );
    } finally {
      busy = false;
    }
  }

  byId("save").addEventListener("click", () => {
    const { route } = store.get();
    name.value = route.name;
    byId("save-over").hidden = !route.saved;
    byId("save-over").textContent = `Replace “${route.saved?.name}”`;
    showMessages(byId("save-error"), []);
    byId("saving").showModal();
    name.select();
  });
  byId("save-form").addEventListener("submit", (event) => {
    event.preventDefault();
    save(null);
  });
  byId("save-over").addEventListener("click", () => save(store.get().route.saved));
}

function mountExport(store) {
  byId("export").addEventListener("click", () => {
    showMessages(byId("export-error"), []);
    byId("exporting").showModal();
  });
  for (const button of byId("exporting").querySelectorAll("[data-format]")) {
    button.addEventListener("click", () =>
      download(`routes/export/${button.dataset.format}/`, routeBody(store.get().route)).then(
        () => byId("exporting").close(),
        (error) => showMessages(byId("export-error"), causesOf(error, "route.")),
      ),
    );
  }
}

export function mountKeeping(store, history) {
  mountSave(store, history);
  mountExport(store);
  store.watch(["route"], ({ route }) => {
    byId("save").disabled = byId("export").disabled = route.waypoints.length < 2;
    showMessages(byId("route-status"), []);
  });
}

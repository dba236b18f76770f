/** A route from a file, chosen or dropped: what the reader left out, the choice of ship, and the track's own settings. */

import { post } from "../api.js";
import { byId, element, showMessages } from "../dom.js";
import { count, knots, metres } from "../format.js";
import { describeSeason, sorted } from "./months.js";
import { fitRoute } from "./route_line.js";

const WEATHER_FILE = /\.(nc4?|netcdf|grib2?|grb2?)$/i;

function shipOption(ship) {
  if (typeof ship !== "object") return element("option", { value: ship }, String(ship));
  const details = [ship.name, ship.fixes && count(ship.fixes, "position")].filter(Boolean);
  return element("option", { value: ship.id }, [ship.id, ...details].join(", "));
}

function mountDrop(read, addWeather) {
  const hasFiles = (event) => event.dataTransfer.types.includes("Files");
  document.addEventListener("dragover", (event) => {
    if (!hasFiles(event)) return;
    event.preventDefault();
    byId("drop-zone").hidden = false;
  });
  byId("drop-zone").addEventListener("dragleave", () => (byId("drop-zone").hidden = true));
  document.addEventListener("drop", (event) => {
    if (!hasFiles(event)) return;
    event.preventDefault();
    byId("drop-zone").hidden = true;
    const { files } = event.dataTransfer;
    if (files.length && [...files].every(({ name }) => WEATHER_FILE.test(name))) addWeather([...files]);
    else if (files.length === 1) read(files[0]);
    else showMessages(byId("upload-error"), [`Drop one file at a time (got ${files.length}).`]);
  });
}

/** `route.track` rides with the route, so that undo and a reload keep the two together. It is never sent. */
function mountTrackCard(store) {
  const offered = ({ speed_kn, months }, state) => ({
    fields: speed_kn ? { ...state.fields, speed_kn: speed_kn.toFixed(1) } : state.fields,
    months: months.length ? months : state.months,
  });
  byId("use-track").addEventListener("click", () => store.set(offered(store.get().route.track, store.get())));

  store.watch(["route", "fields", "months"], (state) => {
    const { track, notes } = state.route;
    byId("track").hidden = !track && !notes.length;
    byId("track-file").textContent = track?.file ?? "Notes on this route";
    const lines = [...new Set([...(track?.warnings ?? []), ...notes])];
    if (track?.draught_m) lines.push(`The ship reported a draught of ${metres(track.draught_m)}.`);
    byId("track-notes").replaceChildren(...lines.map((line) => element("li", {}, line)));

    const offers = [
      track?.speed_kn && knots(track.speed_kn),
      track?.months.length && describeSeason(track.months),
    ].filter(Boolean);
    byId("use-track").hidden = !offers.length;
    if (!offers.length) return;
    const { fields, months } = offered(track, state);
    const inUse = fields.speed_kn === state.fields.speed_kn && String(months) === String(state.months);
    byId("use-track").disabled = inUse;
    byId("use-track").textContent = `${inUse ? "Using" : "Use"} the track’s ${offers.join(" and ")}`;
  });
}

export function mountUpload(map, store, history, addWeather) {
  const [chooser, ships] = [byId("route-file"), byId("ship")];
  let latest = null;

  function offerShips(file, all, chosen = "") {
    byId("ship-choice").hidden = all.length < 2;
    const prompt = element("option", { value: "", disabled: "" }, `Choose one of ${count(all.length, "ship")}`);
    ships.replaceChildren(prompt, ...all.map(shipOption));
    ships.value = chosen;
    ships.onchange = () => read(file, ships.value);
  }

  async function read(file, ship = "") {
    const form = (latest = new FormData());
    form.set("file", file);
    if (ship) form.set("ship", ship);
    showMessages(byId("upload-error"), []);
    showMessages(byId("upload-status"), [`Reading ${file.name}…`]);
    const { answer, error } = await post("routes/read/", form).then(
      (answer) => ({ answer }),
      (error) => ({ error }),
    );
    if (form !== latest) return;
    showMessages(byId("upload-status"), []);
    const fleet = (answer ?? error.body).ships ?? [];
    if (!ship) offerShips(file, fleet);
    if (answer) {
      const { route, warnings, speed_kn, months, draught_m } = answer;
      store.set({ selected: -1 });
      history.edit({
        ...route,
        track: { file: file.name, warnings, speed_kn, draught_m, months: sorted(months ?? []) },
      });
      fitRoute(map, route);
    } else if (!ship && fleet.length > 1) {
      showMessages(byId("upload-status"), [`${file.name} holds ${count(fleet.length, "ship")}.`]);
      ships.focus();
    } else {
      showMessages(
        byId("upload-error"),
        Object.values(error.errors).map((cause) => `${file.name}: ${cause}`),
      );
      byId("upload-error").scrollIntoView({ block: "nearest" });
    }
  }

  byId("upload").addEventListener("click", () => chooser.click());
  chooser.addEventListener("change", () => {
    if (chooser.files.length) read(chooser.files[0]);
    // Otherwise the same file, mended, could not be chosen again.
    chooser.value = "";
  });
  mountDrop(read, addWeather);
  mountTrackCard(store);
}

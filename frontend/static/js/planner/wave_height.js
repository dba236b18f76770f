/** Keeps the wave-height layer on the chosen season and climate. */

import { get } from "../api.js";
import { capitalised } from "../format.js";
import { describeSeason, seasonText } from "./months.js";

export function mountWaveHeight(map, layer, store) {
  let wanted = null;

  async function update() {
    const { months, fields } = store.get();
    const query =
      months.length && map.hasLayer(layer) ? `season=${seasonText(months)}&climate=${fields.climate}` : null;
    if (query === wanted) return;
    wanted = query;
    const grid = query && (await get(`map/wave-height/?${query}`).catch(() => null));
    if (query !== wanted) return;
    layer.setGrid(grid, capitalised(describeSeason(months)));
    // After a failure, the next change tries again.
    if (!grid) wanted = null;
  }
  layer.on("add", update);
  store.watch(["months", "fields"], update);
}

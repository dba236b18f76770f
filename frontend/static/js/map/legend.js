/** A stepped colour scale, `{breaks, colours}` with one more colour than breaks, and its legend. */

import { element } from "../dom.js";

export function stepOf({ breaks }, value) {
  let step = 0;
  while (step < breaks.length && value >= breaks[step]) step++;
  return step;
}

/** A Leaflet control, with `setNote(text)` for a line under the title. */
export function legend(scale, title) {
  const note = element("div", { class: "legend-note" });
  const colours = scale.colours.map((colour) => {
    const step = element("span");
    step.style.background = colour;
    return step;
  });
  const card = element(
    "div",
    { class: "map-card legend" },
    element("div", { class: "legend-title" }, title, note),
    element("div", { class: "legend-colours" }, ...colours),
    element("div", { class: "legend-breaks" }, ...scale.breaks.map((edge) => element("span", {}, String(edge)))),
  );
  L.DomEvent.disableClickPropagation(card);
  return Object.assign(L.control({ position: "bottomleft" }), {
    onAdd: () => card,
    setNote: (text) => (note.textContent = text),
  });
}

/** The month toggles and their presets. */

import { byId, element } from "../dom.js";
import { capitalised } from "../format.js";
import { describeSeason, monthName, parseSeason, sorted, WHOLE_YEAR } from "./months.js";

/** From the whole year, a click means "this month"; nobody wants the other eleven. */
function toggled(months, month) {
  if (months.length === 12) return [month];
  return months.includes(month) ? months.filter((each) => each !== month) : sorted([...months, month]);
}

export function mountSeason(store) {
  const toggles = WHOLE_YEAR.map((month) => {
    const toggle = element("button", { type: "button", "aria-label": monthName(month) }, monthName(month).slice(0, 3));
    toggle.addEventListener("click", () => store.set({ months: toggled(store.get().months, month) }));
    return toggle;
  });
  byId("months").append(...toggles);

  const presets = document.querySelectorAll("[data-season]");
  for (const preset of presets)
    preset.addEventListener("click", () => store.set({ months: parseSeason(preset.dataset.season) }));

  store.watch(["months"], ({ months }) => {
    toggles.forEach((toggle, index) => toggle.setAttribute("aria-pressed", months.includes(index + 1)));
    for (const preset of presets)
      preset.setAttribute("aria-pressed", String(parseSeason(preset.dataset.season)) === String(months));
    byId("season-words").textContent = capitalised(describeSeason(months));
  });
}

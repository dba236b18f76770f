/** A scatter table at a glance: the check that it was read as it was meant. */

import { element } from "../dom.js";
import { count, number, percent, quantity } from "../format.js";

const PERIODS = { tz: "Tz", t1: "T1", tp: "Tp", te: "Te" };
const DARK_FROM = 0.65;

const label = (value) => String(Number(value.toFixed(2)));

/** A table that came with a stored study has no `summary`. */
export function describeTable({ hs_m, period_s, period_kind }, summary) {
  const about = summary
    ? `Mean height ${quantity(summary.mean_hs_m, "m", 2)}, calm ${percent(summary.calm_pct)} of the time.`
    : `${count(hs_m.length, "height")} and ${count(period_s.length, "period")}.`;
  return `Hs by ${PERIODS[period_kind]}. ${about}`;
}

export function heatMap({ hs_m, period_s, period_kind }, { shares }) {
  const most = Math.max(...shares.flat());
  function cell(share) {
    const strength = share && Math.sqrt(share / most);
    const text = share >= 0.0005 ? number(1000 * share) : share ? "·" : "";
    const made = element("td", { class: strength > DARK_FROM ? "dark" : "" }, text);
    made.style.setProperty("--strength", `${100 * strength}%`);
    return made;
  }
  const head = (scope, text) => element("th", { scope }, text);
  const periods = period_s.map((period) => head("col", label(period)));
  const rows = hs_m.map((height, row) => element("tr", {}, head("row", label(height)), ...shares[row].map(cell)));
  return element(
    "table",
    { class: "heat-map" },
    element("caption", {}, `Per mille of the time, by Hs (m, down) and ${PERIODS[period_kind]} (s, across)`),
    element("thead", {}, element("tr", {}, element("td"), ...periods)),
    element("tbody", {}, ...rows),
  );
}

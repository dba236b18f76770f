/**
 * Between the cases of a comparison and its spec, both ways. A case's `source` says where its route is:
 * "" on the map, `KEPT` in its `kept`, or else the id of a saved route, whose copy is `saved.route`.
 */

import { asTyped, valuesOf } from "./cards.js";
import { readNumber } from "./fields.js";
import { EMPTY_ROUTE, routeBody } from "./route.js";
import { readTime } from "./simulation_spec.js";
import { entryOf, readVessel, vesselAsTyped } from "./vessel_choice.js";

export const [FEWEST_CASES, MOST_CASES] = [2, 6];
export const KEPT = "kept";

export const caseAsTyped = (given = {}, vessels = []) => ({
  name: given.name ?? "",
  source: given.route ? KEPT : "",
  kept: given.route ? { ...EMPTY_ROUTE, ...given.route } : null,
  saved: null,
  ...vesselAsTyped(given.vessel, vessels),
  condition: given.condition ?? "",
  season: given.season ?? "",
  speed_kn: asTyped(given.speed_kn),
  canal_dues: asTyped(given.canal_dues || null),
  hire_per_day: asTyped(given.hire_per_day),
  ets_share_pct: asTyped(given.ets_share_pct || null),
});

/** The case's own route, if it has one. */
export function ownRouteOf({ source, kept, saved }) {
  if (source === KEPT) return kept;
  return source && source === saved?.id ? saved.route : null;
}

export const caseRoutesOf = ({ decisions, cases }) =>
  decisions.includes("comparison") ? cases.map(ownRouteOf).filter(Boolean) : [];

function readRoute(entry) {
  const route = ownRouteOf(entry);
  if (entry.source && !route) return { cause: "has not loaded; wait a moment, or choose it again" };
  return { value: route && routeBody(route) };
}

function readCondition({ condition }, vessel) {
  if (!condition || vessel.conditions.some(({ name }) => name === condition)) return { value: condition || null };
  return { cause: `${vessel.name} has no condition “${condition}”; choose another` };
}

/** `values` are the comparison's plain fields, and `vessel` is the study's. What cannot be read goes into `errors`. */
export function readComparison({ cases, vessels }, values, vessel, errors) {
  const readCase = (entry, index) => {
    const read = {
      route: readRoute(entry),
      vessel: readVessel(entry, vessels),
      condition: readCondition(entry, entryOf(entry, vessels)?.vessel ?? vessel),
      speed_kn: readNumber(entry.speed_kn, { optional: true }),
      canal_dues: readNumber(entry.canal_dues.trim() || "0", { money: true }),
      hire_per_day: readNumber(entry.hire_per_day, { optional: true, money: true }),
      ets_share_pct: readNumber(entry.ets_share_pct.trim() || "0"),
    };
    return { name: entry.name, season: entry.season || null, ...valuesOf(read, `comparison.cases.${index}`, errors) };
  };
  const times = { departure_utc: readTime(values.departure_utc), arrive_by_utc: readTime(values.arrive_by_utc) };
  const comparison = { ...values, ...valuesOf(times, "comparison", errors), cases: cases.map(readCase) };
  if (new Set(comparison.cases.map((each) => JSON.stringify({ ...each, name: "" }))).size === 1)
    errors["comparison.cases"] = "all are alike; give one another route, vessel, loading, month or speed";
  return { ...comparison, baseline: Number(values.baseline) };
}

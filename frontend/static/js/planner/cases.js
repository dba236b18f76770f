/** The cases of a comparison: their cards, the baseline, and where their routes come from. */

import { get } from "../api.js";
import { inDollars } from "../currency.js";
import { byId, showMessages } from "../dom.js";
import { capitalised, miles } from "../format.js";
import { changeEntry, fillOptions, mountCards } from "./cards.js";
import { caseAsTyped, FEWEST_CASES, KEPT, MOST_CASES } from "./comparison_spec.js";
import { describeSeason, parseSeason, seasonText, WHOLE_YEAR } from "./months.js";
import { parseNumber } from "./parse.js";
import { routeBody, shapeOf } from "./route.js";
import { chosenVessel, INPUT_KEYS, sharesAsTyped } from "./spec.js";
import { fillConditions } from "./trade.js";
import { entryOf, fillVessels } from "./vessel_choice.js";

const BASELINE = "comparison.baseline";
const SEASONS = ["year", ...WHOLE_YEAR.map((month) => seasonText([month])), "dec-feb", "mar-may", "jun-aug", "sep-nov"];

export const isDrawn = (route) => route.waypoints.length > 1 && Number.isFinite(shapeOf(route).lengthNm);
const routeWords = (name, lengthNm) => `${miles(lengthNm)}, ${name || "drawn route"}`;

function routeOptions({ source, kept, saved }, { savedRoutes, legs, areaUse }) {
  const options = [["", legs.length || areaUse === "shares" ? "Choose a route…" : "The route on the map"]];
  if (kept) options.push([KEPT, routeWords(kept.name, shapeOf(kept).lengthNm)]);
  options.push(...savedRoutes.map(({ id, name, distance_nm }) => [id, `Saved: ${routeWords(name, distance_nm)}`]));
  if (saved?.id === source && !options.some(([id]) => id === source))
    options.push([source, routeWords(saved.route.name, shapeOf(saved.route).lengthNm)]);
  return options;
}

function seasonOptions(chosen, months) {
  const own = [...new Set([...SEASONS, chosen || "year"])];
  const study = months.length ? `Study’s: ${describeSeason(months)}` : "Study’s";
  return [["", study], ...own.map((season) => [season, capitalised(describeSeason(parseSeason(season)))])];
}

/** Another vessel is loaded as the study's if it has conditions of the same names, and otherwise by its own shares. */
function loadsAsStudy({ conditions }, state) {
  const shares = state.shares ?? sharesAsTyped(chosenVessel(state).vessel.conditions);
  return shares.every(([used, typed]) => !parseNumber(typed) || conditions.some(({ name }) => name === used));
}

function fill(card, index, state) {
  const { cases, vessels, fields } = state;
  const [entry, usual] = [cases[index], chosenVessel(state).vessel];
  const part = (key) => card.querySelector(`[data-key=${key}]`);
  const vessel = entryOf(entry, vessels)?.vessel ?? usual;
  card.querySelector(".case-number").textContent = index + 1;
  card.querySelector("[data-action=remove]").disabled = cases.length <= FEWEST_CASES;
  card.querySelector("[data-action=keep]").disabled = !isDrawn(state.route);
  fillOptions(part("source"), routeOptions(entry, state));
  fillVessels(part("vessel"), entry, vessels, `Study’s: ${usual.name}`);
  fillConditions(part("condition"), entry.condition, vessel, loadsAsStudy(vessel, state) ? "Study’s" : "Vessel’s");
  fillOptions(part("season"), seasonOptions(entry.season, state.months));
  part("speed_kn").placeholder = fields.speed_kn;
  part("hire_per_day").placeholder = fields["costs.hire_per_day"].trim() || (inDollars(fields) ? "estimated" : "required");
  for (const unit of card.querySelectorAll("[data-currency]")) unit.textContent = fields["costs.currency"];
}

/** Keep the baseline on its case, or else put it on the first. */
function setCases(store, cases) {
  const { cases: before, fields } = store.get();
  const baseline = Math.max(0, cases.indexOf(before[Number(fields[BASELINE])]));
  store.set({ cases, fields: { ...fields, [BASELINE]: String(baseline) } });
}

/** A case for each way between two ports, in place of blank cases and earlier ways. One found again keeps its prices. */
export function addWays(store, ways) {
  const { cases } = store.get();
  const blank = JSON.stringify(caseAsTyped());
  const others = cases.filter((each) => !each.way && JSON.stringify(each) !== blank);
  const found = ways.map(({ label, route }) => {
    const way = `${route.name} ${label}`;
    const earlier = cases.find((each) => each.way === way) ?? caseAsTyped({ name: label });
    return { ...earlier, way, source: KEPT, kept: route };
  });
  const all = [...others, ...found].slice(0, MOST_CASES);
  const left = others.length + found.length - all.length;
  setCases(store, all.length < FEWEST_CASES ? [...all, caseAsTyped()] : all);
  if (left)
    showMessages(byId("route-status"), [`A comparison takes ${MOST_CASES} cases: ${left} of the ways did not fit.`]);
}

/** A case follows its saved route as that changes, and keeps its copy when that is deleted. */
function mountSavedRoutes(store) {
  const tell = (error) => showMessages(byId("page-notice"), [`The saved routes could not be read. ${error.message}`]);
  const asked = new Set();

  async function list() {
    if (store.get().decisions.includes("comparison")) store.set({ savedRoutes: (await get("routes/")).results });
  }

  async function load(id) {
    asked.add(id);
    const { route, name, updated_at } = await get(`routes/${id}/`).finally(() => asked.delete(id));
    const saved = { id, updated_at, route: { ...route, name } };
    const { cases, savedRoutes } = store.get();
    store.set({
      savedRoutes: savedRoutes.map((each) => (each.id === id ? { ...each, updated_at } : each)),
      cases: cases.map((each) => (each.source === id ? { ...each, saved } : each)),
    });
  }

  store.watch(["decisions"], () => list().catch(tell));
  for (const id of ["saving", "saved-routes"]) byId(id).addEventListener("close", () => list().catch(tell));
  store.watch(["cases", "savedRoutes"], ({ cases, savedRoutes }) => {
    for (const { source, saved } of cases) {
      const listed = savedRoutes.find(({ id }) => id === source);
      const current = saved?.id === source && saved.updated_at === listed?.updated_at;
      if (listed && !current && !asked.has(source)) load(source).catch(tell);
    }
  });
}

export function mountCases(store) {
  function remove(index) {
    setCases(store, store.get().cases.toSpliced(index, 1));
    byId("add-case").focus();
  }
  const keep = (index) => changeEntry(store, "cases", index, { source: KEPT, kept: routeBody(store.get().route) });

  const watched = [...INPUT_KEYS, "savedRoutes"];
  mountCards(store, { key: "cases", field: "comparison.cases", noun: "Case", watched, actions: { remove, keep }, fill });
  byId("add-case").addEventListener("click", () => {
    setCases(store, [...store.get().cases, caseAsTyped()]);
    byId("cases-list").lastElementChild.querySelector("input").focus();
  });
  store.watch(["cases"], ({ cases, fields }) => {
    const title = ({ name }, index) => [String(index), name.trim() ? `${index + 1}. ${name}` : `Case ${index + 1}`];
    fillOptions(byId(BASELINE), cases.map(title));
    byId(BASELINE).value = fields[BASELINE];
    byId("add-case").disabled = cases.length >= MOST_CASES;
  });
  mountSavedRoutes(store);
}

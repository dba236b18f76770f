/** Between the planner's state and a StudySpec, both ways. */

import { areaAsTyped, readAreas } from "./areas_spec.js";
import { fieldsOf, readFields, readNumber } from "./fields.js";
import { parseSeason, seasonText } from "./months.js";
import { EMPTY_ROUTE, routeBody } from "./route.js";
import { simulationFields } from "./simulation_spec.js";
import { legAsTyped, readLegs, routeKey, routesOf } from "./trade_spec.js";
import { COPIED, findListed } from "./vessel_choice.js";

/** The keys of the state that the user sets. */
export const INPUT_KEYS = [
  ...["route", "legs", "legIndex", "areas", "areaUse", "ownClimateId"],
  ...["vesselId", "copiedVessel", "shares", "months", "fields", "weatherIds"],
  ...["decisions", "variants", "cases"],
];

export function chosenVessel({ vesselId, copiedVessel, vessels }) {
  return vesselId === COPIED ? copiedVessel : vessels.find(({ id }) => id === vesselId);
}

export const vesselOf = (state) => (state.vesselId === COPIED ? state.copiedVessel.vessel : state.vesselId);

export const sharesAsTyped = (conditions, chosen = null) =>
  conditions.map(({ name, share }) => [
    name,
    String(Number((100 * (chosen ? (chosen[name] ?? 0) : share)).toFixed(4))),
  ]);

function unreadableWaypoints({ waypoints }, routeKey) {
  const causes = waypoints.flatMap((waypoint, index) =>
    ["lat_deg", "lon_deg"]
      .filter((key) => typeof waypoint[key] === "string")
      .map((key) => {
        const typed = waypoint[key].trim();
        const example = key === "lat_deg" ? "49.5 or 49 30 N" : "-6.5 or 6 30 W";
        return [
          `${routeKey}.waypoints.${index}.${key}`,
          typed ? `“${typed}” is not a position; write ${example}` : "is required",
        ];
      }),
  );
  return Object.fromEntries(causes);
}

/** Where the ship sails: a route or a trade, or with tables for shares of the time neither. */
function waters(state, errors) {
  const areas = readAreas(state, errors);
  if (state.areaUse === "shares") return { areas };
  routesOf(state).forEach((route, index) => Object.assign(errors, unreadableWaypoints(route, routeKey(state, index))));
  return {
    ...(state.legs.length ? { legs: readLegs(state, errors) } : { route: routeBody(state.route) }),
    areas,
    own_climate: state.ownClimateId ? { id: state.ownClimateId } : null,
  };
}

/** The StudySpec without its simulation and decisions, and the errors that keep it from being sent. */
export function specOf(state) {
  const { values, errors } = readFields(state.fields);
  if (!state.months.length) errors.season = "choose at least one month";

  const shares = state.shares?.map(([condition, typed]) => {
    const { value, cause } = readNumber(typed);
    if (cause) errors[`condition_shares.${condition}`] = cause;
    else if (value < 0 || value > 100)
      errors[`condition_shares.${condition}`] = `must be from 0 to 100 % (got ${typed})`;
    return [condition, value / 100];
  });
  const spec = {
    ...values,
    vessel: vesselOf(state),
    ...waters(state, errors),
    season: seasonText(state.months),
    condition_shares: shares ? Object.fromEntries(shares) : null,
  };
  return { spec, errors };
}

/** The inputs that reproduce a stored study. `summary` is its result's vessel, if it has a result. */
export function inputsOf(spec, vessels, summary = null) {
  const listed = findListed(spec.vessel, vessels);
  const { conditions } = listed?.vessel ?? spec.vessel;
  const legs = (spec.legs ?? []).map(legAsTyped);
  return {
    route: spec.route ? { ...EMPTY_ROUTE, ...spec.route } : (legs[0]?.route ?? EMPTY_ROUTE),
    legs,
    legIndex: 0,
    areas: (spec.areas ?? []).map(areaAsTyped),
    areaUse: spec.route || legs.length ? "polygons" : "shares",
    ownClimateId: spec.own_climate?.id ?? "",
    vesselId: listed?.id ?? COPIED,
    copiedVessel: listed ? null : { id: COPIED, vessel: spec.vessel, summary },
    shares: spec.condition_shares ? sharesAsTyped(conditions, spec.condition_shares) : null,
    months: parseSeason(spec.season),
    fields: { ...fieldsOf(spec), ...simulationFields(spec.simulation) },
    weatherIds: spec.simulation?.weather_files ?? [],
  };
}

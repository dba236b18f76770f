/**
 * Between the legs of a trade and a StudySpec, both ways. `state.legs` is empty for a study of one route.
 * The leg at `state.legIndex` is on the map: its route is `state.route`, and the copy in `state.legs` may be outdated.
 */

import { asTyped, readShare, valuesOf } from "./cards.js";
import { readNumber } from "./fields.js";
import { EMPTY_ROUTE, routeBody } from "./route.js";

export const legsOf = ({ legs, legIndex, route }) =>
  legs.map((leg, index) => (index === legIndex ? { ...leg, route } : leg));

export const routesOf = (state) => (state.legs.length ? legsOf(state).map(({ route }) => route) : [state.route]);

/** The dotted key of a route in the StudySpec; by default of the one on the map. */
export const routeKey = ({ legs, legIndex }, index = legIndex) => (legs.length ? `legs.${index}.route` : "route");

export const legAsTyped = ({ route, name = "", condition, speed_kn, port_days = 0, share }) => ({
  route: { ...EMPTY_ROUTE, ...route },
  name,
  condition: condition ?? "",
  speed_kn: asTyped(speed_kn),
  port_days: asTyped(port_days),
  share: asTyped(share, 100),
});

/** The legs for a StudySpec. What cannot be read goes into `errors`. */
export function readLegs(state, errors) {
  return legsOf(state).map((leg, index) => {
    const read = {
      speed_kn: readNumber(leg.speed_kn, { optional: true }),
      port_days: readNumber(leg.port_days.trim() || "0"),
      share: readShare(leg.share, true),
    };
    const { route, name, condition } = leg;
    return { route: routeBody(route), name, condition: condition || null, ...valuesOf(read, `legs.${index}`, errors) };
  });
}

/**
 * Routes, and the edits that make new ones from them. A waypoint's `leg` is the kind of the leg that arrives at it.
 * A coordinate that could not be read stays in the route as the typed text, so that nothing typed is lost.
 */

import { leg, longitudeNear, wrapLongitude } from "../map/geodesy.js";

export const EMPTY_ROUTE = { name: "", notes: [], waypoints: [] };

/** What the server knows of a route. The rest, such as where it came from, stays in the browser. */
export const routeBody = ({ name, notes, waypoints }) => ({ name, notes, waypoints });

export const isPlaced = ({ lat_deg, lon_deg }) =>
  Number.isFinite(lat_deg) && Number.isFinite(lon_deg) && Math.abs(lat_deg) <= 90;

const toTenMetres = (degrees) => Number(degrees.toFixed(4));
export const place = ([lat, lon]) => ({
  lat_deg: toTenMetres(Math.max(-85, Math.min(85, lat))),
  lon_deg: toTenMetres(wrapLongitude(lon)),
});

const withWaypoints = (route, waypoints) => (waypoints.length ? { ...route, waypoints } : EMPTY_ROUTE);

/** A new waypoint takes the kind of the leg that it splits, or else of the last one. */
export function inserted(route, index, position) {
  const kind = (route.waypoints[index] ?? route.waypoints.at(-1))?.leg ?? "great_circle";
  return withWaypoints(route, route.waypoints.toSpliced(index, 0, { ...position, leg: kind, name: "" }));
}

export const changed = (route, index, changes) =>
  withWaypoints(route, route.waypoints.with(index, { ...route.waypoints[index], ...changes }));

export const removed = (route, index) => withWaypoints(route, route.waypoints.toSpliced(index, 1));

export const withAllLegs = (route, kind) =>
  withWaypoints(
    route,
    route.waypoints.map((each) => ({ ...each, leg: kind })),
  );

/** The same legs sailed backwards. A name such as "Channel to New York" would now mislead, so it changes. */
export function reversed(route) {
  const points = route.waypoints.toReversed();
  const waypoints = points.map((each, i) => ({ ...each, leg: points[Math.max(0, i - 1)].leg }));
  return { ...route, name: reversedName(route), waypoints };
}

function reversedName({ name, waypoints }) {
  const [from, to] = [waypoints[0]?.name, waypoints.at(-1)?.name];
  if (from !== to && name === `${from} to ${to}`) return `${to} to ${from}`;
  const mark = " (reversed)";
  return name.endsWith(mark) ? name.slice(0, -mark.length) : name && name + mark;
}

const shapes = new WeakMap();

/** The route as one unbroken line. `points[i]` and `legs[i]` (from waypoint i to the next) are null where unplaced. */
export function shapeOf(route) {
  if (!shapes.has(route)) {
    let lon = 0;
    const points = route.waypoints.map((each) =>
      isPlaced(each) ? [each.lat_deg, (lon = longitudeNear(each.lon_deg, lon))] : null,
    );
    const legs = points.slice(1).map((end, i) => end && points[i] && leg(points[i], end, route.waypoints[i + 1].leg));
    const drawn = [...points.filter(Boolean), ...legs.flatMap((each) => each?.line ?? [])];
    const lengthNm = legs.reduce((sum, each) => sum + (each?.lengthNm ?? NaN), 0);
    shapes.set(route, { points, legs, lengthNm, bounds: drawn.length ? L.latLngBounds(drawn) : null });
  }
  return shapes.get(route);
}

/** With a waypoint half way along the leg that leaves waypoint `index`. */
export function split(route, index) {
  const middle = shapeOf(route).legs[index]?.middle;
  return inserted(route, index + 1, middle ? place(middle) : { lat_deg: "", lon_deg: "" });
}

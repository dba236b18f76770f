/** Great-circle and rhumb legs on the server's sphere, for drawing. Points are [lat, lon] in degrees. */

const RADIUS_NM = 6371.0088 / 1.852;
const RADIANS = Math.PI / 180;
const DRAWING_STEP_NM = 40;

export const wrapLongitude = (lon) => (Math.abs(lon) <= 180 ? lon : lon - 360 * Math.round(lon / 360));

/** The copy of `lon` on the world nearest to `near`. */
export const longitudeNear = (lon, near) => near + wrapLongitude(lon - near);

const mercator = (lat) => Math.asinh(Math.tan(lat * RADIANS));

function unitVector([lat, lon]) {
  const radius = Math.cos(lat * RADIANS);
  return [radius * Math.cos(lon * RADIANS), radius * Math.sin(lon * RADIANS), Math.sin(lat * RADIANS)];
}

function greatCircle(start, end) {
  const [a, b] = [unitVector(start), unitVector(end)];
  const angle = 2 * Math.asin(Math.min(1, Math.hypot(...a.map((value, i) => value - b[i])) / 2));
  const at = (fraction) => {
    if (angle < 1e-9) return start;
    const [x, y, z] = a.map((value, i) => value * Math.sin((1 - fraction) * angle) + b[i] * Math.sin(fraction * angle));
    return [Math.atan2(z, Math.hypot(x, y)) / RADIANS, longitudeNear(Math.atan2(y, x) / RADIANS, start[1])];
  };
  return { lengthNm: angle * RADIUS_NM, at };
}

function rhumbLine(start, end) {
  const [north, east] = [end[0] - start[0], wrapLongitude(end[1] - start[1])];
  const stretched = mercator(end[0]) - mercator(start[0]);
  const alongParallel = Math.abs(stretched) < 1e-9;
  const shrink = alongParallel ? Math.cos(start[0] * RADIANS) : (north * RADIANS) / stretched;
  const at = (fraction) => {
    const lat = start[0] + fraction * north;
    return [lat, start[1] + east * (alongParallel ? fraction : (mercator(lat) - mercator(start[0])) / stretched)];
  };
  return { lengthNm: Math.hypot(north, shrink * east) * RADIANS * RADIUS_NM, at };
}

/** The short way from `start` to `end`. Longitudes run on from the start's, so they may pass ±180. */
export function leg(start, end, kind) {
  const { lengthNm, at } = (kind === "rhumb" ? rhumbLine : greatCircle)(start, end);
  const steps = Math.max(1, Math.ceil(lengthNm / DRAWING_STEP_NM));
  return { lengthNm, middle: at(0.5), line: Array.from({ length: steps + 1 }, (_, step) => at(step / steps)) };
}

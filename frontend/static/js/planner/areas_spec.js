/**
 * Between the user's wave tables and a StudySpec's areas, both ways. `state.areaUse` is "polygons" or "shares".
 * Each table keeps what was typed for both uses, so that changing the use loses nothing.
 */

import { asTyped, readShare, valuesOf } from "./cards.js";
import { readNumber } from "./fields.js";
import { parseCoordinate } from "./parse.js";

export const cornersAsTyped = (corners) => corners.map((corner) => corner.join(", ")).join("\n");

export const areaAsTyped = ({ name, scatter, share, polygon, course_deg, spectrum = "issc", wind = true }) => ({
  name,
  scatter,
  share: asTyped(share, 100),
  corners: cornersAsTyped(polygon ?? []),
  course_deg: asTyped(course_deg),
  spectrum,
  wind,
});

function readCorner(line) {
  const [lat, lon] = [/[;\t]|,\s+/, /\s+/, ","].map((gap) => line.split(gap)).find(({ length }) => length === 2) ?? [];
  const corner = [parseCoordinate(lat ?? "", "NS"), parseCoordinate(lon ?? "", "EW")];
  return Math.abs(corner[0]) <= 90 && Number.isFinite(corner[1]) ? corner : null;
}

/** One corner a line, as `{value}`; with a `cause` if they make no polygon. */
export function readCorners(typed) {
  const lines = typed.split("\n").map((line) => line.trim());
  const bad = lines.findIndex((line) => line && !readCorner(line));
  if (bad >= 0) return { value: [], cause: `line ${bad + 1}, “${lines[bad]}”, is not a position; write 49.5, -6.5` };
  const value = lines.filter(Boolean).map(readCorner);
  return value.length < 3 ? { value, cause: "draw at least three on the map, or type them" } : { value };
}

/** The areas for a StudySpec. What cannot be read goes into `errors`. */
export function readAreas({ areas, areaUse }, errors) {
  if (areaUse === "shares" && !areas.length) errors.areas = "add at least one";
  return areas.map(({ name, scatter, spectrum, wind, ...typed }, index) => {
    const read =
      areaUse === "shares"
        ? { share: readShare(typed.share, false), course_deg: readNumber(typed.course_deg, { optional: true }) }
        : { polygon: readCorners(typed.corners) };
    return { name, scatter, spectrum, wind, ...valuesOf(read, `areas.${index}`, errors) };
  });
}

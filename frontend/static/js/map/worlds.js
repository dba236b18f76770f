/** The map repeats the world sideways, so what is drawn on it repeats too. */

/** The shifts of longitude (multiples of 360°) at which something between `west` and `east` is in or near the view. */
export function worldShifts(map, west, east) {
  const view = map.getBounds().pad(0.25);
  const first = Math.ceil((view.getWest() - east) / 360);
  const last = Math.floor((view.getEast() - west) / 360);
  return Array.from({ length: Math.max(0, last - first + 1) }, (_, index) => 360 * (first + index));
}

/** One copy of a line of [lat, lon] for each shift. */
export const repeated = (line, shifts) => shifts.map((shift) => line.map(([lat, lon]) => [lat, lon + shift]));

/** A canvas for one tile, as sharp as the screen, with a context that counts in CSS pixels. */
export function tileCanvas(size) {
  const canvas = document.createElement("canvas");
  canvas.width = canvas.height = Math.round(size * window.devicePixelRatio);
  const context = canvas.getContext("2d");
  context.scale(canvas.width / size, canvas.width / size);
  return { canvas, context };
}

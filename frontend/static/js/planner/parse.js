/** Numbers and coordinates as people type them. Text that is neither gives NaN. */

const GROUPED = /^-?[1-9]\d{0,2}(,\d{3})+(\.\d+)?$|^-?[1-9]\d{0,2}([\s']\d{3})+([.,]\d+)?$/;
const DECIMAL = /^[-+]?(\d+[.,]?\d*|[.,]\d+)(e[-+]?\d+)?$/i;
const ANGLE = /^([-+])?(\d+(?:\.\d*)?|\.\d+)(?:[°\s]+(\d+(?:\.\d*)?)(?:['′\s]+(\d+(?:\.\d*)?))?)?[°'′"″\s]*$/;

/** 18.5, 18,5, 1,500,000 or 1 500 000. */
export function parseNumber(typed) {
  let text = typed.trim().replace("−", "-");
  if (GROUPED.test(text)) text = text.replace(/[\s']/.test(text) ? /[\s']/g : /,/g, "");
  const value = DECIMAL.test(text) ? Number(text.replace(",", ".")) : NaN;
  return Number.isFinite(value) ? value : NaN;
}

/** -6.5, 6,5 W, W 6 30 or 6°30′00″W. `hemispheres` is "NS" or "EW". */
export function parseCoordinate(typed, hemispheres) {
  const text = typed.trim().toUpperCase().replace("−", "-").replaceAll(",", ".");
  const letter = [...hemispheres].find((each) => text.startsWith(each) || text.endsWith(each));
  const match = ANGLE.exec(letter ? text.replace(letter, "").trim() : text);
  if (!match) return NaN;
  const [, sign, degrees, minutes = 0, seconds = 0] = match;
  if ((sign && letter) || minutes >= 60 || seconds >= 60) return NaN;
  const size = Number(degrees) + minutes / 60 + seconds / 3600;
  return sign === "-" || letter === hemispheres[1] ? -size : size;
}

/** Numbers with their units, and with no more digits than the method earns. A missing value is a dash. */

export const DASH = "–";

// By the number of decimals. Making a format costs far more than using one.
const formats = [];

/** `value` with thousands separators, a true minus sign and no negative zero. */
export function number(value, decimals = 0) {
  if (!Number.isFinite(value)) return DASH;
  const digits = { minimumFractionDigits: decimals, maximumFractionDigits: decimals };
  formats[decimals] ??= new Intl.NumberFormat("en-GB", { ...digits, signDisplay: "negative" });
  return formats[decimals].format(value).replace("-", "−");
}

export function quantity(value, unit, decimals = 0) {
  return Number.isFinite(value) ? `${number(value, decimals)}\u00a0${unit}` : DASH;
}

/** To three significant digits: 41,300 kW, 87.5 t. */
export function rounded(value, unit) {
  if (!Number.isFinite(value)) return DASH;
  return quantity(Number(value.toPrecision(3)), unit, Math.abs(value) < 100 ? 1 : 0);
}

export const percent = (value) => quantity(value, "%", 1);
export const knots = (value) => quantity(value, "kn", 1);
export const metres = (value) => quantity(value, "m", 1);
export const miles = (value) => quantity(value, "nm");
export const days = (value) => (value < 1 ? quantity(value && 24 * value, "h", 1) : quantity(value, "days", 1));
export const tonnes = (value) => rounded(value, "t");
export const kilowatts = (value) => rounded(value, "kW");

export function bytes(size) {
  const power = Math.min(Math.max(Math.floor(Math.log2(size) / 10), 1), 3);
  const value = size / 1024 ** power;
  return quantity(value, ["KiB", "MiB", "GiB"][power - 1], value < 10 && !Number.isInteger(value) ? 1 : 0);
}

export const count = (amount, noun) => `${number(amount)} ${noun}${amount === 1 ? "" : "s"}`;
export const capitalised = (text) => text.charAt(0).toUpperCase() + text.slice(1);

/** A draft has the shape of a Vessel, but holds each figure as typed, with shares in per cent. Tables are as read. */

import { readNumber } from "../planner/fields.js";

export const NEW_DRAFT = {
  name: "New vessel",
  propeller: { count: "1" },
  conditions: [{ name: "laden", share: "100" }],
};

export const at = (whole, key) => key.split(".").reduce((section, part) => section?.[part], whole);
export const isShare = (key) => key.endsWith(".share");
export const asTyped = (value) => String(Number(value.toPrecision(12)));

/** A copy of `whole` with `value` at a dotted key. */
export function withValue(whole, key, value) {
  const [part, ...rest] = key.split(".");
  const inner = rest.length ? withValue(whole?.[part], rest.join("."), value) : value;
  return Array.isArray(whole) ? whole.with(Number(part), inner) : { ...whole, [part]: inner };
}

/** Fields or kinds of table, with `*` in their keys replaced by the number of each loading condition. */
export function forConditions(entries, { conditions }) {
  return entries.flatMap((entry) =>
    entry.key.includes("*")
      ? conditions.map((_, condition) => ({ ...entry, condition, key: entry.key.replace("*", condition) }))
      : [entry],
  );
}

const fieldsOf = ({ groups }, vessel) => groups.flatMap(({ fields }) => forConditions(fields, vessel));

export function draftOf(vessel, schema) {
  return fieldsOf(schema, vessel).reduce((draft, { key }) => {
    const value = at(vessel, key) ?? "";
    return withValue(draft, key, typeof value === "number" ? asTyped(isShare(key) ? 100 * value : value) : value);
  }, vessel);
}

function read({ key, type, required, unit }, typed) {
  if (type === "string") return typed || !required ? { value: typed || null } : { cause: "is required" };
  const { value, cause } = readNumber(typed, { optional: !required && !isShare(key) });
  if (cause) return { cause };
  // Where a point groups thousands, 76.000 t is no 76 t.
  if (["t", "kW", "m³"].includes(unit) && /^[1-9]\d{0,2}\.\d{3}$/.test(typed)) {
    return { cause: `“${typed}” can be read in two ways; write ${typed.replace(".", "")}, or at most two decimals` };
  }
  if (!isShare(key)) return { value };
  return value >= 0 && value <= 100 ? { value: value / 100 } : { cause: `must be from 0 to 100 % (got ${typed})` };
}

/** No dimension or coefficient runs to thousands, so the comma of 0,825 or 12,250 m is a decimal one. */
const withDecimalPoint = ({ unit }, typed) =>
  ["t", "kW", "m²", "m³"].includes(unit) ? typed : typed.replace(/^(-?\d+),(\d+)$/, "$1.$2");

/** The Vessel, and the errors that keep it from being sent. Ranges are the server's to judge. */
export function vesselOf(draft, schema) {
  let vessel = { conditions: draft.conditions.map(() => ({})), provenance: draft.provenance };
  if (draft.measured_fouling) vessel.measured_fouling = draft.measured_fouling;
  const errors = {};
  const hasDesignPoint = Object.values(draft.design_point ?? {}).some((typed) => typed.trim());
  for (const field of fieldsOf(schema, draft)) {
    if (field.key.startsWith("design_point.") && !hasDesignPoint) continue;
    const typed = (at(draft, field.key) ?? "").trim();
    const { value, cause } = read(field, field.type === "string" ? typed : withDecimalPoint(field, typed));
    if (cause) errors[field.key] = cause;
    else if (value !== null) vessel = withValue(vessel, field.key, value);
  }
  if (!draft.deadweight_t?.trim() && !draft.block_coefficient?.trim()) {
    errors.deadweight_t = "is required, or else the block coefficient";
  }
  for (const { key } of forConditions(schema.tables, draft)) {
    if (at(draft, key)) vessel = withValue(vessel, key, at(draft, key));
  }
  return { vessel, errors };
}

/** The draft in which a library's figure, or a whole section, no longer passes for published. */
export function unpublished(draft, key) {
  if (!draft.provenance) return draft;
  const within = (inner, outer) => `${inner}.`.startsWith(`${outer}.`);
  const remains = (entry) => {
    if (within(entry, key)) return [];
    if (!within(key, entry)) return [entry];
    const given = Object.entries(at(draft, entry) ?? {}).filter(([, value]) => value);
    return given.flatMap(([part]) => remains(`${entry}.${part}`));
  };
  return withValue(draft, "provenance.published", draft.provenance.published.flatMap(remains));
}

export const edited = (draft, key, value) => withValue(unpublished(draft, key), key, value);

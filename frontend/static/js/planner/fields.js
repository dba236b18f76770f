/**
 * The plain controls of the form. Each is named by its dotted key in a StudySpec, so a new option needs only markup.
 * `state.fields` holds what they show, as typed.
 */

import { byId } from "../dom.js";
import { parseNumber } from "./parse.js";

const controls = () => [...byId("study-form").querySelectorAll("[name]:not([type=radio])")];
const propertyOf = (control) => (control.type === "checkbox" ? "checked" : "value");

/** The fields that a StudySpec, or a part of one, gives a value. */
export function fieldsOf(spec) {
  const entries = controls().map((control) => {
    const value = control.name.split(".").reduce((section, key) => section?.[key], spec);
    return [control.name, value === undefined || typeof value === "boolean" ? value : String(value ?? "")];
  });
  return Object.fromEntries(entries.filter(([, value]) => value !== undefined));
}

/** `{value}` or `{cause}`. Ranges are the server's to judge. */
export function readNumber(typed, { optional = false, money = false } = {}) {
  const text = typed.trim();
  if (!text) return optional ? { value: null } : { cause: "is required" };
  if (money && /^[1-9]\d{0,2}\.\d{3}$/.test(text)) {
    return { cause: `“${text}” can be read in two ways; write ${text.replace(".", "")}, or at most two decimals` };
  }
  const value = parseNumber(text);
  return Number.isNaN(value) ? { cause: `“${text}” is not a number` } : { value };
}

/** Two numbers that a hidden control holds. */
const readPair = (text) => (text ? text.split(",").map(Number) : null);

/** The keys of a StudySpec that ask for a decision. */
export const DECISIONS = ["tender", "comparison", "docking_plan"];

/** Sections of the form that are read on their own, so that a slip in them does not blank the live result. */
const APART = ["simulation", "speed_loss", ...DECISIONS];

/** The nested values of the fields, or of one section that stands apart, and the cause for each that cannot be read. */
export function readFields(fields, apart) {
  const values = {};
  const errors = {};
  for (const control of controls()) {
    if (APART.find((section) => control.name.startsWith(`${section}.`)) !== apart) continue;
    const typed = fields[control.name] ?? "";
    const kind = { optional: !control.required, money: "money" in control.dataset };
    const plain = "pair" in control.dataset ? readPair(typed) : typed;
    const { value, cause } = control.inputMode === "decimal" ? readNumber(typed, kind) : { value: plain };
    if (cause) errors[control.name] = cause;
    const path = control.name.split(".");
    const key = path.pop();
    path.reduce((section, part) => (section[part] ??= {}), values)[key] = value;
  }
  return { values, errors };
}

export const setFields = (store, changes) => store.set({ fields: { ...store.get().fields, ...changes } });

export function mountFields(store) {
  byId("study-form").addEventListener("input", ({ target }) => {
    if (target.name && target.type !== "radio") setFields(store, { [target.name]: target[propertyOf(target)] });
  });
  store.watch(["fields"], ({ fields }) => {
    for (const control of controls()) {
      const value = fields[control.name] ?? "";
      if (control[propertyOf(control)] !== value) control[propertyOf(control)] = value;
    }
  });
}

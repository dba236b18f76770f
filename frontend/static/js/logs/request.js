/** Between the form's state, which holds what was typed, and the API's bodies. */

import { byId } from "../dom.js";
import { readNumber } from "../planner/fields.js";
import { COPIED } from "../planner/vessel_choice.js";

export const controls = () => [...byId("log-form").querySelectorAll("[name]")];
export const yesOrNo = (text) => (text ? text === "true" : null);

/** What reading the log takes. */
export function logToRead({ file, fields, columns, units, copiedVessel }) {
  const chosen = fields.vessel_id;
  return {
    upload_id: file?.id,
    ...(chosen === COPIED ? { vessel: copiedVessel } : { vessel_id: chosen }),
    reading: {
      columns,
      units,
      sheet: fields["reading.sheet"],
      ship: fields["reading.ship"],
      day_first: yesOrNo(fields["reading.day_first"]),
      wind: fields["reading.wind"] || null,
      directions: fields["reading.directions"] || null,
    },
  };
}

/** The inputs of an analysis, and the errors that keep them from being sent. */
export function inputsOf(state) {
  const { fields } = state;
  const errors = {};
  function number(name) {
    const { required, dataset } = byId(name);
    const { value, cause } = readNumber(fields[name], { optional: !required, money: "money" in dataset });
    if (cause) errors[name] = cause;
    return value;
  }
  if (!state.file) errors.upload_id = "choose the log's file";
  if (!fields.vessel_id) errors.vessel_id = "choose the vessel";
  const inputs = {
    ...logToRead(state),
    name: fields.name,
    weather: fields.weather,
    events: state.events,
    thrust_deductions: state.thrustDeductions,
    cleaning_cost: number("cleaning_cost"),
    cleaning_recovery_pct: number("cleaning_recovery_pct"),
    costs: {
      currency: fields["costs.currency"].trim(),
      fuel_price_per_t: number("costs.fuel_price_per_t"),
      sea_days_per_year: number("costs.sea_days_per_year"),
      // A currency other than USD asks for these two, which the analysis does not use.
      dock_bill: 0,
      hire_per_day: 0,
    },
  };
  return { inputs, errors };
}

/** The state that reproduces a stored analysis. */
export function stateOf({ inputs, headline }, vessels) {
  const valueOf = (name) => String(name.split(".").reduce((section, key) => section?.[key], inputs) ?? "");
  const fields = Object.fromEntries(controls().map(({ name }) => [name, valueOf(name)]));
  const listed = vessels.some(({ id }) => id === inputs.vessel_id);
  return {
    file: { id: inputs.upload_id, name: headline.file },
    fields: listed ? fields : { ...fields, vessel_id: COPIED },
    copiedVessel: listed ? null : inputs.vessel,
    columns: inputs.reading.columns,
    units: inputs.reading.units,
    events: inputs.events,
    thrustDeductions: inputs.thrust_deductions,
  };
}

/** Prices are never converted, and the built-in ones are in dollars. */

import { byId, showMessages } from "./dom.js";
import { parseNumber } from "./planner/parse.js";

export const inDollars = (fields) => ["USD", "US$", "$", ""].includes(fields["costs.currency"].trim().toUpperCase());

/**
 * Name the currency beside every price. In any other than dollars, an empty price is no longer estimated, and
 * `#currency-notice` names each of `usual`, a list of `[field, name, default]`, that still has its default.
 */
export function showCurrency(fields, usual) {
  const currency = fields["costs.currency"].trim();
  const foreign = !inDollars(fields);
  for (const unit of document.querySelectorAll("[data-currency]")) unit.textContent = currency;
  for (const price of document.querySelectorAll("input[data-money][placeholder=estimated i], input[data-estimated]")) {
    price.dataset.estimated ??= price.placeholder;
    price.placeholder = foreign ? "required" : price.dataset.estimated;
  }
  const stale = usual.filter(([key, , dollars]) => foreign && parseNumber(fields[key] ?? "") === Number(dollars));
  const warning = ([, name, dollars]) =>
    `The ${name} of ${dollars} is the default in USD, not converted. Enter it in ${currency}.`;
  showMessages(byId("currency-notice"), stale.map(warning));
}

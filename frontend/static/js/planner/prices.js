/** The currency of the planner's prices. */

import { showCurrency } from "../currency.js";
import { byId } from "../dom.js";

export function mountPrices(store, defaults, decisionDefaults) {
  const fuel = ["costs.fuel_price_per_t", "fuel price", defaults.costs.fuel_price_per_t];
  const allowance = ["comparison.ets_price_per_t", "allowance price", decisionDefaults.comparison.ets_price_per_t];
  store.watch(["fields", "decisions"], ({ fields, decisions }) => {
    const comparing = decisions.includes("comparison");
    showCurrency(fields, comparing ? [fuel, allowance] : [fuel]);
    byId("dock-bill-about").hidden = !comparing;
  });
}

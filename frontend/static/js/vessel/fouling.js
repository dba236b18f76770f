/** The card of the fouling rate that a log showed. It is not typed here: it comes from a log's report. */

import { byId, element } from "../dom.js";
import { button, changeWithUndo } from "./notice.js";

export function foulingCard(store) {
  const [rate, source] = [element("p"), element("p", { class: "hint" })];
  const link = element("a", { href: "/logs/" }, "Measure it from a log");
  const remove = button("Remove the measured rate", () => {
    changeWithUndo(store, { draft: { ...store.get().draft, measured_fouling: null } }, "The measured rate is removed.");
    byId("page-notice").querySelector("button").focus();
  });
  store.watch(["draft"], ({ draft: { measured_fouling: measured } }) => {
    rate.textContent = measured
      ? `Studies of this vessel take a rise of resistance of ${measured.rate_pct_per_month} % a month, unless they give their own.`
      : "No rate is measured, so studies assume one.";
    source.textContent = measured ? `Source: ${measured.source}` : "";
    source.hidden = remove.hidden = !measured;
  });
  const attributes = { id: "measured-fouling", class: "card", "data-field": "measured_fouling" };
  return element(
    "section",
    { ...attributes, "data-label": "Measured fouling" },
    element("h2", {}, "Measured fouling"),
    rate,
    source,
    element("div", { class: "actions" }, link, remove),
  );
}

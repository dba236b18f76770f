/** A table as read, against the empirical model. */

import { element } from "../dom.js";
import { number } from "../format.js";
import { drawChart } from "./chart.js";

/** Named values, such as MMG derivatives, stand side by side in a table. */
function comparison({ x_label, series }) {
  const names = [...new Set(series.flatMap(({ x }) => x))];
  const heads = series.map(({ name }) => element("th", { scope: "col", class: "number" }, name));
  const rows = names.map((name) => {
    const cells = series.map(({ x, y }) => element("td", { class: "number" }, number(y[x.indexOf(name)], 3)));
    return element("tr", {}, element("th", { scope: "row" }, name), ...cells);
  });
  const head = element("tr", {}, element("th", { scope: "col" }, x_label), ...heads);
  return element("table", {}, element("thead", {}, head), element("tbody", {}, ...rows));
}

export function showPlots(container, plots) {
  container.replaceChildren();
  for (const plot of plots) {
    const named = typeof plot.series[0].x[0] === "string";
    const body = named ? comparison(plot) : element("div", { class: "chart" });
    container.append(element("figure", {}, element("figcaption", {}, plot.title), body));
    if (named) continue;
    const series = plot.series.map(({ name, given, x, y }) => ({
      name,
      x,
      y,
      dashed: !given,
      points: given ? { x, y } : null,
    }));
    drawChart(body, { xTitle: plot.x_label, yTitle: plot.y_label, series });
  }
}

/** Draws each `[data-chart]` from its Vega-Lite spec, as wide as its place on the page. */

// With `ast`, Vega interprets its expressions and needs no eval. Its own style sheets are replaced by report.css.
const OPTIONS = {
  mode: "vega-lite",
  renderer: "svg",
  ast: true,
  actions: false,
  defaultStyle: false,
  tooltip: { disableDefaultStyle: true },
};

async function draw(container, spec) {
  try {
    let width = container.clientWidth;
    const { view } = await vegaEmbed(container, { ...spec, width }, OPTIONS);
    new ResizeObserver(() => {
      if (!container.clientWidth || container.clientWidth === width) return;
      width = container.clientWidth;
      view.width(width).height(spec.height).runAsync();
    }).observe(container);
  } catch (error) {
    container.textContent = "This chart could not be drawn. Its numbers are in the table.";
    console.error(error);
  }
  container.removeAttribute("aria-busy");
}

const { charts } = JSON.parse(document.getElementById("drawings").textContent);
for (const container of document.querySelectorAll("[data-chart]")) {
  // Vega never gives way by itself, so the page would take no click until the last chart was drawn.
  await new Promise((resume) => setTimeout(resume));
  await draw(container, charts[container.dataset.chart]);
}

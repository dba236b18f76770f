/** The dialog that reads a scatter table, or picks a built-in one, and shows it before it is used. */

import { get, post, upload } from "../api.js";
import { byId, showMessages } from "../dom.js";
import { capitalised, count } from "../format.js";
import { readNumber } from "./fields.js";
import { describeTable, heatMap } from "./heat_map.js";

const controls = () => [...byId("table-own").querySelectorAll("[data-option]")];
const controlFor = (key) => controls().find(({ dataset }) => dataset.option === key.split(".")[0]);

/** "8760", or one for each season: "dec-feb: 2160; mar-may: 2208". */
function readTotals(typed, errors) {
  const read = (text) => {
    const { value, cause } = readNumber(text, { money: true });
    if (cause) errors.total = cause;
    return value;
  };
  if (!typed.includes(":")) return { total: read(typed) };
  const pairs = typed.split(";").flatMap((pair) => (pair.trim() ? [pair.split(":")] : []));
  return { season_totals: Object.fromEntries(pairs.map(([season, total = ""]) => [season.trim(), read(total)])) };
}

/** What the user has stated, and nothing else. */
function readOptions(errors) {
  const stated = controls().filter(({ value }) => value.trim());
  const { total, ...options } = Object.fromEntries(stated.map(({ dataset, value }) => [dataset.option, value]));
  return { ...options, ...(total && options.unit === "counts" && readTotals(total, errors)) };
}

function showRefusal(errors, suggestions = {}) {
  for (const control of controls()) control.removeAttribute("aria-invalid");
  const messages = Object.entries(errors).map(([key, cause]) => {
    const control = controlFor(key.startsWith("season_totals") ? "total" : key);
    if (!control) return capitalised(cause);
    control.setAttribute("aria-invalid", "true");
    control.closest("details")?.setAttribute("open", "");
    const hinted = [...(control.options ?? [])].find(({ value }) => value === suggestions[key])?.text ?? suggestions[key];
    const refusal = `${control.labels[0].textContent}: ${cause}`;
    return hinted ? `${refusal.replace(/[^.?]$/, "$&.")} The table hints at “${hinted}”.` : refusal;
  });
  showMessages(byId("table-error"), messages);
}

function showCheck(table) {
  byId("table-check").hidden = byId("use-table").hidden = !table;
  byId("check-table").hidden = Boolean(table);
  if (!table) return;
  const { scatter, summary, warnings = [] } = table;
  const parts = [
    summary.months.length < 12 || summary.seasons.length > 1 ? `Seasons: ${summary.seasons.join("; ")}.` : "",
    summary.directions_deg.length ? `${count(summary.directions_deg.length, "direction")}.` : "",
  ];
  byId("table-summary").textContent = [describeTable(scatter, summary), ...parts].join(" ").trim();
  byId("table-map").replaceChildren(heatMap(scatter, summary));
  showMessages(byId("table-warnings"), warnings);
  byId("use-table").focus();
}

/** `use(name, table)` takes the table that the user accepts. */
export function mountTableDialog(use) {
  const [source, text, chooser] = [byId("table-source"), byId("table-text"), byId("table-file")];
  let [builtIn, file, checked, latest] = [[], null, null, null];

  /** A check holds only for the inputs that it was made with. */
  function refresh() {
    latest = null;
    checked = builtIn.find(({ id }) => id === source.value) ?? null;
    byId("table-own").hidden = Boolean(checked);
    byId("table-total").hidden = controlFor("unit").value !== "counts";
    byId("table-file-name").textContent = file?.name ?? "CSV or XLSX";
    byId("drop-table-file").hidden = !file;
    text.hidden = Boolean(file);
    if (checked) showRefusal({});
    showCheck(checked);
  }

  async function check() {
    const errors = {};
    const options = (latest = readOptions(errors));
    showRefusal(errors);
    if (Object.keys(errors).length) return;
    try {
      const table = await (file
        ? upload("wave-tables/read/", file, { fields: options })
        : post("wave-tables/read/", { ...options, text: text.value }));
      if (options === latest) showCheck((checked = { ...table, name: file?.name.replace(/\.\w+$/, "") }));
    } catch (error) {
      if (!error.errors) throw error;
      if (options === latest) showRefusal(error.errors, error.body.suggestions);
    }
  }

  function setFile(chosen) {
    file = chosen;
    chooser.value = "";
    showRefusal({});
    refresh();
  }

  byId("add-table").addEventListener("click", async () => {
    byId("wave-table").showModal();
    if (builtIn.length) return;
    try {
      builtIn = (await get("wave-tables/")).results;
      byId("built-in-tables").replaceChildren(...builtIn.map(({ id, name }) => new Option(name, id)));
    } catch (error) {
      showRefusal({ "": `The built-in tables could not be listed. ${error.message}` });
    }
  });
  byId("wave-table").addEventListener("input", ({ target }) => target !== chooser && refresh());
  byId("upload-table").addEventListener("click", () => chooser.click());
  chooser.addEventListener("change", () => setFile(chooser.files[0]));
  byId("drop-table-file").addEventListener("click", () => setFile(null));
  byId("check-table").addEventListener("click", check);
  byId("use-table").addEventListener("click", () => {
    const table = checked;
    // What was stated of this table must not pass as stated of the next.
    for (const control of [source, text, ...controls()]) control.value = "";
    setFile(null);
    byId("wave-table").close();
    use((table.name || "Pasted table").slice(0, 200), table);
  });
  refresh();
}

/** A preview of a table whose columns are in doubt, with a choice of meaning above each. */

import { byId, element, showMessages } from "../dom.js";
import { capitalised } from "../format.js";

/** `chosen` gives the column, counted from 1, of each meaning. `onDone` gets the user's mapping in the same form. */
export function askColumns({ headings, rows, meanings }, chosen, cause, onDone) {
  const width = Math.max(headings.length, ...rows.map((row) => row.length));
  const columns = Array.from({ length: width }, (_, index) => index);
  const heading = (index) => headings[index] || `Column ${index + 1}`;
  const selects = columns.map((index) => {
    const options = Object.entries({ "": "Not used", ...meanings }).map(([value, label]) =>
      element("option", { value }, label),
    );
    const select = element("select", { "aria-label": `Meaning of ${heading(index)}` }, ...options);
    select.value = Object.keys(meanings).find((meaning) => Number(chosen[meaning]) === index + 1) ?? "";
    select.addEventListener("change", () => {
      for (const other of selects) if (other !== select && other.value === select.value) other.value = "";
    });
    return select;
  });
  const line = (tag, cells) => element("tr", {}, ...cells.map((cell) => element(tag, {}, cell)));
  byId("column-table").replaceChildren(
    element("thead", {}, line("td", selects), line("th", columns.map(heading))),
    element(
      "tbody",
      {},
      ...rows.map((row) =>
        line(
          "td",
          columns.map((index) => row[index] ?? ""),
        ),
      ),
    ),
  );
  showMessages(byId("columns-cause"), [capitalised(cause)]);
  byId("use-columns").onclick = () => {
    byId("columns").close();
    // A guess that the user has taken away must not be guessed again.
    const withdrawn = Object.keys(chosen).map((meaning) => [meaning, "none"]);
    const given = selects.flatMap(({ value }, index) => (value ? [[value, String(index + 1)]] : []));
    onDone(Object.fromEntries([...withdrawn, ...given]));
  };
  byId("columns").showModal();
}

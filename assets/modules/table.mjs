// A picture's table, as a real one. A click anywhere on a row follows its link.

import { element } from "./elements.mjs";
import { theme } from "./theme.mjs";
import { followLink } from "./view.mjs";

/** @import { Row, Table } from "./painter/marks.js" */

/** Returns the function that shows a table in `holder`. */
export function tableIn(holder) {
  const letters = []; // the most that each column has had, so that columns hold still
  holder.addEventListener("click", ({ target }) => {
    const link = target.closest("tr")?.querySelector("a");
    if (link && link !== target) followLink(link.search);
  });

  return (/** @type {Table | null} */ table) => {
    holder.hidden = !table;
    if (!table) return holder.replaceChildren();
    const { head, rows, groups, note } = table;
    const focused = holder.querySelector("tr:focus-within")?.dataset.row;
    head.forEach((text, i) => {
      const texts = [...text.split(" "), ...rows.map(({ cells }) => cells[i])];
      letters[i] = Math.max(letters[i] ?? 4, ...texts.map(({ length }) => length));
    });
    const total = letters.reduce((sum, count) => sum + count + 1, 0);
    holder.replaceChildren(element(
      "table",
      {},
      element("colgroup", {}, ...letters.map((count) => element("col", { style: `width: ${(100 * (count + 1)) / total}%` }))),
      element(
        "thead",
        {},
        element("tr.groups", {}, ...groups.map(([text, colspan]) => element("th", { colspan }, text))),
        element("tr", {}, ...head.map((text) => element("th", { scope: "col" }, text))),
      ),
      element("tbody", {}, ...rows.flatMap(row)),
    ), element("p.muted", {}, note));
    if (focused) holder.querySelector(`[data-row="${focused}"] a`)?.focus();
  };
}

/** @param {Row} row */
function row({ cells: [name, ...cells], key, role, weights, chosen, link, note }) {
  const cell = (text, i) => element("td", weights[i + 1] ? { style: `--weight: ${weights[i + 1]}` } : {}, text);
  const main = element(
    "tr",
    { "data-row": key, "aria-current": chosen, style: `color: ${theme.colours[role]}` },
    element("th", { scope: "row" }, link ? element("a", { href: `?${link}` }, name) : name),
    ...cells.map(cell),
  );
  return [main, note && element("tr", {}, element("td.muted", { colspan: cells.length + 1 }, note))];
}

// A picture's table, as a real one. A click anywhere on a row follows its link.

import { put } from "./elements.mjs";
import { theme } from "./theme.mjs";
import { followLink } from "./view.mjs";

/** @import { Row, Table } from "./painter/marks.js" */

const LONGEST_NAME = 18; // letters; a row's longer name takes two lines

/** Returns the function that shows a table in `holder`. */
export function tableIn(holder) {
  const letters = []; // the most that each column has had, so that columns hold still
  holder.addEventListener("click", ({ target }) => {
    const link = target.closest("tr")?.dataset.follows;
    if (link) followLink(link);
  });

  return (/** @type {Table | null} */ table) => {
    if (!table) return put(holder, []);
    const { head, rows, groups, note, extra, extra_in_brief: inBrief } = table;
    head.forEach((text, i) => {
      const words = text.split(" ").map(({ length }) => 0.82 * length); // in smaller type
      letters[i] = Math.max(letters[i] ?? 3, ...words, ...rows.map(({ cells }) => cells[i].length));
    });
    letters[0] = Math.min(letters[0], LONGEST_NAME);
    const total = letters.reduce((sum, count) => sum + count + 1, 0);
    put(holder, [
      ["table", { style: `--rows: ${rows.length + rows.filter(({ note }) => note).length / 2}` },
        ["colgroup", {}, ...letters.map((count) => ["col", { style: `width: ${(100 * (count + 1)) / total}%` }])],
        ["thead", {},
          ["tr.groups", {}, ...groups.map(([text, colspan]) => [text ? "th" : "td", { colspan }, text])],
          ["tr", {}, ...head.map((text) => ["th", { scope: "col" }, text])]],
        ["tbody", {}, ...rows.flatMap(row)],
        extra.length && ["tbody.extra", {}, ...extra.flatMap(row)]],
      ["p.muted", {}, inBrief && ["span.in-brief", {}, `${inBrief} `], note],
    ]);
  };
}

/** @param {Row} row */
function row({ cells: [name, ...cells], key, role, weights, chosen, link, note }) {
  return [
    [link ? "tr.linked" : "tr", { "data-row": key, "data-follows": link, "aria-current": chosen, style: `color: ${theme.colours[role]}` },
      ["th", { scope: "row" }, name],
      ...cells.map((text, i) => ["td", weights[i + 1] ? { style: `--weight: ${weights[i + 1]}` } : {}, text])],
    note && ["tr.remarks", { "data-row": `${key} note` }, ["td.muted", { colspan: cells.length + 1 }, note]],
  ];
}

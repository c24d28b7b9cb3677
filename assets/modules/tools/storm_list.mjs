// A sortable list of storms, to find those worth replaying.

import { byId, element, frameLink } from "../elements.mjs";
import { follow } from "../exchange.mjs";
import { view, watch } from "../view.mjs";

const CONCEALED = "·";

let rows = [];
let order = { column: 2, sign: -1 };

export function startStormList() {
  const table = byId("storm-list");
  const headings = [...table.querySelectorAll("th")];
  headings.forEach((heading, column) => heading.addEventListener("click", () => {
    const usual = column === 0 ? 1 : -1;
    order = { column, sign: order.column === column ? -order.sign : usual };
    show(table, headings);
  }));

  const wanted = () => view.tool === "storms";
  follow("storm-list", ["lead", "units"], (answer) => {
    if (!answer) return;
    rows = answer.rows;
    byId("storm-list-unit").textContent = answer.unit;
    show(table, headings);
  }, { wanted });
  watch(["storm", "hide", "tool"], () => wanted() && show(table, headings));
}

function show(table, headings) {
  const { column, sign } = order;
  const sorted = rows.toSorted(({ values: a }, { values: b }) => {
    if (a[column] === null || b[column] === null) return (a[column] === null) - (b[column] === null);
    return sign * (column === 0 ? a[0].localeCompare(b[0]) : a[column] - b[column]);
  });
  headings.forEach((heading, i) => {
    heading.ariaSort = i === column ? (sign > 0 ? "ascending" : "descending") : null;
  });
  table.tBodies[0].replaceChildren(...sorted.map(row));
}

function row({ id, role, texts: [name, season, ...figures] }) {
  const current = id === view.storm;
  const shown = current && view.hide ? figures.map(() => CONCEALED) : figures;
  const mark = ["calibration", "simulated", "live"].includes(role) && ` ${role}`;
  return element(
    "tr",
    { "aria-current": current },
    element("td", { title: `${id}, ${role}` }, frameLink(name, id), element("small.muted", {}, mark)),
    ...[season, ...shown].map((text) => element("td", {}, text)),
  );
}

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
  follow("storm-list", ["lead", "outcome", "units"], (answer) => {
    if (!answer) return;
    rows = answer.rows;
    byId("storm-list-unit").textContent = answer.unit;
    show(table, headings);
  }, { wanted });
  watch(["storm", "hide", "tool"], () => wanted() && show(table, headings));
}

function show(table, headings) {
  const { column, sign } = order;
  const sorted = rows.map(conceal).toSorted(({ values: a }, { values: b }) => {
    if (a[column] === null || b[column] === null) return Number(a[column] === null) - Number(b[column] === null);
    return sign * (column === 0 ? a[0].localeCompare(b[0]) : a[column] - b[column]);
  });
  headings.forEach((heading, i) => {
    heading.ariaSort = i === column ? (sign > 0 ? "ascending" : "descending") : null;
  });
  const [body] = table.tBodies;
  const focused = body.contains(document.activeElement) && document.activeElement.getAttribute("href");
  body.replaceChildren(...sorted.map(row));
  if (focused) body.querySelector(`[href="${CSS.escape(focused)}"]`)?.focus({ preventScroll: true });
}

/** With the outcome hidden, the storm in view loses its figures, and so its rank. */
function conceal(storm) {
  if (!view.hide || storm.id !== view.storm) return storm;
  const blank = (cells, empty) => cells.map((cell, column) => (column < 2 ? cell : empty));
  return { ...storm, values: blank(storm.values, null), texts: blank(storm.texts, CONCEALED) };
}

function row({ id, role, texts: [name, ...figures] }) {
  const mark = ["calibration", "simulated", "live"].includes(role) && ` ${role}`;
  return element(
    "tr",
    { "aria-current": id === view.storm },
    element("td", { title: `${id}, ${role}` }, frameLink(name, id), element("small.muted", {}, mark)),
    ...figures.map((text) => element("td", {}, text)),
  );
}

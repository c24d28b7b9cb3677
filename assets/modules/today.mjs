// The Today page, and on every page the word that a storm has a new cycle.

import { all, byId, element, fill, onClick, put } from "./elements.mjs";
import { follow, listen, refresh, send } from "./exchange.mjs";
import { Figure } from "./figure.mjs";
import { showNotice } from "./notices.mjs";
import { unpack } from "./painter/unpack.mjs";
import { tableIn } from "./table.mjs";
import { onTheme } from "./theme.mjs";
import { setView, view, watch } from "./view.mjs";

const AGEING = 30000; // ms between looks at the clock
const CHECKING = 1500; // and while the server is asking NHC

let board = null;
let painters = [];
let heard = null;
let staleAt = Infinity;

export function startToday() {
  let timer = null;
  const exchange = follow("today", ["units"], (answer) => {
    if (answer) show(answer);
    // Only an answer starts the wait, or a slow server would be asked again before it replied.
    clearTimeout(timer);
    timer = setTimeout(exchange.again, answer?.checking ? CHECKING : AGEING);
  }, { wanted: () => view.page === "today" });
  watch(["page"], () => view.page === "today" || exchange.again());
  onTheme(() => board && show(board));
  // One long timer would stand still while the computer sleeps.
  setInterval(() => Date.now() > staleAt && refresh(), AGEING);

  onClick("active-fetch", () => {
    heard = null; // its storms may reach the page just before its answer does
    send("active");
  });
  onClick("watch", () => send("watch", { on: byId("watch").ariaPressed !== "true" }));
  listen("active", (changes) => {
    if (changes) setView(changes);
    fetched();
  });
  listen("watch", exchange.again);
}

/** Show what this tab's own download brought, which is no news to it. */
export function fetched() {
  heard = null;
  refresh();
}

/** See `cycle_data` in components/pages/today.py. */
export function announce({ cycles, staleIn }) {
  staleAt = Date.now() + 1000 * (staleIn ?? Infinity);
  if (!byId("active-job").hidden || !byId("download-job").hidden) return;
  for (const text in cycles) {
    if (heard && !heard[text]) showNotice(text).firstChild.after(element.apply(null, cycles[text]));
  }
  heard = cycles;
}

function show(next) {
  if (JSON.stringify(next.cards) !== JSON.stringify(board?.cards)) {
    put(byId("today-storms"), next.cards);
    painters = all("#today .fan").map((area) => [new Figure(area), tableIn(area.nextSibling)]);
  }
  fill((board = next).slots);
  unpack(board.drawings).forEach(([fan, table], i) => {
    if (fan) painters[i][0].show(fan);
    painters[i][1](table);
  });
}

// Noticing that the server has gone, has come back, or has new data.

import { byId, on, say } from "./elements.mjs";
import { noteEdition, refresh } from "./exchange.mjs";
import { report } from "./notices.mjs";
import { checkedFetch, get, line } from "./requests.mjs";
import { watch } from "./view.mjs";

const IDLE = 10000; // ms without a change of view before the server is checked
const RETRY = 2000;

let lost = false;
let timer = null;

export function startConnection() {
  line.addEventListener("lost", () => lost || setFault("The server is not answering."));
  watch(null, () => lost || schedule());

  // Dash has no hook for a failed callback, so its requests are watched here.
  window.fetch = async (address, options) => {
    try {
      return await checkedFetch(address, options);
    } catch (error) {
      report("callback", [error.message]);
      return new Response(null, { status: 204 }); // which Dash takes for "no change"
    }
  };
  // A callback runs again only at a gesture, so its failure stands until then.
  for (const type of ["pointerdown", "keydown", "popstate"]) on(type, () => report("callback", []), true);
}

function schedule() {
  clearTimeout(timer);
  timer = setTimeout(check, lost ? RETRY : IDLE);
}

function setFault(fault) {
  const back = lost && !fault;
  lost = Boolean(fault);
  say(byId("connection"), fault && `${fault} Nothing new can be loaded. Trying again…`);
  schedule();
  if (back) refresh();
}

function check() {
  get("edition").then(({ edition }) => {
    noteEdition(edition);
    setFault("");
  }, (failure) => setFault(failure.message));
}

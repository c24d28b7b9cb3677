// Noticing that the server has gone, has come back, or has new data.

import { byId } from "./elements.mjs";
import { noteEdition, refresh, route } from "./exchange.mjs";
import { watch } from "./view.mjs";

const IDLE = 10000; // ms without a change of view before the server is checked
const RETRY = 2000;

const plainFetch = window.fetch.bind(window);
let lost = false;
let timer = null;

export function startConnection() {
  // Dash has no hook for a failed callback, so its requests are watched here.
  window.fetch = async (...request) => {
    const response = await plainFetch(...request).catch((error) => {
      setLost(true);
      throw error;
    });
    if (response.status > 500) setLost(true);
    return response;
  };
  watch(null, () => lost || schedule());
}

function schedule() {
  clearTimeout(timer);
  timer = setTimeout(check, lost ? RETRY : IDLE);
}

function setLost(value) {
  const back = lost && !value;
  lost = value;
  byId("connection").hidden = !lost;
  schedule();
  if (back) refresh();
}

async function check() {
  try {
    const response = await plainFetch(route("edition"), { cache: "no-store" });
    noteEdition((await response.json()).edition);
    setLost(false);
  } catch {
    setLost(true);
  }
}

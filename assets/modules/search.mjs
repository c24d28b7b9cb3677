// The search box. It finds by itself what is spelt as listed, and the server finds and ranks the rest.

import { byId, on } from "./elements.mjs";
import { dash, follow } from "./exchange.mjs";
import { download } from "./offers.mjs";
import { onFrame, openFrame, scene } from "./scene.mjs";
import { settings } from "./settings.mjs";
import { view, watch } from "./view.mjs";

const FETCH = "fetch:"; // starts the value of the choice that fetches what was typed
const LONGEST_DELAY = 1000; // ms for which the box may lag behind a storm that is being opened

let storms = null;
let typed = "";
let held = null; // the box's value, as we last set it or heard of it
const waiting = new Set(); // changes to the box that have been put off
let timer = null;

export function startSearch() {
  const exchange = follow("search", [], (found) => found && suggest(found), {
    wanted: () => Boolean(typed && storms),
    extra: () => ({ text: typed }),
  });
  dash.ladar.searchStorms = (text) => {
    typed = text ?? "";
    if (typed) exchange.again();
    else later(offerAll); // and not the value, which may be a pick that Dash is about to tell of
  };
  // Dash also tells of a value that we set ourselves, by when the view may have moved on.
  dash.ladar.pickStorm = (storm) => {
    if (storm !== held) pick(storm);
  };

  // Dash tells of a pick only once it has drawn the box anew, by when the server can be at work.
  on("click", ({ target }) => {
    const isStorm = target.matches?.('[role="option"] input') && storms?.some(({ value }) => value === target.value);
    if (isStorm) pick(target.value);
  }, true);

  onFrame(() => waiting.size && setTimeout(catchUp, 100));

  // The list opens on the storm in view, but whoever opens it most likely wants to type.
  on("focusin", ({ target, relatedTarget }) => {
    const list = target.closest?.('[role="dialog"]');
    if (list && !list.contains(relatedTarget)) list.querySelector('[type="search"]')?.focus();
  });

  watch(["storm"], () => later(showValue));
}

/** Offer these storms, each a `value` and a `label`. */
export function listStorms(listed) {
  storms = listed;
  later(offerAll);
  later(showValue);
}

const offerAll = () => storms && !typed && dash.set_props("storm-search", { options: storms });

function showValue() {
  if (!storms) return;
  held = view.storm || null;
  dash.set_props("storm-search", { value: held });
}

function pick(storm) {
  held = storm;
  if (!storm || storm === view.storm) return;
  if (storm.startsWith(FETCH)) {
    download({ storm: storm.slice(FETCH.length) });
    setTimeout(listStorms, 0, storms);
  } else openFrame(storm);
  setTimeout(() => byId("timeline").focus({ preventScroll: true }), 50);
}

/** Drawing the box with every storm in it is slow, so a storm that is being opened comes first. */
function later(change) {
  waiting.add(change);
  if (view.page !== "desk" || scene.storm?.id === view.storm) catchUp();
  else timer ??= setTimeout(catchUp, LONGEST_DELAY);
}

function catchUp() {
  clearTimeout(timer);
  timer = null;
  for (const change of waiting) change();
  waiting.clear();
}

/** See `_search` in callbacks/pick_storm.py. The box keeps a choice whose `search` is what was typed. */
function suggest({ ids, absent }) {
  const first = ids.flatMap((id) => storms.filter(({ value }) => value === id));
  const fetching = absent && settings.downloads ? [{ value: FETCH + absent, label: `Not loaded: fetch ${absent} from NHC` }] : [];
  const kept = (choices) => choices.map((choice) => ({ ...choice, search: typed }));
  // The box indexes all that it holds, at each key and at a pick. So it gets only what it may show.
  const words = typed.toLowerCase().match(/[a-z0-9]+/g) ?? [];
  const mayShow = ({ value, label }) => value === view.storm || words.every((word) => label.toLowerCase().includes(word));
  const others = storms.filter((storm) => !first.includes(storm) && mayShow(storm));
  dash.set_props("storm-search", { options: [...kept(first), ...others, ...kept(fetching)] });
}

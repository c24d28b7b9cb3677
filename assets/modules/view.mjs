// The view: the page's whole state, as the strings of the address's query.
// ladar/desk/address.py reads the same keys on the server.

import { settings } from "./settings.mjs";

/** @type {Record<string, string>} */
export const view = {};

const ADDRESS_PAUSE = 120; // ms; browsers refuse to rewrite the address much more often
const RUN_PAUSE = 700; // ms; presses of a key that follow sooner are undone together
const SWITCHES = ["hide", "arrows", "loop", "life", "lasso"]; // "1" or ""
const watchers = [];
const rules = [];
let addressTimer = null;
let run = { kind: "", at: 0, isRemembered: false }; // the latest presses of one key
let isPressing = false;

/** Call `react` now and then: at the start, and when any of `keys` changes (null for all). */
export function watch(keys, react) {
  watchers.push({ keys, react });
}

/** Let `rule(changes)` add to every change of view before it is made. */
export function amend(rule) {
  rules.push(rule);
}

/** Change the view. With `remember`, Back returns to the view as it was. */
export function setView(changes, { remember = false } = {}) {
  for (const rule of rules) changes = { ...rule(changes), ...changes };
  const changed = Object.keys(changes).filter((key) => view[key] !== String(changes[key]));
  if (!changed.length) return;
  if (isPressing) [remember, run.isRemembered] = [!run.isRemembered, true];
  else if (remember) run.kind = "";
  if (remember) writeAddress();
  for (const key of changed) view[key] = String(changes[key]);
  if (remember) history.pushState(null, "", address());
  // Rewriting the address is slow, so it waits for the paint.
  else addressTimer ??= requestAnimationFrame(() => setTimeout(throttleAddress));
  tell(changed);
}

/** Do what a key does, so that Back undoes it. A run of presses of one `kind`, as of a held key, is one change. */
export function byKey(kind, act) {
  const at = performance.now();
  run = { kind, at, isRemembered: Boolean(kind) && kind === run.kind && at - run.at < RUN_PAUSE && run.isRemembered };
  isPressing = true;
  try {
    act();
  } finally {
    isPressing = false;
  }
}

/** Make some changes, or if they all hold already, put those keys back to their defaults. */
export function toggle(changes) {
  const undone = Object.keys(changes).map((key) => [key, settings.defaults[key]]);
  setView(holds(changes) ? Object.fromEntries(undone) : changes, { remember: true });
}

export const holds = (changes) => Object.entries(changes).every(([key, value]) => view[key] === value);

/** Go where a link leads: to the Desk, unless it names a page. */
export function followLink(query) {
  const known = [...new URLSearchParams(query)].filter(([key]) => key in settings.defaults);
  setView({ page: "desk", ...Object.fromEntries(known) }, { remember: true });
}

/** The values of some keys. */
export function pick(keys) {
  return Object.fromEntries(keys.map((key) => [key, view[key]]));
}

/** The address of the view, without the keys that have their default value. */
export function address() {
  const chosen = Object.entries(view).filter(([key, value]) => value !== settings.defaults[key]);
  return new URL(`?${new URLSearchParams(chosen)}`, location.href).href;
}

export function startView() {
  addEventListener("popstate", readAddress);
  readAddress();
}

function readAddress() {
  const query = new URLSearchParams(location.search);
  const before = { ...view };
  run.kind = "";
  for (const [key, usual] of Object.entries(settings.defaults)) view[key] = query.get(key) || usual;
  for (const key of SWITCHES) view[key] = ["", "0"].includes(view[key]) ? "" : "1";
  // Going back to a view from before the outcome was hidden must not give it away.
  if (before.hide && !view.hide) {
    view.hide = before.hide;
    writeAddress();
  }
  tell(Object.keys(view).filter((key) => view[key] !== before[key]));
}

function tell(changed) {
  for (const { keys, react } of watchers) {
    if (keys === null || keys.some((key) => changed.includes(key))) react();
  }
}

function writeAddress() {
  if (address() === location.href) return false;
  history.replaceState(null, "", address());
  return true;
}

function throttleAddress() {
  addressTimer = writeAddress() ? setTimeout(throttleAddress, ADDRESS_PAUSE) : null;
}

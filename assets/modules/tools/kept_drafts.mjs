// The drafts of this tab, by storm and time. One stays behind when the view leaves its time, and is
// there again on the way back, by any route and after a reload. One that is replaced can be restored.

import { byId, fill } from "../elements.mjs";
import { amend, setView, view, watch } from "../view.mjs";
import { changesStorm } from "./drawer.mjs";

const KEY = "ladar-drafts";
const MOST_REPLACED = 4;

/** By "AL142018-2018100912". @type {Record<string, { draft: string, replaced: string[] }>} */
const kept = stored();

const place = () => (view.storm && view.time ? `${view.storm.trim().toUpperCase()}-${view.time}` : "");
const here = () => kept[place()] ?? { draft: "", replaced: [] };

/** Change the draft in view by hand, which replaces nothing. A first change is a step that Back undoes. */
export function reviseDraft(draft) {
  if (place()) kept[place()] = { ...here(), draft };
  setView({ draft }, { remember: !view.draft });
}

export function startKeptDrafts() {
  amend((changes) => {
    const { time = view.time } = changes;
    // An address may leave the time to the server, whose choice is no move.
    return changesStorm(changes) || (view.time && time !== view.time) ? { draft: "" } : {};
  });

  const opening = new URLSearchParams(location.search).get("draft");
  let last = null;
  watch(["storm", "time", "page", "draft"], () => {
    const [at, { draft }] = [place(), here()];
    const isAsked = last === null && view.draft === opening;
    const arrives = last !== `${at} ${view.page}`;
    if (at || last !== null) last = `${at} ${view.page}`;
    // A link's draft is only a start, and that of an old address is out of date: the work in hand wins.
    // It is a change of its own, so that it is never taken for part of a correction by the server.
    if (arrives && draft && !isAsked) queueMicrotask(() => at === place() && setView({ draft }));
    else if (at) keep();
    showKept();
  });
}

function keep() {
  const { draft, replaced } = here();
  const others = [...new Set([draft, ...replaced])].filter((each) => each && each !== view.draft);
  if (!view.draft && !(place() in kept)) return;
  kept[place()] = { draft: view.draft, replaced: others.slice(0, MOST_REPLACED) };
  try {
    sessionStorage.setItem(KEY, JSON.stringify(kept));
  } catch {
    // The browser stores nothing, so they last until the page is reloaded.
  }
}

function showKept() {
  const item = (text, changes) => ["li", {}, ["a", { href: `?${new URLSearchParams(changes)}` }, text]];
  const replaced = here().replaced.map((draft) => item(`${draft.replace(/[0-9]+:/g, "").replaceAll(",", ", ")} kt`, { draft }));
  const elsewhere = Object.keys(kept).filter((at) => kept[at].draft && at !== place()).sort().map((at) => {
    const [storm, time] = at.split("-");
    return item(`${storm}, ${time.replace(/(....)(..)(..)(..)/, "$1-$2-$3 $4")} UTC`, { storm, time });
  });
  for (const [id, items] of Object.entries({ "drafts-replaced": replaced, "drafts-elsewhere": elsewhere })) {
    if (!items.length && byId(id).hidden) continue;
    fill({ [id]: items.length > 0, [`${id}-list`]: items });
  }
}

function stored() {
  try {
    return JSON.parse(sessionStorage.getItem(KEY)) ?? {};
  } catch {
    return {};
  }
}

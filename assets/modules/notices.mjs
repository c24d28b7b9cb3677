// Notices: one sentence each, over a page that stays usable. Each goes when its cause does.

import { byId, element } from "./elements.mjs";

const MOST = 3;

const causes = new Map(); // what each has reported, dismissed or not
const passing = new Set(); // what is said of the view as it stands
const fresh = new Set();

/** Say something of the view as it stands, until the user moves on. Returns the element. */
export function notify(text) {
  passing.add(text);
  // A notice outlives the change of view that it explains.
  fresh.add(text);
  setTimeout(() => fresh.delete(text));
  return showNotice(text);
}

/** Take away what `notify` said. */
export function moveOn() {
  for (const text of passing) if (!fresh.has(text) && passing.delete(text)) withdraw(text);
}

/**
 * Say all that is wrong with `cause`, in place of what was. What the user has dismissed is not
 * said again while it lasts. With `retry`, the notice has a button that calls it.
 */
export function report(cause, texts, retry = null) {
  const before = causes.get(cause) ?? [];
  causes.set(cause, texts);
  before.forEach(withdraw);
  for (const text of texts.filter((text) => !before.includes(text))) {
    const notice = showNotice(text);
    if (!retry || notice.querySelector(".retry")) continue;
    const button = element("button.button.retry", {}, "Try again");
    button.addEventListener("click", retry);
    notice.lastChild.before(button);
  }
}

/** Show a notice until it is dismissed, or its link is followed. Returns its element. */
export function showNotice(text) {
  const list = byId("notices");
  if (find(text)) return find(text);
  const close = element("button.button.dismiss", { "aria-label": "Dismiss" }, "×");
  const notice = element("div.notice.caution", { role: "alert" }, element("span", {}, text), close);
  notice.addEventListener("click", ({ target }) => target.closest("a, .dismiss") && notice.remove());
  list.append(notice);
  if (list.children.length > MOST) list.firstChild.remove();
  return notice;
}

export function clearNotices() {
  byId("notices").replaceChildren();
}

function find(text) {
  return [...byId("notices").children].find((notice) => notice.firstChild.textContent === text);
}

function withdraw(text) {
  if (!passing.has(text) && ![...causes.values()].flat().includes(text)) find(text)?.remove();
}

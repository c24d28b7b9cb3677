// Notices: one sentence each, over a page that stays usable.

import { byId, element } from "./elements.mjs";

const MOST = 3;

/** Show a notice until it is dismissed. Returns its element. */
export function notify(text) {
  const list = byId("notices");
  const same = [...list.children].find((notice) => notice.firstChild.textContent === text);
  if (same) return same;
  const close = element("button.button", { "aria-label": "Dismiss" }, "×");
  const notice = element("div.notice.caution", { role: "alert" }, element("span", {}, text), close);
  close.addEventListener("click", () => notice.remove());
  list.append(notice);
  if (list.children.length > MOST) list.firstChild.remove();
  return notice;
}

export function clearNotices() {
  byId("notices").replaceChildren();
}

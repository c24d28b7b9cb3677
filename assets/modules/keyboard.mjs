// Keys that work anywhere on the Desk.

import { byId } from "./elements.mjs";
import { clearNotices } from "./notices.mjs";
import { togglePlay } from "./replay.mjs";
import { goTo, step } from "./scene.mjs";
import { setView, view } from "./view.mjs";

const TYPING = 'input, textarea, [role="listbox"], [role="dialog"], [role="slider"]:not(#timeline)';
const STEPS_A_DAY = 4;

export function startKeyboard() {
  addEventListener("keydown", (event) => {
    if (event.altKey || event.ctrlKey || event.metaKey || (view.page ?? "desk") !== "desk") return;
    const action = actionFor(event);
    if (!action) return;
    event.preventDefault();
    action();
  });
}

function actionFor({ key, shiftKey, target }) {
  if (key === "Escape" && !target.closest?.('[role="dialog"]')) return close;
  if (target.closest?.(TYPING)) return null;
  const stride = shiftKey ? STEPS_A_DAY : 1;
  if (key === "ArrowLeft") return () => step(-stride);
  if (key === "ArrowRight") return () => step(stride);
  const itsOwn = key === " " ? "button, select, summary" : "select";
  if (!view.page || target.closest?.(itsOwn)) return null;
  return {
    " ": togglePlay,
    Home: () => goTo(0),
    End: () => goTo(Infinity),
    h: () => setView({ hide: view.hide ? "" : "1" }),
    "/": () => byId("storm-search").click(),
  }[key];
}

function close() {
  clearNotices();
  byId("filters").open = false;
  setView({ tool: "" });
}

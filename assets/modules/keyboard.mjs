// Keys that work anywhere on the Desk.

import { browseCases } from "./cases.mjs";
import { closeMenus } from "./controls.mjs";
import { all, byId } from "./elements.mjs";
import { switchLayout } from "./layouts.mjs";
import { clearNotices } from "./notices.mjs";
import { togglePlay } from "./replay.mjs";
import { jumpTo, step } from "./scene.mjs";
import { byKey, setView, toggle, view } from "./view.mjs";

const TYPING = 'input, textarea, [role="listbox"], [role="dialog"], [role="slider"]:not(#timeline)';
const REPEATING = ["ArrowLeft", "ArrowRight", "[", "]"]; // the keys that do more when held
const STEPS_A_DAY = 4;

export function startKeyboard() {
  addEventListener("keydown", (event) => {
    if (event.altKey || event.ctrlKey || event.metaKey) return;
    if ((view.page ?? "desk") !== "desk") return event.key === "Escape" && closeMenus();
    const action = actionFor(event);
    if (!action) return;
    event.preventDefault();
    const repeats = REPEATING.includes(event.key);
    if (repeats || !event.repeat) byKey(repeats ? event.key : "", action);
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
  const panel = /^[1-9]$/.test(key) && all("[data-panel]")[key - 1];
  if (panel) return () => toggle({ large: panel.dataset.panel });
  return {
    " ": togglePlay,
    Home: () => jumpTo(0),
    End: () => jumpTo(Infinity),
    "[": () => moveLead(-1),
    "]": () => moveLead(1),
    c: browseCases,
    l: switchLayout,
    h: () => toggle({ hide: "1" }),
    p: () => toggle({ outcome: "peak" }),
    s: () => toggle({ tint: "sign" }),
    w: () => toggle({ life: "1" }),
    "?": () => (byId("settings").open = !byId("settings").open),
    "/": () => byId("storm-search").click(),
  }[key.length === 1 ? key.toLowerCase() : key];
}

function moveLead(count) {
  const leads = all('[data-view="lead"] option').map(({ value }) => value);
  setView({ lead: leads[leads.indexOf(view.lead) + count] ?? view.lead });
}

function close() {
  clearNotices();
  if (closeMenus()) return;
  setView({ tool: "", large: "", lasso: "" });
}

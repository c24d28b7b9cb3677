// Binds controls to the view. A select with data-view="lead" holds that key. A button with
// data-view="hide" and value "1" switches the key between that value and its default.

import { byId } from "./elements.mjs";
import { settings } from "./settings.mjs";
import { setView, view, watch } from "./view.mjs";

export function startControls() {
  let byPointer = false;
  addEventListener("pointerdown", ({ target }) => {
    byPointer = true;
    if (!target.closest("#filters")) byId("filters").open = false;
  }, true);
  addEventListener("keydown", () => (byPointer = false), true);

  // A control used with the pointer gives up the focus, so that the space bar still plays.
  document.addEventListener("change", ({ target }) => {
    if (!target.matches('select, [type="range"]')) return;
    const key = target.dataset.view;
    if (key) setView({ [key]: target.value }, { remember: byPointer });
    if (byPointer) target.blur();
  });
  document.addEventListener("click", ({ target }) => {
    const button = target.closest("button.button");
    if (!button) return;
    const key = button.dataset.view;
    if (key) setView({ [key]: view[key] === button.value ? settings.defaults[key] : button.value });
    if (byPointer) button.blur();
    else if (key === "tool" && view.tool) byId("drawer").focus();
  });

  const keys = [...document.querySelectorAll("[data-view]")].map((control) => control.dataset.view);
  watch(keys, showControls);
  watch(["tool"], showTool);
}

export function showControls() {
  for (const control of document.querySelectorAll("[data-view]")) {
    const value = view[control.dataset.view];
    if (control.matches("select")) control.value = value;
    else if (control.value) control.setAttribute("aria-pressed", control.value === value);
  }
}

function showTool() {
  const drawer = byId("drawer");
  const tools = [...drawer.querySelectorAll("[data-tool]")];
  const open = tools.find((tool) => !tool.hidden);
  if (open && drawer.contains(document.activeElement)) {
    document.querySelector(`header [value="${open.dataset.tool}"]`).focus();
  }
  for (const tool of tools) tool.hidden = tool.dataset.tool !== view.tool;
  drawer.hidden = tools.every((tool) => tool.hidden);
}

// Binds controls to the view. A select with data-view="lead" holds that key. A button with
// data-view="hide" and value "1" switches the key between that value and its default, and
// one with data-link="x=U200&y=U200" does so with several keys.

import { all, byId, on } from "./elements.mjs";
import { settings } from "./settings.mjs";
import { holds, setView, toggle, view, watch } from "./view.mjs";

export function startControls() {
  let byPointer = false;
  on("pointerdown", ({ target }) => {
    byPointer = true;
    closeMenus(target);
  }, true);
  on("keydown", () => (byPointer = false), true);

  // A control used with the pointer gives up the focus, so that the space bar still plays.
  on("change", ({ target }) => {
    if (!target.matches('select, [type="range"]')) return;
    const key = target.dataset.view;
    delete target.dataset.drawn;
    if (key) setView({ [key]: target.value }, { remember: byPointer });
    if (byPointer) target.blur();
  });
  on("click", ({ target }) => {
    const button = target.closest("button.button");
    if (!button) return;
    const key = button.dataset.view;
    toggle(changesOf(button));
    if (byPointer) button.blur();
    else if (key === "tool" && view.tool) byId("drawer").focus();
  });

  watch(Object.keys(settings.defaults).filter((key) => key !== "time"), showControls);
  watch(["tool"], showTool);
}

export function showControls() {
  for (const control of all("[data-view], [data-link]")) {
    if (control.matches("select")) control.value = control.dataset.drawn ?? view[control.dataset.view];
    else if (control.value || control.dataset.link) control.setAttribute("aria-pressed", holds(changesOf(control)));
  }
}

/** Close every menu, except one that holds `target`. */
export function closeMenus(target = null) {
  for (const menu of all("details.menu")) if (!menu.contains(target)) menu.open = false;
}

function changesOf({ dataset: { view: key, link }, value }) {
  return key ? { [key]: value } : Object.fromEntries(new URLSearchParams(link));
}

function showTool() {
  const drawer = byId("drawer");
  const tools = all("[data-tool]", drawer);
  const open = tools.find((tool) => !tool.hidden);
  if (open && drawer.contains(document.activeElement)) {
    all(`header [value="${open.dataset.tool}"]`)[0]?.focus();
  }
  for (const tool of tools) tool.hidden = tool.dataset.tool !== view.tool;
  byId("desk").dataset.open = view.tool;
  drawer.hidden = tools.every((tool) => tool.hidden);
}

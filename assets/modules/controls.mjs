// Binds controls to the view. A select with data-view="lead" holds that key. A button with
// data-view="hide" and value "1" switches the key between that value and its default, and
// one with data-link="x=U200&y=U200" does so with several keys.

import { all, byId, on } from "./elements.mjs";
import { settings } from "./settings.mjs";
import { byKey, holds, setView, toggle, view, watch } from "./view.mjs";

export function startControls() {
  let byPointer = false;
  on("pointerdown", ({ target }) => {
    byPointer = true;
    closeMenus(target);
  }, true);
  on("keydown", () => (byPointer = false), true);
  on("focusin", ({ target }) => closeMenus(target));

  // A control used with the pointer gives up the focus, so that the space bar still plays.
  on("change", ({ target }) => {
    if (!target.matches('select, [type="range"]')) return;
    const key = target.dataset.view;
    delete target.dataset.drawn;
    if (key) byKey(byPointer ? "" : key, () => setView({ [key]: target.value }));
    if (byPointer) target.blur();
  });
  on("click", ({ target }) => {
    if (byPointer) target.closest(".menu summary")?.blur();
    const button = target.closest("button.button");
    if (!button) return;
    const key = button.dataset.view;
    if (button.closest(".menu") && key !== "loop") closeMenus();
    toggle(changesOf(button));
    if (byPointer) all("button.button:focus, summary:focus")[0]?.blur();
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

/** Close every menu, except one that holds `target`, and say whether any was open. */
export function closeMenus(target = null) {
  const open = all("details.menu[open]").filter((menu) => !menu.contains(target));
  for (const menu of open) {
    const hadFocus = menu.contains(document.activeElement);
    menu.open = false;
    if (hadFocus && !target) menu.querySelector("summary").focus();
  }
  return open.length > 0;
}

function changesOf({ dataset: { view: key, link }, value }) {
  return key ? { [key]: value } : Object.fromEntries(new URLSearchParams(link));
}

function showTool() {
  const drawer = byId("drawer");
  const tools = all("[data-tool]", drawer);
  const open = tools.find((tool) => !tool.hidden);
  if (open && drawer.contains(document.activeElement)) {
    const [opener] = all(`header [value="${open.dataset.tool}"]`);
    (opener.closest(".menu")?.querySelector("summary") ?? opener).focus();
  }
  for (const tool of tools) tool.hidden = tool.dataset.tool !== view.tool;
  byId("desk").dataset.open = view.tool;
  drawer.hidden = tools.every((tool) => tool.hidden);
}

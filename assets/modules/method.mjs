// Keeps the Method page's controls, which are Dash's own, in the address.

import { all, byId } from "./elements.mjs";
import { dash } from "./exchange.mjs";
import { setView, view, watch } from "./view.mjs";

export function startMethod() {
  let held = {}; // each control's value, by its key of the address
  dash.ladar.keepMethod = () => {
    const inputs = dash.callback_context.inputs_list.filter(({ value }) => (value ?? null) !== null);
    held = Object.fromEntries(inputs.map(({ id, value }) => [id.replace("method-", ""), value]));
    setView(held);
  };
  // The plain buttons change the view, and a hidden field tells Dash.
  watch(null, () => {
    for (const { dataset: { view: key }, value } of view.page === "method" ? all(".method [data-view]") : []) {
      if (value === view[key] && byId(`method-${key}`).value !== value) dash.set_props(`method-${key}`, { value });
    }
  });
  // Back and Forward change the view under the controls.
  addEventListener("popstate", () => setTimeout(() => {
    for (const [key, value] of Object.entries(held)) {
      if (!byId(`method-${key}`) || view[key] === String(value)) continue;
      dash.set_props(`method-${key}`, { value: typeof value === "number" ? Number(view[key]) : view[key] });
    }
  }));
  // Dash's sliders take no name.
  new MutationObserver(() => {
    for (const part of all('.method fieldset :is([role="slider"], input):not([aria-label])')) {
      part.ariaLabel = part.closest("fieldset").querySelector("legend").textContent;
    }
  }).observe(byId("article"), { childList: true, subtree: true });
}

// Keeps the Method page's controls, which are Dash's own, in the address.

import { byId } from "./elements.mjs";
import { dash } from "./exchange.mjs";
import { setView, view } from "./view.mjs";

export function startMethod() {
  let held = {}; // each control's value, by its key of the address
  dash.ladar.keepMethod = () => {
    const inputs = dash.callback_context.inputs_list.filter(({ value }) => (value ?? null) !== null);
    held = Object.fromEntries(inputs.map(({ id, value }) => [id.replace("method-", ""), value]));
    setView(held);
  };
  // Back and Forward change the view under the controls.
  addEventListener("popstate", () => setTimeout(() => {
    for (const [key, value] of Object.entries(held)) {
      if (!byId(`method-${key}`) || view[key] === String(value)) continue;
      dash.set_props(`method-${key}`, { value: typeof value === "number" ? Number(view[key]) : view[key] });
    }
  }));
}

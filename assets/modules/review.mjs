// Saving a season's review from the Verification page.

import { byId, on } from "./elements.mjs";
import { send } from "./exchange.mjs";
import { save } from "./tools/export.mjs";

export function startReview() {
  const awaited = new WeakSet(); // a second click shares the first one's reply
  on("click", async ({ target }) => {
    const format = target.closest("[data-save]")?.dataset.save;
    if (!format) return;
    const coming = send("review", { format });
    if (awaited.has(coming)) return;
    awaited.add(coming);
    const status = byId("review-status");
    status.textContent = `Making the ${format.toUpperCase()}…`;
    const { answer } = await coming;
    if (answer) save(answer);
    status.textContent = answer ? `Saved ${answer.name}` : `No ${format.toUpperCase()} was made.`;
  });
}

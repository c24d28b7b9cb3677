// Asking for an export of the view, and copying its address.

import { all, byId, onClick, say } from "../elements.mjs";
import { listen, send } from "../exchange.mjs";
import { address, view, watch } from "../view.mjs";

export function startExport() {
  const status = byId("export-status");
  for (const button of all("[data-format]")) {
    button.addEventListener("click", () => {
      const { format, job } = button.dataset;
      say(status, "Drawing…");
      send(job, { format, panel: byId("export-panel").value });
    });
  }
  for (const job of ["still", "replay"]) {
    listen(job, (answer) => say(status, answer && `Saved ${answer.name}`));
  }
  onClick("replay-cancel", () => say(status, "Cancelled."));

  const link = byId("view-link");
  const shared = () => {
    const url = new URL(address());
    url.searchParams.delete("tool");
    return url.href;
  };
  watch(null, () => view.tool === "export" && (link.textContent = shared()));
  onClick("copy-link", async () => {
    try {
      await navigator.clipboard.writeText(shared());
      say(status, byId("link-warning").hidden ? "Link copied." : "Link copied, for this tab only.");
    } catch {
      // Browsers keep the clipboard from pages served without HTTPS.
      getSelection().selectAllChildren(link);
      say(status, "The link is selected: copy it with Ctrl+C.");
    }
  });
}

// Asking for an export of the view, and copying its address.

import { all, byId, element, onClick, say } from "../elements.mjs";
import { send } from "../exchange.mjs";
import { address, view, watch } from "../view.mjs";

const SAVING = 60000; // ms that the browser gets to start saving a file

export function startExport() {
  const status = byId("export-status");
  const exports = new Map(); // by their replies to come
  const unfinished = () => [...exports.values()].filter(({ outcome }) => !outcome);

  function show() {
    const waiting = unfinished().filter(({ job }) => job === "replay").slice(1);
    const line = (each) => each.outcome || (waiting.includes(each) ? `The ${each.kind} waits its turn.` : `Drawing the ${each.kind}…`);
    say(status, [...exports.values()].map(line).join("\n"));
  }

  async function make({ format, job }) {
    const coming = send(job, { format, panel: byId("export-panel").value });
    if (exports.has(coming)) return;
    if (!unfinished().length) exports.clear();
    const made = { job, kind: format.toUpperCase(), outcome: "" };
    exports.set(coming, made);
    show();
    const { answer, error } = await coming;
    if (answer) {
      save(answer);
      made.outcome = `Saved ${answer.name}`;
    } else {
      made.outcome = error ? `No ${made.kind} was made. ${error}` : `Cancelled the ${made.kind}.`;
    }
    show();
  }
  for (const button of all("[data-format]")) button.addEventListener("click", () => make(button.dataset));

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

/** Hand the browser a file, whose content is in base64. */
function save({ name, content }) {
  const bytes = Uint8Array.from(atob(content), (letter) => letter.charCodeAt(0));
  const href = URL.createObjectURL(new Blob([bytes], { type: "application/octet-stream" }));
  element("a", { href, download: name }).click();
  setTimeout(() => URL.revokeObjectURL(href), SAVING);
}

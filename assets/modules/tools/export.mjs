// Asking for an export of the view, and copying its address or the slide's bullets.

import { all, byId, element, onClick, say } from "../elements.mjs";
import { send } from "../exchange.mjs";
import { address, view, watch } from "../view.mjs";
import { onToolFrame } from "./drawer.mjs";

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
    const copied = byId("link-warning").hidden ? "Link copied." : "Link copied, for this tab only.";
    say(status, (await copy(link)) ? copied : "The link is selected: copy it with Ctrl+C.");
  });

  // The word that they were copied goes with the frame that it was said of.
  onToolFrame("export", () => ({ copied: { textContent: "" } }));
  onClick("copy-bullets", async () => {
    byId("bullets-fold").toggleAttribute("open", true);
    const isCopied = await copy(byId("bullets"));
    byId("copied").textContent = isCopied ? "Copied." : "Selected: copy it with Ctrl+C.";
  });
}

/** Put an element's text on the clipboard, or failing that leave it selected. Says whether it did. */
async function copy(source) {
  try {
    await navigator.clipboard.writeText(source.textContent);
    return true;
  } catch {
    // A page served without HTTPS has no navigator.clipboard, but may copy what is selected.
    getSelection().selectAllChildren(source);
    return document.execCommand("copy");
  }
}

/** Hand the browser a file, whose content is in base64. */
export function save({ name, content }) {
  const bytes = Uint8Array.from(atob(content), (letter) => letter.charCodeAt(0));
  const href = URL.createObjectURL(new Blob([bytes], { type: "application/octet-stream" }));
  element("a", { href, download: name }).click();
  setTimeout(() => URL.revokeObjectURL(href), SAVING);
}

// Getting data in: files dropped on the page, a storm by its id, the archive and its decks.

import { byId, element, fill, on, onClick } from "../elements.mjs";
import { listen, refresh, send } from "../exchange.mjs";
import { clearNotices, notify } from "../notices.mjs";
import { onFrame, openFrame, scene } from "../scene.mjs";
import { settings } from "../settings.mjs";
import { fetched } from "../today.mjs";
import { encode, keepUploads, uploads } from "../uploads.mjs";
import { setView, view } from "../view.mjs";

let waiting = {}; // good files that make no storm yet
let offered = {};

export function startData() {
  const input = element("input", { type: "file", multiple: "", "aria-label": "Choose files" });
  byId("drop-zone").append(input);
  input.addEventListener("change", () => upload([...input.files]).then(() => (input.value = "")));
  on("dragover", (event) => event.preventDefault());
  on("drop", (event) => {
    event.preventDefault();
    if (!event.dataTransfer.files.length) return;
    setView({ tool: "data", page: "desk" });
    upload([...event.dataTransfer.files]);
  });
  onClick("forget-uploads", () => keep({}, ""));
  listen("upload", (answer) => {
    if (answer?.storm) return keep(offered, answer.storm);
    if (answer) waiting = offered;
    showUploads(answer && `${answer.lacking} Add the rest to go on.`);
  });
  showUploads();
  if (settings.downloads) startDownloads();
}

async function upload(files) {
  clearNotices();
  if (files.reduce((sum, { size }) => sum + size, 0) > settings.uploadLimit) return notify(byId("too-large").textContent);
  try {
    showUploads("Reading…");
    offer(Object.fromEntries(await Promise.all(files.map(async (file) => [file.name, await encode(file)]))));
  } catch {
    notify(byId("unreadable").textContent);
    showUploads();
  }
}

function offer(files) {
  offered = { ...uploads.files, ...waiting, ...files };
  send("upload", { uploads: {}, offered });
}

function keep(files, storm) {
  waiting = {};
  keepUploads(files);
  openFrame(storm);
  refresh();
  showUploads();
}

function showUploads(status = "") {
  const count = Object.keys({ ...uploads.files, ...waiting }).length;
  fill({ "upload-status": status || (count && `Files in this tab: ${count}`), "forget-uploads": count > 0 });
}

function startDownloads() {
  let wanted = {};
  const unplanned = (text = "") => ({ "archive-plan": text, "archive-start": false });
  const plan = (more) => {
    fill(unplanned("Asking the publishers…"));
    send("plan", (wanted = { basins: byId("archive-basins").value.split(","), ...more }));
  };
  for (const id of ["archive-basins", "decks"]) byId(id).addEventListener("input", () => fill(unplanned()));
  onClick("archive-size", () => plan({}));
  onClick("decks-size", () => plan({ seasons: byId("decks").value }));
  listen("plan", (slots) => fill(slots ?? unplanned()));

  onClick("archive-start", () => send("download", wanted));
  onClick("live-fetch", () => send("download", { storm: byId("live-id").value }));
  onClick("refresh", () => {
    setView({ tool: "data" });
    send("download", { storm: view.storm });
  });
  listen("download", (answer) => {
    if (!answer) return;
    fill(answer.slots);
    if (answer.files) return offer(answer.files);
    if ("storm" in answer) openFrame(answer.storm);
    fetched();
  });
  onFrame(() => fill({ refresh: scene.storm.role === "live" }));
}

// Getting data in: files dropped on the page, a storm by its name or id, the archive and its decks.

import { byId, element, fill, on, onClick } from "../elements.mjs";
import { listen, refresh, send } from "../exchange.mjs";
import { moveOn, notify, report } from "../notices.mjs";
import { onFrame, openFrame, scene } from "../scene.mjs";
import { settings } from "../settings.mjs";
import { fetched } from "../today.mjs";
import { encode, keepUploads, uploads } from "../uploads.mjs";
import { setView, view } from "../view.mjs";

let waiting = {}; // good files that make no storm yet
let turn = Promise.resolve(); // a drop is judged with those before it, so it waits for them

export function startData() {
  const input = element("input", { type: "file", multiple: "", "aria-label": "Choose files" });
  byId("drop-zone").append(input);
  input.addEventListener("change", () => {
    upload([...input.files]);
    input.value = "";
  });
  on("dragover", (event) => event.preventDefault());
  on("drop", (event) => {
    event.preventDefault();
    if (!event.dataTransfer.files.length) return;
    setView({ tool: "data", page: "desk" });
    upload([...event.dataTransfer.files]);
  });
  onClick("forget-uploads", () => inTurn(forget));
  showUploads();
  if (settings.downloads) startDownloads();
}

function inTurn(act) {
  turn = turn.then(() => {
    moveOn();
    report("upload", []);
    return act();
  });
}

function upload(files) {
  const size = files.reduce((sum, { size }) => sum + size, 0);
  inTurn(async () => {
    if (size > settings.uploadLimit) return notify(byId("too-large").textContent);
    showUploads("Reading…");
    const read = await Promise.all(files.map(async (file) => [file.name, await encode(file)])).catch(() => null);
    if (read) return offer(Object.fromEntries(read));
    notify(byId("unreadable").textContent);
    showUploads();
  });
}

async function offer(offered) {
  const earlier = { ...uploads.files, ...waiting };
  const { answer } = await send("upload", { uploads: {}, earlier, offered });
  // A file that is of no use is told of once, and takes the place of none.
  if (!answer?.usable.length) return showUploads();
  const files = { ...earlier, ...Object.fromEntries(answer.usable.map((name) => [name, offered[name]])) };
  if (!answer.lacking) return keep(files, answer.storm || null);
  waiting = files;
  showUploads(`${answer.lacking} Add the rest to go on.`);
}

function forget() {
  if (Object.keys(uploads.files).length) return keep({}, "");
  waiting = {};
  showUploads();
}

/** Hold `files`, and open `storm`: "" for the usual one, null to stay. */
function keep(files, storm) {
  waiting = {};
  keepUploads(files);
  if (storm !== null) openFrame(storm);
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
  for (const job of ["download", "ships"]) listen(job, (answer) => answer && showDownloaded(answer));
  onFrame(() => fill({ refresh: scene.storm.role === "live" }));
}

function showDownloaded({ slots, files, storm, time }) {
  fill(slots);
  if (files) return inTurn(() => offer(files));
  if (time) setView({ storm, time, page: "desk" }, { remember: true });
  else if (storm !== undefined) openFrame(storm);
  fetched();
}

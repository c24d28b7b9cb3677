// Getting data in: files dropped on the page, today's storm, and the full archive.

import { byId, element, say } from "../elements.mjs";
import { listen, refresh, send } from "../exchange.mjs";
import { clearNotices, notify } from "../notices.mjs";
import { onFrame, openFrame, scene } from "../scene.mjs";
import { settings } from "../settings.mjs";
import { fetched } from "../today.mjs";
import { encode, keepUploads, uploads } from "../uploads.mjs";
import { setView, view } from "../view.mjs";

export function startData() {
  startUploads();
  if (settings.downloads) startDownloads();
}

function startUploads() {
  const input = element("input", { type: "file", multiple: "", "aria-label": "Choose files" });
  byId("drop-zone").append(input);
  input.addEventListener("change", () => upload([...input.files]).then(() => (input.value = "")));
  addEventListener("dragover", (event) => event.preventDefault());
  addEventListener("drop", (event) => {
    event.preventDefault();
    if (!event.dataTransfer.files.length) return;
    setView({ tool: "data", page: "desk" });
    upload([...event.dataTransfer.files]);
  });

  byId("forget-uploads").addEventListener("click", () => {
    waiting = {};
    keep({}, "");
  });
  listen("upload", (answer) => {
    if (answer?.storm) {
      keep(offered, answer.storm);
      waiting = {};
    } else if (answer) {
      // Good files that make no storm yet wait for the rest.
      waiting = offered;
    }
    showUploads();
    if (answer?.lacking) say(byId("upload-status"), `${answer.lacking} Add the rest to go on.`);
  });
  showUploads();
}

let waiting = {};
let offered = {};

async function upload(files) {
  clearNotices();
  const megabytes = (bytes) => `${Math.ceil(bytes / 1e6)} MB`;
  const size = files.reduce((sum, file) => sum + file.size, 0);
  if (size > settings.uploadLimit) {
    return notify(
      `Those files hold ${megabytes(size)}, and the limit is ${megabytes(settings.uploadLimit)}. `
      + "Put large files in a folder, and start with --data.",
    );
  }
  try {
    say(byId("upload-status"), "Reading…");
    const encoded = await Promise.all(files.map(async (file) => [file.name, await encode(file)]));
    offer(Object.fromEntries(encoded));
  } catch {
    notify("The browser could not read what was dropped. Drop files or a zip, not a folder.");
    showUploads();
  }
}

function offer(files) {
  offered = { ...uploads.files, ...waiting, ...files };
  send("upload", { uploads: {}, offered });
}

function keep(files, storm) {
  keepUploads(files);
  openFrame(storm);
  refresh();
  showUploads();
}

function showUploads() {
  const count = Object.keys({ ...uploads.files, ...waiting }).length;
  say(byId("upload-status"), count && `This tab holds ${count} ${count === 1 ? "file" : "files"}.`);
  byId("forget-uploads").hidden = !count;
}

function startDownloads() {
  let wanted = {};
  const planned = (text, any = false) => {
    say(byId("archive-plan"), text);
    byId("archive-start").hidden = !any;
  };
  const plan = (more) => {
    planned("Asking the publishers…");
    send("plan", (wanted = { basins: byId("archive-basins").value.split(","), ...more }));
  };
  for (const id of ["archive-basins", "decks"]) byId(id).addEventListener("input", () => planned(""));
  byId("archive-size").addEventListener("click", () => plan({}));
  byId("decks-size").addEventListener("click", () => plan({ seasons: byId("decks").value }));
  listen("plan", (answer) => planned(answer?.sizes, answer?.any));

  const fetchStorm = (storm) => send("download", { storm });
  byId("archive-start").addEventListener("click", () => send("download", wanted));
  byId("live-fetch").addEventListener("click", () => fetchStorm(byId("live-id").value));
  byId("refresh").addEventListener("click", () => {
    setView({ tool: "data" });
    fetchStorm(view.storm);
  });
  listen("download", (answer) => {
    if (!answer) return;
    planned(answer.notes.join("\n"));
    if (answer.files) return offer(answer.files);
    if ("storm" in answer) openFrame(answer.storm);
    fetched();
  });
  onFrame(() => (byId("refresh").hidden = scene.storm.role !== "live"));
}

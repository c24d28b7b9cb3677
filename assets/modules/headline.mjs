// The lines above the panels: the frame in words, and whatever a reader must be warned of.

import { byId, say } from "./elements.mjs";
import { onFrame, scene } from "./scene.mjs";

export function startHeadline() {
  onFrame(() => {
    const { storm, frame } = scene;
    say(byId("storm-title"), storm.title);
    say(byId("status"), frame.status);
    say(byId("summary"), frame.summary);
    say(byId("caution"), storm.caution);
    say(byId("note"), frame.forecast?.note);
    byId("all-simulated").hidden = storm.role === "live";
    byId("others-simulated").hidden = storm.role !== "live";
    say(byId("map-label"), storm.map);
    if (!document.title.startsWith(storm.title)) document.title = `${storm.title} · LADaR`;
  });
}

// The lines above the panels: the frame in words, and whatever a reader must be warned of.

import { byId, say } from "./elements.mjs";
import { onFrame, scene } from "./scene.mjs";

export function startHeadline() {
  onFrame(() => {
    const { storm, frame } = scene;
    const texts = {
      "storm-title": storm.title, caution: storm.caution, "map-label": storm.map, longest: storm.longest,
      status: frame.status, summary: frame.summary, had: frame.had, note: frame.cautions,
      hypothesis: storm.hypothesis && `Hypothetical: ${storm.hypothesis}`, "hypothesis-note": frame.whatIfCaution,
    };
    for (const [id, text] of Object.entries(texts)) say(byId(id), text);
    byId("had").title = frame.had;
    byId("drafted").hidden = !frame.drafted;
    byId("hypothetical").hidden = !storm.hypothesis;
    byId("all-simulated").hidden = storm.role !== "simulated";
    byId("others-simulated").hidden = storm.role === "simulated";
    if (!document.title.startsWith(storm.title)) document.title = `${storm.title} · LADaR`;
  });
}

// What the drawer's tools share.

import { fill } from "../elements.mjs";
import { onFrame, redraw, scene } from "../scene.mjs";
import { settings } from "../settings.mjs";
import { view, watch } from "../view.mjs";

export function startDrawer() {
  fill(settings.fields);
  watch(["tool"], redraw);
}

/**
 * At each frame shown while a tool is open, fill its slots, and any that `more` gives.
 * @param {(data: any) => any} more
 */
export function onToolFrame(tool, more = () => ({})) {
  onFrame(() => view.tool === tool && fill({ ...scene.frame.tools[tool].slots, ...more(scene.frame.tools[tool]) }));
}

/** Whether some changes leave the storm in view. The server's choice or spelling of one does not. */
export function changesStorm({ storm = view.storm }) {
  return view.storm !== "" && storm.trim().toUpperCase() !== view.storm.trim().toUpperCase();
}

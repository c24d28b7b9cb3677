// What the drawer's tools share.

import { onFrame, redraw } from "../scene.mjs";
import { view, watch } from "../view.mjs";

/** Call `paint` for each frame shown while a tool is open. */
export function onToolFrame(tool, paint) {
  onFrame(() => view.tool === tool && paint());
  watch(["tool"], redraw);
}

/** Whether some changes leave the storm in view. The server's choice or spelling of one does not. */
export function changesStorm({ storm = view.storm }) {
  return view.storm !== "" && storm.trim().toUpperCase() !== view.storm.trim().toUpperCase();
}

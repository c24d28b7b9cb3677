// Fills each panel's card with its picture of the frame in view. It knows no panel by name.

import { all, assign, element, say } from "./elements.mjs";
import { Figure } from "./figure.mjs";
import { onFrame, scene } from "./scene.mjs";
import { tableIn } from "./table.mjs";
import { theme } from "./theme.mjs";

/** @import { Key, Picture } from "./painter/marks.js" */

/** Each panel's figure, for gestures. @type {Map<string, Figure>} */
export const figures = new Map();

export function startPanels() {
  for (const card of all("[data-panel]")) {
    const { panel } = card.dataset;
    const show = fill(card);
    onFrame(() => {
      if (!card.hidden) show(scene.frame.pictures[panel]);
      card.dataset.time = scene.storm.stamps[scene.index];
    });
  }
}

function fill(card) {
  const [remark, legend, verdict, body, area] = ["remark", "legend", "verdict", "panel-body", "plot-area"]
    .map((name) => card.querySelector(`.${name}`));
  const figure = new Figure(area);
  figures.set(card.dataset.panel, figure);
  const showTable = tableIn(body.appendChild(element("div.table")));
  const message = body.appendChild(element("p.plot-message", { hidden: "" }));
  const captions = [];
  let keys = "";

  figure.onLayout = () => {
    figure.picture.plots.forEach((_, i) => {
      captions[i] ??= body.appendChild(element("div", { "data-caption": i }, ["span.muted"], ["b"]));
      const { left, top, width } = figure.boxes[i];
      Object.assign(captions[i].style, { top: `${top}px`, width: `${left + width}px`, paddingLeft: `${left}px` });
    });
    showCaptions();
  };

  function showCaptions() {
    captions.forEach((line, i) => {
      const plot = figure.picture.plots[i];
      assign(line, { hidden: !plot?.caption });
      if (line.hidden) return;
      say(line.firstChild, plot.caption);
      say(line.lastChild, plot.readout);
    });
  }

  return (/** @type {Picture} */ picture) => {
    say(remark, picture.remark);
    say(message, picture.message);
    assign(verdict, { hidden: !picture.verdict });
    picture.verdict?.forEach((text, i) => say(verdict.children[i], text));
    const wanted = JSON.stringify([picture.legend, theme.name]);
    if (wanted !== keys) legend.replaceChildren(...picture.legend.map(legendKey));
    keys = wanted;
    for (const [key, value] of picture.settings) {
      const picker = card.querySelector(`[data-view="${key}"]`);
      if (picker.dataset.drawn !== value) picker.value = picker.dataset.drawn = value;
    }
    showTable(picture.table);
    assign(area, { tabIndex: picture.x ? 0 : -1, hidden: !picture.x });
    figure.show(picture);
    showCaptions();
  };
}

/** @param {Key} key */
function legendKey({ text, role, look, opacity }) {
  const sample = element(`i.${look}`);
  Object.assign(sample.style, { color: theme.colours[role], opacity });
  return element("span.key", {}, sample, text);
}

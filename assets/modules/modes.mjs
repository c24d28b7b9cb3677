// The Modes page. See components/pages/modes.py.

import { all, byId, element, fill } from "./elements.mjs";
import { follow } from "./exchange.mjs";
import { Figure } from "./figure.mjs";
import { unpack } from "./painter/unpack.mjs";
import { amend, view, watch } from "./view.mjs";

const UNLOADED = { "modes-title": "This page could not be loaded.", "modes-summary": "", "modes-cautions": [], "modes-source": "" };

export function startModes() {
  /** They outlive the cards, since a figure listens to the theme for good. @type {Figure[]} */
  const figures = [];

  follow("modes", ["lead", "units", "hide"], (packed) => {
    const { slots, cards, pictures } = packed ? unpack(packed) : { slots: UNLOADED, cards: [], pictures: [] };
    fill(slots);
    byId("modes-cards").replaceChildren(...cards.map((card) => element.apply(null, card)));
    all("#modes .mode-plot").forEach((place, i) => {
      const figure = (figures[i] ??= new Figure(element("div")));
      figure.onLayout = () => placeCaptions(figure, place);
      place.append(figure.area);
      figure.show(pictures[i]);
      figure.onLayout();
    });
  }, { wanted: () => view.page === "modes", extra: () => ({ concealed: view.hide && view.storm }) });

  // On a phone the scatter lies far down the Desk, so a mode's cases get the screen to themselves.
  const isPhone = () => matchMedia("(max-width: 640px)").matches;
  amend(({ region }) => (region?.startsWith("mode-") ? { large: isPhone() ? "scatter" : "" } : {}));

  watch(["page"], () => fill({ modes: view.page === "modes" }));
}

/** @param {Figure} figure */
function placeCaptions({ area, boxes, picture }, place) {
  const captions = picture.plots.flatMap(({ caption }, i) => (caption && boxes[i]
    ? [element("span.muted", { style: `left: ${boxes[i].left}px; top: ${boxes[i].top}px` }, caption)]
    : []));
  for (const old of all("span", place)) old.remove();
  area.after(...captions);
}

// Which panels are in view: those of the layout, or the one that is enlarged.

import { all, byId } from "./elements.mjs";
import { notify } from "./notices.mjs";
import { onFrame, redraw, scene } from "./scene.mjs";
import { settings } from "./settings.mjs";
import { amend, setView, view, watch } from "./view.mjs";

const [DIAGNOSE, FORECAST] = ["diagnose", "forecast"];

const usual = () => (scene.storm?.role === "live" ? FORECAST : DIAGNOSE);
const current = () => view.layout || usual();

export function switchLayout() {
  choose(current() === DIAGNOSE ? FORECAST : DIAGNOSE);
}

function choose(layout) {
  setView({ layout, large: "" }, { remember: true });
}

export function startLayouts() {
  const [cards, buttons] = [all("[data-panel]"), all("#layouts button")];
  const homes = homesOfKeys(cards);
  /** The layouts that it takes to see what some keys do. */
  const needed = (values) => Object.keys(homes)
    .filter((key) => key in values && String(values[key]) !== settings.defaults[key])
    .map((key) => homes[key]);

  for (const button of buttons) button.addEventListener("click", () => choose(button.dataset.layout));

  amend((changes) => {
    const fresh = Object.entries(changes).filter(([key, value]) => String(value) !== view[key]);
    const [layout] = needed(Object.fromEntries(fresh));
    return scene.storm && layout && layout !== current() ? { layout } : {};
  });

  // What an address implies is written into it, so that the layout outlasts its cause.
  function settle() {
    if (view.layout || !scene.storm || scene.storm.id !== view.storm) return;
    const wanted = view.draft || view.tool === "draft" ? [FORECAST] : needed(view);
    if (wanted.length && !wanted.includes(usual())) setView({ layout: wanted[0] });
  }

  function show() {
    const large = cards.find((card) => card.dataset.panel === view.large);
    const showing = large ? "large" : current();
    if (byId("panels").dataset.showing !== showing) byId("panels").dataset.showing = showing;
    for (const card of cards) {
      const hidden = large ? card !== large : !card.dataset.layouts.includes(showing);
      if (card.hidden !== hidden) card.hidden = hidden;
      card.classList.toggle("large", card === large);
    }
    for (const button of buttons) button.ariaPressed = String(button.dataset.layout === current());
  }

  watch(["layout", "large"], () => {
    if (!["", DIAGNOSE, FORECAST].includes(view.layout)) {
      notify(`There is no such layout: use ${DIAGNOSE} or ${FORECAST}.`);
      return setView({ layout: "" });
    }
    show();
    redraw();
  });
  onFrame(() => {
    settle();
    show();
  });
}

/** The layout of each key that only a panel of that layout shows. @returns {Record<string, string>} */
function homesOfKeys(cards) {
  const homes = { region: DIAGNOSE };
  for (const card of cards.filter(({ dataset }) => !dataset.layouts.includes(" "))) {
    for (const { dataset: { view: key, field, link } } of all("[data-view], [data-field], [data-link]", card)) {
      for (const each of link ? new URLSearchParams(link).keys() : [key ?? field]) homes[each] = card.dataset.layouts;
    }
  }
  // These two show in either layout.
  return Object.fromEntries(Object.entries(homes).filter(([key]) => !["large", "outcome"].includes(key)));
}

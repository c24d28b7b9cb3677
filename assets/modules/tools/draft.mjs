// The draft: a forecaster's own winds, in place of the official forecast at one time.

import { all, byId, onClick, say } from "../elements.mjs";
import { pause } from "../replay.mjs";
import { isShown, onFrame, scene } from "../scene.mjs";
import { setView, view, watch } from "../view.mjs";
import { onToolFrame } from "./drawer.mjs";
import { reviseDraft, startKeptDrafts } from "./kept_drafts.mjs";

/** @typedef {Record<string, string>} Winds Knots by lead. */

/** @returns {Winds} */
const parse = (text = "") => Object.fromEntries(text.split(",").map((pair) => pair.split(":").map((part) => part.trim())).filter(([, wind]) => wind));
const spell = (/** @type {Winds} */ winds) => Object.entries(winds).map((pair) => pair.join(":")).join();

/** The draft, or the winds that a first change would start from. */
function current() {
  const { advisory, consensus } = scene.frame.tools.draft.starts;
  return parse(view.draft || advisory || consensus);
}

/** Set one wind (kt), within the limits. */
export function setDraftWind(lead, knots) {
  const { min, max } = byId(`draft-${lead}`);
  const wind = String(Math.max(min, Math.min(knots, max)));
  reviseDraft(spell({ ...current(), [lead]: wind }));
}

export function startDraft() {
  startKeptDrafts();
  startTable();
  const begin = (changes) => setView({ ...changes, tool: "draft" }, { remember: true });
  for (const { id, dataset } of all("[data-start]")) onClick(id, () => isShown() && begin({ draft: scene.frame.tools.draft.starts[dataset.start] }));
  for (const id of ["draft-clear", "draft-leave"]) onClick(id, () => setView({ draft: "" }, { remember: true }));
  onClick("offer-draft", () => {
    const { time, draft } = scene.frame.tools.draft.offer;
    begin({ time, draft });
  });
  onFrame(() => {
    say(byId("offer-draft"), scene.frame.tools.draft.offer?.text);
    byId("draft-leave").hidden = !scene.frame.drafted;
  });
}

function startTable() {
  const inputs = all("#draft-winds input");
  const isWrong = ({ validity }) => validity.badInput || validity.rangeUnderflow || validity.rangeOverflow;
  let shown = null; // the frame and winds that the fields stand for; what is being typed is left alone
  let typing = null; // the number being typed: its field, and the winds and the draft before its first key
  const state = () => [scene.storm.id, scene.index, view.draft, spell(current())].join();

  function refuse(wrong) {
    for (const input of inputs) input.ariaInvalid = input === wrong;
    say(byId("draft-refusal"), wrong?.dataset.refusal);
  }

  function take({ type, target, inputType = "" }) {
    // One digit is most likely the start of a number.
    refuse(inputs.find((input) => isWrong(input) && !(type === "input" && input === target && input.value.length === 1)));
    // A good number that is typed over or rubbed out was complete, so a new one begins.
    const begins = typing?.input !== target || !target.value.startsWith(typing.good);
    if (begins) typing = { input: target, winds: current(), draft: view.draft };
    typing.good = isWrong(target) || inputType.startsWith("delete") ? "" : target.value;
    // The way to a refused 250 leads through 25, which must not stay.
    const windOf = (input) => (isWrong(input) ? typing.winds[input.name] : input.value && String(input.valueAsNumber));
    const draft = spell(Object.fromEntries(inputs.map((input) => [input.name, windOf(input)]).filter(([, wind]) => wind)));
    reviseDraft(draft === spell(typing.winds) ? typing.draft : draft);
    if (type === "change") typing = null;
    shown = state();
  }
  const table = byId("draft-winds");
  for (const type of ["input", "change"]) table.addEventListener(type, take);
  table.addEventListener("focusin", pause);
  // A wheel that scrolls the drawer would turn the field that has the focus.
  table.addEventListener("wheel", ({ target }) => target.blur(), { passive: true });

  function showWinds() {
    byId("draft-clear").disabled = !view.draft;
    table.classList.toggle("drafted", view.draft !== "");
    // Until a time's frame comes, the fields hold the winds of another.
    for (const input of inputs) input.readOnly = !view.draft && !isShown();
    if (!scene.frame || shown === state()) return;
    [shown, typing] = [state(), null];
    const winds = current();
    for (const input of inputs) input.value = winds[input.name] ?? "";
    refuse(null);
  }
  // Not at once, since a change that was typed must first be noted as shown.
  watch(["draft", "storm", "time"], () => view.tool === "draft" && queueMicrotask(showWinds));
  onToolFrame("draft", showWinds);
}

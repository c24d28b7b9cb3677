// The draft: a forecaster's own winds, in place of the official forecast at one time.

import { all, byId, onClick, say } from "../elements.mjs";
import { onFrame, scene } from "../scene.mjs";
import { amend, setView, view, watch } from "../view.mjs";
import { changesStorm, onToolFrame } from "./drawer.mjs";

/** @typedef {Record<string, string>} Winds Knots by lead. */

/** @returns {Winds} */
const parse = (text = "") => Object.fromEntries(text.split(",").map((pair) => pair.split(":").map((part) => part.trim())).filter(([, wind]) => wind));
const spell = (/** @type {Winds} */ winds) => Object.entries(winds).map((pair) => pair.join(":")).join();

/** The draft, or the winds that a first change would start from. */
function current() {
  const { advisory, consensus } = scene.frame.tools.draft.starts;
  return parse(view.draft || advisory || consensus);
}

/** Set one wind (kt), within the limits. A first change is a step that Back undoes. */
export function setDraftWind(lead, knots) {
  const { min, max } = byId(`draft-${lead}`);
  const wind = String(Math.max(min, Math.min(knots, max)));
  setView({ draft: spell({ ...current(), [lead]: wind }) }, { remember: !view.draft });
}

export function startDraft() {
  keepToItsTime();
  startTable();
  const begin = (changes) => setView({ ...changes, tool: "draft" }, { remember: true });
  for (const { id, dataset } of all("[data-start]")) onClick(id, () => begin({ draft: scene.frame.tools.draft.starts[dataset.start] }));
  for (const id of ["draft-clear", "draft-leave"]) onClick(id, () => setView({ draft: "" }, { remember: true }));
  onClick("offer-draft", () => {
    const { time, draft } = scene.frame.tools.draft.offer;
    begin({ time, draft: setAside.get(`${view.storm}-${time}`) || draft });
  });
  onFrame(() => {
    say(byId("offer-draft"), scene.frame.tools.draft.offer?.text);
    byId("draft-leave").hidden = !scene.frame.drafted;
  });
}

/** Drafts that the view has stepped away from, by storm and time. */
const setAside = new Map();

/** A draft stays behind when the view leaves its time, and is there again on the way back. */
function keepToItsTime() {
  amend((changes) => {
    const { storm = view.storm, time = view.time } = changes;
    // An address may leave the time to the server, whose choice is no move.
    const stays = !changesStorm(changes) && (time === view.time || (!view.time && view.draft));
    if (stays) return {};
    setAside.set(`${view.storm}-${view.time}`, view.draft);
    return { draft: setAside.get(`${storm}-${time}`) ?? "" };
  });
}

function startTable() {
  const inputs = all("#draft-winds input");
  const isWrong = ({ validity }) => validity.badInput || validity.rangeUnderflow || validity.rangeOverflow;
  let shown = null; // the frame and draft that the fields stand for; what is being typed is left alone
  const state = () => [scene.storm.id, scene.index, view.draft].join();

  function refuse(wrong) {
    for (const input of inputs) input.ariaInvalid = input === wrong;
    say(byId("draft-refusal"), wrong?.dataset.refusal);
  }

  function take({ type, target }) {
    // One digit is most likely the start of a number.
    refuse(inputs.find((input) => isWrong(input) && !(type === "input" && input === target && input.value.length === 1)));
    const before = current();
    const pairs = inputs.map((input) => [input.name, isWrong(input) ? before[input.name] : input.value && String(input.valueAsNumber)]);
    const draft = spell(Object.fromEntries(pairs.filter(([, wind]) => wind)));
    if (draft !== spell(before)) setView({ draft }, { remember: !view.draft });
    shown = state();
  }
  for (const type of ["input", "change"]) byId("draft-winds").addEventListener(type, take);

  function showWinds() {
    byId("draft-clear").disabled = !view.draft;
    byId("draft-winds").classList.toggle("drafted", view.draft !== "");
    if (!scene.frame || shown === state()) return;
    shown = state();
    const winds = current();
    for (const input of inputs) input.value = winds[input.name] ?? "";
    refuse(null);
  }
  watch(["draft"], showWinds);
  onToolFrame("draft", showWinds);
}

// The draft: a forecaster's own winds, in place of the official forecast at one time.

import { all, byId, element, say } from "../elements.mjs";
import { onFrame, scene } from "../scene.mjs";
import { amend, setView, view, watch } from "../view.mjs";
import { changesStorm, onToolFrame } from "./drawer.mjs";

/** @typedef {Record<string, string>} Winds Knots by lead. */

/** @returns {Winds} */
const parse = (text = "") => Object.fromEntries(text.split(",").map((pair) => pair.split(":").map((part) => part.trim())).filter(([, wind]) => wind));
const spell = (/** @type {Winds} */ winds) => Object.entries(winds).map((pair) => pair.join(":")).join();
const limits = () => ["weakest", "strongest"].map((end) => Number(byId("draft-winds").dataset[end]));

/** The draft, or the winds that a first change would start from. */
function current() {
  const { advisory, consensus } = scene.frame.tools.draft.starts;
  return parse(view.draft || advisory || consensus);
}

/** Set one wind (kt), within the limits. A first change is a step that Back undoes. */
export function setDraftWind(lead, knots) {
  const [weakest, strongest] = limits();
  const wind = String(Math.max(weakest, Math.min(knots, strongest)));
  setView({ draft: spell({ ...current(), [lead]: wind }) }, { remember: !view.draft });
}

export function startDraft() {
  keepToItsTime();
  startTable();
  const begin = (changes) => setView({ ...changes, tool: "draft" }, { remember: true });
  for (const button of all("[data-start]")) {
    button.addEventListener("click", () => begin({ draft: scene.frame.tools.draft.starts[button.dataset.start] }));
  }
  for (const id of ["draft-clear", "draft-leave"]) {
    byId(id).addEventListener("click", () => setView({ draft: "" }, { remember: true }));
  }
  byId("offer-draft").addEventListener("click", () => {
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
  const [weakest, strongest] = limits();
  const rows = all("#draft-winds [data-lead]").map(({ dataset: { lead }, cells: [, advisory, consensus, own, range] }) => {
    const attributes = { type: "number", inputmode: "numeric", min: weakest, max: strongest, step: 5, name: `draft-${lead}` };
    const input = own.appendChild(element("input.field", { ...attributes, "aria-label": `Draft wind at ${lead} h, in knots` }));
    return { lead, advisory, consensus, input, range };
  });
  const isWrong = ({ input: { validity } }) => validity.badInput || validity.rangeUnderflow || validity.rangeOverflow;
  let shown = null; // the frame and draft that the fields stand for; what is being typed is left alone
  const state = () => [scene.storm.id, scene.index, view.draft].join();

  function refuse(wrong) {
    for (const row of rows) row.input.ariaInvalid = String(row === wrong);
    say(byId("draft-refusal"), wrong && `The ${wrong.lead} h wind must be from ${weakest} to ${strongest} kt, so it was not taken.`);
  }

  function take({ type, target }) {
    // One digit is most likely the start of a number.
    refuse(rows.find((row) => isWrong(row) && !(type === "input" && row.input === target && target.value.length === 1)));
    const before = current();
    const pairs = rows.map((row) => [row.lead, isWrong(row) ? before[row.lead] : row.input.value && String(row.input.valueAsNumber)]);
    const draft = spell(Object.fromEntries(pairs.filter(([, wind]) => wind)));
    if (draft !== spell(before)) setView({ draft }, { remember: !view.draft });
    shown = state();
  }
  for (const type of ["input", "change"]) byId("draft-winds").addEventListener(type, take);

  function showWinds() {
    if (!scene.frame || shown === state()) return;
    shown = state();
    const winds = current();
    for (const { lead, input } of rows) input.value = winds[lead] ?? "";
    refuse(null);
  }
  watch(["draft"], showWinds);

  onToolFrame("draft", () => {
    const { starts, winds = {}, ranges = {}, verdict, meaning } = scene.frame.tools.draft;
    showWinds();
    for (const row of rows) {
      for (const name of ["advisory", "consensus"]) row[name].textContent = parse(starts[name])[row.lead] ?? "";
      row.input.placeholder = winds[row.lead] ?? "";
      row.range.textContent = ranges[row.lead] ?? "";
    }
    for (const button of all("[data-start]")) button.disabled = !starts[button.dataset.start];
    byId("draft-clear").disabled = !view.draft;
    byId("draft-winds").classList.toggle("drafted", view.draft !== "");
    say(byId("draft-verdict"), verdict);
    say(byId("draft-meaning"), meaning);
  });
}

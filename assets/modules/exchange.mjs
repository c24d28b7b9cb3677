// Asking Python. callbacks/exchange.py is the other end.

import { on } from "./elements.mjs";
import { runJob } from "./jobs.mjs";
import { moveOn, notify, report } from "./notices.mjs";
import { Failure, post } from "./requests.mjs";
import { settings } from "./settings.mjs";
import { uploads } from "./uploads.mjs";
import { pick, setView, view, watch } from "./view.mjs";

const PATIENCE = 4000; // ms for which an unanswered question holds up the next

const listeners = new Map();
const followers = [];
const pending = new Map(); // replies to come, by their requests
let edition = null; // of the server's data and maps
let isCurrent = false; // if so, a server that is busy reading new files may answer from that edition
let correcting = false;
let offer = null;

export const dash = (window.dash_clientside ??= {});
/** What Dash's clientside callbacks call. */
dash.ladar = {};

export function startExchanges() {
  watch([...settings.sceneKeys, "time", "page"], () => correcting || moveOn());
  // What failed is asked again at the next gesture, even one that leaves the view as it is.
  for (const type of ["click", "keydown"]) {
    on(type, ({ target, key }) => key === "Escape" || target.closest?.(".notice") || setTimeout(retry));
  }
}

/**
 * Send the view, this tab's files and `extra` to the exchange of that name. The reply always
 * comes, with an `answer`, an `error` or `cancelled`. A second click shares the first one's reply.
 */
export function send(name, extra = {}) {
  const key = JSON.stringify([name, view, extra]);
  if (pending.has(key)) return pending.get(key);
  const release = () => pending.get(key) === coming && pending.delete(key);
  report(name, []);
  const coming = ask(name, describe(extra)).then((reply) => {
    release();
    tell(name, reply);
    listeners.get(name)?.(reply.answer ?? null);
    return reply;
  });
  pending.set(key, coming);
  if (!settings.jobs.includes(name)) setTimeout(release, PATIENCE);
  return coming;
}

/** Hear the answers to `send`. One is null after an error, which gets a notice. */
export function listen(name, onAnswer) {
  listeners.set(name, onAnswer);
}

/**
 * Keep an answer up to date with some keys of the view, while `wanted()` holds.
 * One request is in flight at a time, so a slider asks no faster than the server answers.
 * `onAnswer(answer, values)` gets the values of the keys that the answer is for. An answer that the
 * view has moved on from is dropped, unless `showOvertaken()`. `extra()` is part of the question,
 * and `hints()` is only sent with it. The last answer that came while `keep()` held is used again.
 * After an error, which gets a notice, the answer is null. One that `supplements` another exchange
 * asks that one, and leaves it to that one to correct the view.
 */
export function follow(name, keys, onAnswer, options = {}) {
  const { wanted = () => true, extra = () => ({}), hints = () => ({}) } = options;
  const { showOvertaken = () => false, keep = () => false, supplements = "" } = options;
  let sent = null;
  let flying = null;
  let kept = null;
  const question = () => JSON.stringify([pick(keys), extra()]);

  function update() {
    if (!wanted()) return report(name, []);
    if (question() === sent) return;
    if (question() === kept?.question) {
      abandon();
      sent = kept.question;
      report(name, []);
      return onAnswer(kept.answer, kept.values);
    }
    if (flying && !flying.overdue) return;
    abandon();
    sent = question();
    const flight = (flying = { values: pick(keys), overdue: false, control: new AbortController() });
    setTimeout(() => {
      flight.overdue = true;
      if (flight === flying) update();
    }, PATIENCE);
    report(name, []);
    ask(supplements || name, describe({ ...extra(), ...hints() }), flight.control.signal).then((reply) => flight === flying && receive(reply));
  }

  function abandon() {
    if (flying?.overdue) flying.control.abort();
    flying = null;
  }

  function receive(reply) {
    const { values } = flying;
    const current = question() === sent;
    const answer = reply.answer ?? null;
    // The server's corrections, such as the storm it chose, need no second request.
    if (current && !reply.error && !supplements) {
      flying.overdue = false;
      correct(reply.corrections);
      Object.assign(values, pick(keys));
      sent = question();
    }
    flying = null;
    tell(name, reply, reply.failed ? retry : null);
    if (current && answer && keep()) kept = { question: sent, answer, values };
    if (current || showOvertaken(values)) onAnswer(answer, values);
    if (reply.edition) isCurrent = true;
    noteEdition(reply.edition);
    if (reply.failed && !flying) sent = null;
    if (!current || !reply.failed) update();
  }

  function again() {
    abandon();
    sent = kept = null;
    update();
  }

  followers.push({ update, again });
  watch(null, update);
  return { update, again };
}

/** Let `react(notice, wanted)` add to the notice that a storm is not loaded. */
export function onMissing(react) {
  offer = react;
}

/** Ask everything again, after the data changed or the server came back. */
export function refresh() {
  isCurrent = false;
  for (const { again } of followers) again();
}

export function noteEdition(latest) {
  if (!latest || latest === edition) return;
  const first = edition === null;
  edition = latest;
  if (!first) refresh();
}

function retry() {
  for (const { update } of followers) update();
}

const describe = (extra) => ({ query: { ...view }, uploads: uploads.files, edition: isCurrent ? edition : "", ...extra });

/** The server's reply, or one that says why the request `failed`. */
async function ask(name, request, signal = undefined) {
  try {
    const reply = await (settings.jobs.includes(name) ? runJob(name, request) : post(`ask/${name}`, request, signal));
    if (["answer", "error", "cancelled"].some((part) => part in reply)) return reply;
    throw new Failure("What came back is not the server's answer. You may have to log in again.");
  } catch (error) {
    if (error instanceof Failure) return { error: error.message, failed: true };
    if (signal?.aborted) return { cancelled: true };
    throw error;
  }
}

function correct(changes) {
  correcting = true;
  try {
    setView(changes);
  } finally {
    correcting = false;
  }
}

function tell(name, { faults, notices = [], missing = null, error }, tryAgain = null) {
  if (faults) report("files", faults);
  for (const text of notices) {
    const notice = notify(text);
    if (text === missing?.notice) offer?.(notice, { storm: missing.storm, time: missing.time });
  }
  if (error) report(name, [error], tryAgain);
}

// Asking Python. callbacks/exchange.py is the other end.

import { notify } from "./notices.mjs";
import { settings } from "./settings.mjs";
import { uploads } from "./uploads.mjs";
import { pick, setView, view, watch } from "./view.mjs";

const exchanges = new Map();
let edition = null; // of the server's data and maps
let asked = 0;
const hear = (reply) => exchanges.get(reply.name).receive(reply);

export const dash = (window.dash_clientside ??= {});
/** What Dash's clientside callbacks call. */
dash.ladar = { receive: (reply) => void setTimeout(hear, 0, reply) };

/** Send the view, this tab's files and `extra` to the exchange of that name. */
export function send(name, extra = {}) {
  asked += 1;
  const data = { number: asked, query: { ...view }, uploads: uploads.files, ...extra };
  const post = { method: "POST", headers: { "Content-Type": "application/json" } };
  if (settings.stored.includes(name)) dash.set_props(`${name}-request`, { data });
  // connection.mjs tells of a failure, and asks again.
  else fetch(route(`ask/${name}`), { ...post, body: JSON.stringify(data) }).then((reply) => reply.json()).then(hear, () => {});
  return asked;
}

/** Hear the replies to `send`. `answer` is null after an error, which gets a notice. */
export function listen(name, onAnswer) {
  exchanges.set(name, { receive: (reply) => onAnswer(accept(reply)) });
}

/**
 * Keep an answer up to date with some keys of the view, while `wanted()` holds.
 * One request is in flight at a time, so a slider asks no faster than the server answers.
 * `onAnswer(answer, values)` gets the values of the keys that the answer is for. An answer that the
 * view has moved on from is dropped, unless `showOvertaken()`. `extra()` is part of the question,
 * and `hints()` is only sent with it. The last answer that came while `keep()` held is used again.
 */
export function follow(name, keys, onAnswer, options = {}) {
  const { wanted = () => true, extra = () => ({}), hints = () => ({}) } = options;
  const { showOvertaken = () => false, keep = () => false } = options;
  let sent = null;
  let flying = null;
  let kept = null;
  const question = () => JSON.stringify([pick(keys), extra()]);

  function update() {
    if (!wanted() || question() === sent) return;
    if (question() === kept?.question) {
      [sent, flying] = [kept.question, null];
      return onAnswer(kept.answer, kept.values);
    }
    if (flying) return;
    sent = question();
    flying = { values: pick(keys), number: send(name, { ...extra(), ...hints() }) };
  }

  function receive(reply) {
    if (reply.number !== flying?.number) return;
    const { values } = flying;
    const current = question() === sent;
    // The server's corrections, such as the storm it chose, need no second request.
    if (current && !reply.error) {
      setView(reply.corrections);
      Object.assign(values, pick(keys));
      sent = question();
    }
    flying = null;
    const answer = accept(reply);
    if (current && answer && keep()) kept = { question: sent, answer, values };
    if (current || showOvertaken(values)) onAnswer(answer, values);
    noteEdition(reply.edition);
    update();
  }

  function again() {
    sent = flying = kept = null;
    update();
  }

  exchanges.set(name, { receive, again });
  watch(null, update);
  return { update, again };
}

/** Ask everything again, after the data changed or the server came back. */
export function refresh() {
  for (const exchange of exchanges.values()) exchange.again?.();
}

export function noteEdition(latest) {
  if (!latest || latest === edition) return;
  const first = edition === null;
  edition = latest;
  if (!first) refresh();
}

export const route = (path) => settings.prefix + path;

function accept(reply) {
  for (const notice of [...reply.notices, reply.error]) if (notice) notify(notice);
  return reply.error ? null : reply.answer;
}

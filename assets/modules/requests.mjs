// One request to the server, and a sentence for each way in which it can fail.

import { report } from "./notices.mjs";
import { settings } from "./settings.mjs";

const SLOW = 15000; // ms without an answer before the user is told
const LONGEST = 120000; // and before the page gives up

const REFUSALS = {
  401: "The server wants you to log in. Do so in another tab, or reload this one.",
  403: "The server refused the request. You may have to log in again.",
  413: "The request is too large for the server or its proxy. Drop fewer or smaller files.",
  429: "The server has had too many requests. Wait a moment.",
};

const plainFetch = window.fetch.bind(window);
const overdue = new Set();

export const route = (path) => settings.prefix + path;

/** Its "lost" event says that a request did not reach the server, or its answer the page. */
export const line = new EventTarget();

/** A request that got no proper answer. Its message is for the user. */
export class Failure extends Error {}

/** Post `body` as JSON, and give the reply. Throws a `Failure`, or the reason of `signal`. */
export async function post(path, body = {}, signal = undefined) {
  const options = { method: "POST", headers: { "Content-Type": "application/json" }, signal };
  return read(await checkedFetch(route(path), { ...options, body: JSON.stringify(body) }));
}

export async function get(path) {
  return read(await checkedFetch(route(path), { cache: "no-store" }));
}

/** As `fetch`, but the response is a success, whole, and JSON if it has a body. */
export async function checkedFetch(address, options = {}) {
  const waiting = new AbortController();
  const timers = [
    setTimeout(() => showOverdue(overdue.add(waiting)), SLOW),
    setTimeout(() => waiting.abort(), LONGEST),
  ];
  options.signal?.addEventListener("abort", () => waiting.abort());
  let response, body;
  try {
    response = await plainFetch(address, { ...options, signal: waiting.signal });
    body = await response.blob();
  } catch {
    options.signal?.throwIfAborted();
    if (waiting.signal.aborted) throw new Failure(`The server did not answer within ${LONGEST / 60000} minutes.`);
    throw lost("The connection to the server was lost.");
  } finally {
    timers.forEach(clearTimeout);
    if (overdue.delete(waiting)) showOverdue(overdue);
  }
  const { status, ok, headers } = response;
  if (status === 204) return new Response(null, { status });
  if (status > 501) throw lost(`The server could not be reached through its proxy (error ${status}).`);
  if (!ok) throw new Failure(REFUSALS[status] ?? `The server answered with an error (${status}).`);
  if (!body.type.startsWith("application/json")) {
    throw new Failure("Another page came in place of the server's answer. You may have to log in again.");
  }
  return new Response(body, { status, headers });
}

async function read(response) {
  const reply = await response.json().catch(() => null);
  if (reply instanceof Object) return reply;
  throw new Failure("The server's answer was cut off or garbled.");
}

function lost(message) {
  line.dispatchEvent(new Event("lost"));
  return new Failure(message);
}

function showOverdue({ size }) {
  report("overdue", size ? ["The server is slow to answer. Still waiting…"] : []);
}

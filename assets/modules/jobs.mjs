// Following a background job, with its progress and its Cancel button. See callbacks/jobs.py.

import { byId, fill } from "./elements.mjs";
import { Failure, post } from "./requests.mjs";

const LOOK = 300; // ms between looks at a job
const RETRY = 1500; // and after one that failed
const TRIES = 4; // failed looks in a row, after which the job is given up
const LASTING = ["ships"]; // jobs that a tab takes up again after a reload

const queues = new Map();
const pause = (ms) => new Promise((resolve) => setTimeout(resolve, ms));

const kept = (name) => `ladar-job-${name}`;

/** Whether this tab was following such a job when it was reloaded. `runJob` then goes on with it. */
export const isUnfinished = (name) => sessionStorage.getItem(kept(name)) !== null;

/** Run a job once those of the same name are done, and give its reply. That may say `cancelled`. */
export function runJob(name, request) {
  const run = () => runNow(name, request);
  const turn = queues.has(name) ? queues.get(name).then(run, run) : run();
  queues.set(name, turn);
  return turn;
}

async function runNow(name, request) {
  const show = (value, message) => fill({ [`${name}-progress`]: { value }, [`${name}-message`]: message });
  const over = new AbortController();
  const cancelled = new Promise((resolve) => {
    byId(`${name}-cancel`).addEventListener("click", () => resolve({ cancelled: true }), { signal: over.signal });
  });
  show(0, "Starting…");
  fill({ [`${name}-job`]: true });
  const started = isUnfinished(name) ? Promise.resolve({ job: sessionStorage.getItem(kept(name)) }) : post(`ask/${name}`, request);
  started.then(({ job }) => job && !over.signal.aborted && LASTING.includes(name) && sessionStorage.setItem(kept(name), job)).catch(() => {});
  const finished = started.then((reply) => (reply.job ? result(reply.job, show, over.signal) : reply));
  try {
    return await Promise.race([finished, cancelled]);
  } finally {
    over.abort();
    sessionStorage.removeItem(kept(name));
    fill({ [`${name}-job`]: false });
    // If this is not heard, the job ends by itself, and its result expires.
    started.then(({ job }) => job && post(`job/${job}/end`)).catch(() => {});
  }
}

async function result(job, show, signal) {
  let [failures, share] = [0, 0];
  for (;;) {
    await pause(failures ? RETRY : LOOK);
    signal.throwIfAborted();
    try {
      const state = await post(`job/${job}/state`, {}, signal);
      if (state.error || state.result) return state.result ?? state;
      [failures, share] = [0, state.share];
      show(share, state.message);
    } catch (error) {
      if (!(error instanceof Failure) || ++failures === TRIES) throw error;
      show(share, `${error.message} Trying again…`);
    }
  }
}

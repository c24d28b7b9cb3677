// Taking up the offers of data that are lacking. See components/shell/offers.py.

import { byId, element, onClick } from "./elements.mjs";
import { onMissing, send } from "./exchange.mjs";
import { isUnfinished } from "./jobs.mjs";
import { settings } from "./settings.mjs";
import { view } from "./view.mjs";

export function startOffers() {
  if (!settings.downloads) return;
  for (const id of ["get-real", "get-records"]) onClick(id, () => download({ records: true }));
  onClick("get-deck", () => download({ storm: view.storm, stay: true }));
  onClick("get-ships", () => download({}, "ships"));
  if (isUnfinished("ships")) download({}, "ships");

  for (const name of ["records", "ships"]) {
    const show = () => byId(`${name}-offer`).classList.toggle("declined", Boolean(localStorage.getItem(`ladar-${name}`)));
    onClick(`${name}-declined`, () => {
      localStorage.setItem(`ladar-${name}`, "declined");
      show();
    });
    show();
  }

  onMissing((notice, wanted) => {
    const button = element("button.button.retry", {}, "Fetch it");
    button.addEventListener("click", () => {
      notice.remove();
      download(wanted);
    });
    notice.querySelector(".retry")?.remove();
    notice.lastChild.before(button);
  });
}

const underWay = new Set();

/** Start a download, unless the same one is under way: the view may have changed since. */
export async function download(wanted, job = "download") {
  const key = JSON.stringify([job, wanted]);
  if (underWay.has(key)) return;
  underWay.add(key);
  await send(job, wanted).finally(() => underWay.delete(key));
}

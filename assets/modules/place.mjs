// The place whose odds are shown: typed, or clicked on the map. Python says what each means.

import { byId } from "./elements.mjs";
import { send } from "./exchange.mjs";
import { report } from "./notices.mjs";
import { figures } from "./panels.mjs";
import { scene } from "./scene.mjs";
import { setView, view, watch } from "./view.mjs";

export function startPlace() {
  const [field, clear] = [byId("place"), byId("place-clear")];
  let asked = 0; // counts choices, so that a slow answer never undoes a later one

  async function choose(what) {
    const own = (asked += 1);
    const { answer } = await send("place", what);
    if (own !== asked) return;
    // A name that is refused stays in the field, to be mended, and the last place stays in the view.
    if (!answer) return field.setAttribute("aria-invalid", "text" in what);
    setView(answer, { remember: true });
    show();
    field.blur();
  }

  function forget() {
    setView({ place: "" }, { remember: true });
    show();
  }

  function show() {
    asked += 1;
    field.value = view.place;
    field.removeAttribute("aria-invalid");
    clear.hidden = !view.place;
    report("place", []);
  }

  field.addEventListener("keydown", ({ key }) => {
    if (key === "Escape") show();
    if (key !== "Enter") return;
    if (field.value.trim()) choose({ text: field.value });
    else forget();
  });
  field.addEventListener("input", () => (clear.hidden = !field.value && !view.place));
  clear.addEventListener("click", forget);
  figures.get("track").onSpot = ([x, y]) => choose({ spot: [x, y, scene.frame.tools.place.centre] });
  watch(["place"], show);
}

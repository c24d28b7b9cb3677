// Drawing round some of the scatter's cases. The corners go in the address, as "x_y_x_y_…".

import { line } from "../painter/marks.mjs";
import { figures } from "../panels.mjs";
import { setView, view, watch } from "../view.mjs";

const LEAST_MOVE = 4; // pixels between corners
const MOST_CORNERS = 48; // so that the address stays short

export function startLasso() {
  const figure = figures.get("scatter");
  watch(["lasso"], () => figure.area.classList.toggle("lassoing", view.lasso !== ""));

  figure.grab = (down) => {
    if (!view.lasso) return null;
    const path = [figure.place(down)];
    const points = (pixels) => pixels.map(([left, top]) => figure.at(left, top));
    return {
      move(event) {
        const [place, last] = [figure.place(event), path.at(-1)];
        if (Math.hypot(place[0] - last[0], place[1] - last[1]) < LEAST_MOVE) return;
        path.push(place);
        const [x, y] = [0, 1].map((axis) => points([...path, path[0]]).map((point) => point[axis]));
        setView({ region: "" });
        figure.overlay([line({ x, y, dash: "dashed" })]);
      },
      end({ type }) {
        if (type === "pointerup" && path.length > 2) {
          const region = points(thinned(path)).flat().map((value) => Number(value.toPrecision(4))).join("_");
          setView({ region, lasso: "", tool: "compare" }, { remember: true });
        } else if (!view.region) figure.overlay([]);
      },
    };
  };
}

/** Drop the corners that change the shape least, by the area of the triangle that each makes. */
function thinned(path) {
  const kept = [...path];
  while (kept.length > MOST_CORNERS) {
    const areas = kept.map(([x, y], i) => {
      const [before, after] = [kept.at(i - 1), kept[(i + 1) % kept.length]];
      return Math.abs((before[0] - x) * (after[1] - y) - (after[0] - x) * (before[1] - y));
    });
    kept.splice(areas.indexOf(Math.min(...areas)), 1);
  }
  return kept;
}

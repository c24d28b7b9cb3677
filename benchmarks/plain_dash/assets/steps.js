// Arrow keys step the frame, and each panel marks the frame that Plotly has drawn.

let steps = 0;
addEventListener("keydown", ({ key }) => {
  steps += key === "ArrowRight" ? 1 : -1;
  window.dash_clientside.set_props("steps", { data: steps });
});

const watched = new Set();
const watcher = setInterval(() => {
  for (const plot of document.querySelectorAll(".js-plotly-plot")) {
    if (watched.has(plot) || !plot.layout?.meta) continue;
    const mark = () => (plot.closest("[data-panel]").dataset.time = plot.layout.meta);
    plot.on("plotly_afterplot", mark);
    watched.add(plot);
    mark();
  }
  if (watched.size && watched.size === document.querySelectorAll("[data-panel]").length) clearInterval(watcher);
}, 50);

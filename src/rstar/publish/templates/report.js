const chart = document.getElementById("chart");
Plotly.newPlot(chart, figure.data, figure.layout, {
  responsive: true,
  displaylogo: false,
  // A fixed list: some of the library's own buttons lead to its website.
  modeBarButtons: [["zoom2d", "pan2d", "resetScale2d", "toImage"]],
}).then(() => {
  fitHeight();
  chart.on("plotly_restyle", ([change]) => "visible" in change && fitHeight());
  chart.on("plotly_relayout", (change) => {
    const keys = Object.keys(change);
    if (keys.some((key) => key.startsWith("xaxis")) && !keys.some((key) => key.startsWith("yaxis.range"))) fitHeight();
  });
});

// The library fits the vertical axis to all dates, where the 1980s would flatten every other decade.
function fitHeight() {
  const [from, to] = chart.layout.xaxis.range;
  const values = chart.data
    .filter((trace) => trace.visible !== false)
    .flatMap((trace) => trace.y.filter((y, i) => y !== null && trace.x[i] >= from && trace.x[i] <= to));
  if (values.length) Plotly.relayout(chart, { "yaxis.range": [Math.min(...values) - 0.3, Math.max(...values) + 0.3] });
}

// Browsers restore ticks on reload, but the chart starts whole.
document.querySelectorAll("input").forEach((box) => (box.checked = true));

const boxes = [...document.querySelectorAll("input[data-trace]")];
const showTicked = () => Plotly.restyle(chart, { visible: boxes.map((box) => box.checked) });
const pickOut = (chosen) => Plotly.restyle(chart, { opacity: boxes.map((box) => (!chosen || box === chosen ? 1 : 0.2)) });
for (const box of boxes) {
  box.addEventListener("change", showTicked);
  box.parentElement.addEventListener("pointerenter", () => box.checked && pickOut(box));
  box.parentElement.addEventListener("pointerleave", () => pickOut(null));
}
for (const group of document.querySelectorAll("input[data-group]")) {
  group.addEventListener("change", () => {
    boxes.filter((box) => box.dataset.in === group.dataset.group).forEach((box) => (box.checked = group.checked));
    showTicked();
  });
}

// Paper cannot unfold, and is narrower than most screens.
let folded = [];
addEventListener("beforeprint", () => {
  folded = [...document.querySelectorAll("details:not([open])")];
  folded.forEach((section) => (section.open = true));
  Plotly.relayout(chart, { width: 680, height: 340 });
});
addEventListener("afterprint", () => {
  folded.forEach((section) => (section.open = false));
  Plotly.relayout(chart, { width: null, height: null, autosize: true });
});

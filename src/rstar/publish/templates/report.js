const chart = document.getElementById("chart");
Plotly.newPlot(chart, figure.data, figure.layout, {
  responsive: true,
  displaylogo: false,
  // A fixed list: some of the library's own buttons lead to its website.
  modeBarButtons: [["zoom2d", "pan2d", "resetScale2d", "toImage"]],
}).then(() => {
  fitHeight();
  chart.on("plotly_restyle", fitHeight);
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

for (const box of document.querySelectorAll("input[data-trace]")) {
  box.checked = true; // Browsers restore ticks on reload, but the chart starts whole.
  box.addEventListener("change", () => Plotly.restyle(chart, { visible: box.checked }, [+box.dataset.trace]));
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

// Draws each figure.chart from its JSON, which charts.py writes, and connects its controls.
const YEAR = 365.25 * 864e5;
const OPENING_YEARS = 20;
const CLOSE_UP_YEARS = 5; // A view this short shows the pandemic's extremes too.
const MARGIN = { l: 38, r: 10, t: 6, b: 24 };
const LINES = {
  estimate: { width: 2 },
  weak: { width: 1.5, dash: "dot" },
  rate: { width: 1.2 },
  background: { width: 0.8 },
};
// The run's status, which every saved image and table repeats. The mark is HELD, SAMPLE, DRAFT or absent.
const mark = document.body.dataset.mark;
const { value: source, dataset: { disclaimer } } = document.getElementById("source");

// plotly.js reads tags and entities in any text.
const asText = (text) => text.replaceAll("&", "&amp;").replaceAll("<", "&lt;").replaceAll(">", "&gt;");
const asDay = (time) => new Date(time).toISOString().slice(0, 10);
const asNumber = (value) => value.toFixed(2).replace(/^-(0\.00)$/, "$1").replace("-", "−");
const MONTHS = "Jan Feb Mar Apr May Jun Jul Aug Sep Oct Nov Dec".split(" ");

/** A series' rows. Each is drawn in the middle of its period, so that months and quarters line up. */
function pointsOf(series) {
  return series.dates.map((date, n) => {
    const [year, month] = date.split("-").map(Number);
    const start = Date.parse(date);
    const [time, period] = {
      Q: [Date.UTC(year, month, 15), `${year}Q${Math.ceil(month / 3)}`],
      M: [Date.UTC(year, month - 1, 15), `${MONTHS[month - 1]} ${year}`],
      D: [start, date],
    }[series.frequency];
    const [value, lower, upper] = ["value", "lower", "upper"].map((column) => series[column]?.[n] ?? null);
    return { date, start, time, period, value, lower, upper };
  });
}

function lineTraces({ name, colour, style, points }) {
  const trace = (rows) => ({
    x: rows.map((point) => asDay(point.time)),
    y: rows.map((point) => point.value),
    text: rows.map((point) => (point.value === null ? "" : `${asText(name)}<br>${asNumber(point.value)} in ${point.period}`)),
    hoverinfo: "text",
    name: asText(name),
  });
  // A dot marks the end of the line, and any value that has no neighbour to be joined to.
  const isMissing = (n) => (points[n]?.value ?? null) === null;
  const dots = points.filter((_, n) => !isMissing(n) && isMissing(n + 1) && (isMissing(n - 1) || !points[n + 1]));
  return [
    { ...trace(points), mode: "lines", line: { color: colour, ...LINES[style] } },
    { ...trace(dots), mode: "markers", marker: { color: colour, size: 5 }, showlegend: false },
  ];
}

/** One closed outline for each stretch of dates that has a band. */
function bandTrace({ colour, points }) {
  const stretches = [[]];
  for (const point of points) point.lower === null ? stretches.push([]) : stretches.at(-1).push(point);
  const edge = (rows, side) => rows.map((point) => [asDay(point.time), point[side]]);
  const outline = stretches
    .filter((rows) => rows.length)
    .flatMap((rows) => [...edge(rows, "lower"), ...edge(rows, "upper").reverse(), [null, null]]);
  const [x, y] = [0, 1].map((axis) => outline.map((corner) => corner[axis]));
  return { x, y, mode: "none", fill: "toself", fillcolor: `${colour}22`, hoverinfo: "skip", showlegend: false };
}

/** Quote a cell. A spreadsheet would run text that starts like a formula, so that gets an apostrophe. */
function csvCell(cell) {
  if (typeof cell !== "string") return cell ?? "";
  return `"${cell.replace(/^\s*[-+=@－＋＝＠]/, "'$&").replaceAll('"', '""')}"`;
}

class Chart {
  constructor(figure) {
    this.figure = figure;
    this.content = JSON.parse(figure.querySelector("script").textContent);
    this.plot = figure.querySelector(".plot");
    this.slider = figure.querySelector(".date");
    this.series = this.content.series.map((each) => ({ ...each, points: pointsOf(each) }));
    const entries = figure.querySelectorAll(".key label");
    this.lines = this.series.filter((each) => each.style !== "data_only").map((each, n) => ({ ...each, entry: entries[n] }));
    const times = this.lines.flatMap((line) => line.points.map((point) => point.time));
    this.times = [...new Set(times)].sort((a, b) => a - b);
    this.whole = [this.times[0] - YEAR / 4, this.times.at(-1) + YEAR / 4];
    this.chosen = this.times.at(-1);
  }

  get shown() {
    return this.lines.filter((line) => line.entry.control.checked);
  }

  get showsBands() {
    return Boolean(this.figure.querySelector(".bands")?.checked);
  }

  async start() {
    await this.showYears(OPENING_YEARS);
    const onClick = (selector, action) =>
      this.figure.querySelectorAll(selector).forEach((button) => button.addEventListener("click", () => action(button.dataset)));
    onClick("[data-years]", ({ years }) => this.showYears(Number(years)));
    onClick("[data-zoom]", ({ zoom }) => this.zoom(Number(zoom)));
    onClick("[data-image]", ({ image }) => this.saveImage(image));
    onClick("[data-csv]", () => this.saveData());
    onClick("[data-lines]", ({ lines }) => {
      for (const line of this.lines) line.entry.control.checked = lines === "all";
      this.draw();
    });
    onClick("[type=checkbox]", () => this.draw());
    this.slider.addEventListener("input", () => this.choose(this.stops[this.slider.value]));
    this.plot.addEventListener("pointerdown", (event) => event.pointerType !== "mouse" && this.point(event));
    this.plot.addEventListener("pointermove", (event) => (event.pointerType !== "mouse" || !event.buttons) && this.point(event));
    this.plot.addEventListener("pointerleave", (event) => event.pointerType === "mouse" && this.choose(this.stops.at(-1)));
    this.plot.on("plotly_doubleclick", () => this.showYears(Infinity));
    this.plot.on("plotly_relayout", (changed) => {
      const dragged = [0, 1].map((end) => changed[`xaxis.range[${end}]`]);
      if (dragged.every(Boolean)) this.show(...dragged.map((date) => Date.parse(date.slice(0, 10))));
    });
    new ResizeObserver(() => this.plot.clientWidth !== this.width && this.draw()).observe(this.plot);
    // The browser lays out the printed page only after this event, so the style sheet states the width.
    addEventListener("beforeprint", () => this.draw(Number(getComputedStyle(this.plot).getPropertyValue("--print-width"))));
    addEventListener("afterprint", () => this.draw());
    this.figure.classList.add("ready");
  }

  showYears(years) {
    return this.show(this.whole[1] - years * YEAR, this.whole[1]);
  }

  zoom(factor) {
    const span = Math.min((this.view[1] - this.view[0]) * factor, this.whole[1] - this.whole[0]);
    const from = Math.max(this.whole[0], Math.min(this.chosen - span / 2, this.whole[1] - span));
    return this.show(from, from + span);
  }

  /** Show these dates, or at least a year around them. */
  show(from, to) {
    const lacking = Math.max(0, YEAR - (to - from)) / 2;
    this.view = [Math.max(from - lacking, this.whole[0]), Math.min(to + lacking, this.whole[1])];
    const inView = this.times.filter((time) => time >= this.view[0] && time <= this.view[1]);
    this.stops = inView.length ? inView : [this.chosen];
    this.slider.max = this.stops.length - 1;
    if (!this.stops.includes(this.chosen)) this.chosen = this.stops.at(-1);
    this.read();
    return this.draw();
  }

  point(event) {
    const share = (event.clientX - this.plot.getBoundingClientRect().left - MARGIN.l) / (this.width - MARGIN.l - MARGIN.r);
    const time = this.view[0] + share * (this.view[1] - this.view[0]);
    this.choose(this.stops.reduce((best, each) => (Math.abs(each - time) < Math.abs(best - time) ? each : best)));
  }

  choose(time) {
    if (time === this.chosen) return;
    this.chosen = time;
    this.read();
    Plotly.relayout(this.plot, { "shapes[0]": this.cursor() });
  }

  /** Write each line's last value up to the chosen date into the key, and tell screen readers. */
  read() {
    const spoken = this.lines.map(({ name, points, entry }) => {
      const point = points.findLast((each) => each.start <= this.chosen && each.value !== null);
      const reading = point ? `${asNumber(point.value)} in ${point.period}` : "no value";
      entry.querySelector(".reading").textContent = reading;
      return `${name}: ${reading}`;
    });
    this.slider.value = this.stops.indexOf(this.chosen);
    this.slider.setAttribute("aria-valuetext", spoken.join("; "));
  }

  cursor() {
    const x = asDay(this.chosen);
    const visible = this.chosen !== this.stops.at(-1);
    return { type: "line", x0: x, x1: x, yref: "paper", y0: 0, y1: 1, line: { color: "#555", width: 1 }, visible };
  }

  /** Fit the vertical axis to the values in view, and say whether that leaves some off the scale. */
  scale() {
    const values = this.shown
      .flatMap((line) => line.points.filter((point) => point.time >= this.view[0] && point.time <= this.view[1]))
      .flatMap((point) => (this.showsBands ? [point.value, point.lower, point.upper] : [point.value]))
      .filter((value) => value !== null);
    const isCloseUp = this.view[1] - this.view[0] <= CLOSE_UP_YEARS * YEAR + 1;
    const [floor, ceiling] = this.content.limits;
    const kept = values.filter((value) => isCloseUp || (value >= floor && value <= ceiling)).sort((a, b) => a - b);
    const [low, high] = [kept[0] ?? 0, kept.at(-1) ?? 1];
    const margin = 0.06 * (high - low || 1);
    return { range: [low - margin, high + margin], isCut: kept.length < values.length };
  }

  traces() {
    return [...(this.showsBands ? this.shown.map(bandTrace) : []), ...this.shown.flatMap(lineTraces)];
  }

  layout() {
    const shade = { type: "rect", yref: "paper", y0: 0, y1: 1, layer: "below", fillcolor: "#f0f0f0", line: { width: 0 } };
    const middle = { xref: "paper", yref: "paper", x: 0.5, y: 0.5, showarrow: false };
    const font = { size: 56, color: mark === "HELD" ? "#a63c00" : "#555" };
    return {
      margin: MARGIN,
      font: { family: "system-ui, sans-serif", size: 12, color: "#1c2430" },
      showlegend: false,
      hovermode: "closest",
      // A finger scrolls the page and reads values. It zooms with the buttons.
      dragmode: matchMedia("(pointer: coarse)").matches ? false : "zoom",
      xaxis: { type: "date", range: this.view.map(asDay), showgrid: false, showline: true, linecolor: "#555", tickangle: 0 },
      yaxis: { range: this.scale().range, fixedrange: true, ticklabelstandoff: 4, gridcolor: "#e3e3e3", zerolinecolor: "#aaa" },
      shapes: this.content.recessions.map(([x0, x1]) => ({ ...shade, x0, x1 })),
      annotations: mark ? [{ ...middle, text: mark, font, opacity: 0.16 }] : [],
    };
  }

  draw(width = this.plot.clientWidth) {
    this.width = this.plot.clientWidth;
    this.figure.querySelector(".off-scale").hidden = !this.scale().isCut;
    const layout = { ...this.layout(), width, height: this.plot.clientHeight };
    layout.shapes.unshift(this.cursor());
    return Plotly.react(this.plot, this.traces(), layout, { displayModeBar: false, doubleClick: false, showTips: false });
  }

  get filename() {
    const words = this.content.title.replaceAll("r*", "rstar").match(/[\p{L}\p{N}]+/gu);
    return [mark, ...words].filter(Boolean).join("-").slice(0, 100);
  }

  /** The present view, with the title, key, notes and source that it needs away from the page. */
  saveImage(format) {
    const wrapped = (text) => text.replace(/\s+/g, " ").match(/\S.{0,150}(?=\s|$)|\S+/g).map(asText);
    const notes = [...wrapped(this.figure.querySelector("figcaption").innerText), ...wrapped(`Source: rstar, ${disclaimer}. Data: ${source}`)];
    const layout = this.layout();
    layout.title = { text: asText(this.content.title), x: 0.02 };
    layout.showlegend = true;
    layout.margin = { l: 50, r: 20, t: 56, b: 48 + 15 * notes.length };
    const below = { xref: "paper", yref: "paper", x: 0, y: 0, xanchor: "left", yanchor: "top", yshift: -32, align: "left" };
    layout.annotations.push({ ...below, text: notes.join("<br>"), font: { size: 11, color: "#555" }, showarrow: false });
    const size = { width: 1100, height: Math.max(600, 200 + 20 * this.shown.length), scale: 2 };
    return Plotly.downloadImage({ data: this.traces(), layout }, { format, filename: this.filename, ...size });
  }

  /** Every series over its whole history, whatever is in view. */
  saveData() {
    const rows = this.series.flatMap(({ name, points }) =>
      points
        .filter((point) => point.value !== null)
        .map((point) => [name, point.period, point.date, point.value, point.lower, point.upper, source]),
    );
    const table = [["series", "period", "date", "value", "lower", "upper", "vintage"], ...rows];
    // Excel needs the byte order mark to read UTF-8.
    const file = new Blob(["\ufeff", ...table.map((row) => `${row.map(csvCell).join(",")}\r\n`)], { type: "text/csv" });
    Object.assign(document.createElement("a"), { href: URL.createObjectURL(file), download: `${this.filename}.csv` }).click();
  }
}

async function loadLibrary() {
  const bytes = Uint8Array.from(atob(document.getElementById("plotly-gzip").textContent), (letter) => letter.charCodeAt(0));
  const code = await new Response(new Blob([bytes]).stream().pipeThrough(new DecompressionStream("gzip"))).text();
  document.head.append(Object.assign(document.createElement("script"), { textContent: code }));
}

loadLibrary().then(async () => {
  for (const figure of document.querySelectorAll("figure.chart")) {
    await new Chart(figure).start();
    // Let the browser paint and respond between charts.
    await new Promise((resume) => setTimeout(resume));
  }
});

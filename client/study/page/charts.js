// Line charts and box plots, as SVG.

/** @typedef {{label: string, colour: string, values: number[]}} Series */

/** An axis with round ticks that covers the values.
 * @param {number[]} values @param {number} from Pixels. @param {number} to Pixels. */
function axisFor(values, from, to) {
  let low = values.reduce((a, b) => Math.min(a, b));
  let high = values.reduce((a, b) => Math.max(a, b));
  if (high - low <= 1e-8 * high) {
    const margin = high / 100 || 1;
    [low, high] = [Math.max(0, low - margin), high + margin];
  }
  const rough = (high - low) / 4;
  const power = 10 ** Math.floor(Math.log10(rough));
  const step = power * ([1, 2, 5].find((multiple) => multiple * power >= rough) ?? 10);
  const [first, last] = [Math.floor(low / step), Math.ceil(high / step)];
  const digits = Math.max(0, -Math.floor(Math.log10(step)));
  /** @param {number} value */
  const place = (value) => from + ((to - from) * (value / step - first)) / (last - first);
  const ticks = Array.from({ length: last - first + 1 }, (_, i) => (first + i) * step);
  return { place, ticks: ticks.map((tick) => ({ at: place(tick), text: fixed(tick, digits) })) };
}

/** @param {number} x @param {number} y @param {string} anchor @param {string} text */
const label = (x, y, anchor, text) => svg("text", { x, y, "text-anchor": anchor }, text);

/** @param {string} title @param {number} width @param {number} height @param {Element[]} marks */
const figure = (title, width, height, marks) =>
  html("figure", {}, html("figcaption", {}, title),
    svg("svg", { viewBox: `0 0 ${width} ${height}`, style: `max-width: ${1.4 * width}px`,
      role: "img", "aria-label": title }, ...marks));

/** Figures in as many columns as fit. @param {number} width @param {Element[]} figures */
const chartGrid = (width, figures) =>
  html("div", { class: "charts", style: `--width: min(100%, ${width}px)` }, ...figures);

/** @typedef {object} LineChart
 * @property {string} title
 * @property {number} width
 * @property {number} height
 * @property {string[][]} steps The lines of text under each point, which are evenly spaced.
 * @property {Series[]} series
 * @property {number[]} [range] The values that the axis must cover, if not those of the series. */

/** @param {LineChart} chart */
function lineChart({ title, width, height, steps, series, range }) {
  const [left, bottom] = [46, height - 8 - 14 * steps[0].length];
  const y = axisFor(range ?? series.flatMap(({ values }) => values), bottom, 12);
  /** @param {number} step */
  const x = (step) => left + ((width - left) * (step + 0.5)) / steps.length;
  const marks = y.ticks.flatMap(({ at, text }) => [
    svg("path", { class: "grid", d: `M${left},${at}H${width}` }),
    label(left - 6, at + 4, "end", text),
  ]);
  steps.forEach((lines, step) =>
    lines.forEach((text, i) => marks.push(label(x(step), bottom + 16 + 14 * i, "middle", text))));
  // Series often coincide, so the later ones have larger dots and lie underneath.
  for (const [index, { label: name, colour, values }] of [...series.entries()].reverse()) {
    const points = values.map((value, step) => `${x(step)},${y.place(value)}`).join(" ");
    marks.push(svg("polyline", { points, style: `fill: none; stroke: ${colour}; stroke-width: 1.6` }));
    values.forEach((value, step) => marks.push(
      svg("circle", { cx: x(step), cy: y.place(value), r: 2.4 + 0.25 * index, style: `fill: ${colour}` },
        svg("title", {}, `${name}: ${fixed(value, 3)}`))));
  }
  return figure(title, width, height, marks);
}

/** The least value, the quartiles and the greatest. @param {number[]} values */
function fiveNumbers(values) {
  const sorted = [...values].sort((a, b) => a - b);
  return [0, 0.25, 0.5, 0.75, 1].map((share) => {
    const place = share * (sorted.length - 1);
    const below = sorted[Math.floor(place)];
    return below + (place % 1) * (sorted[Math.ceil(place)] - below);
  });
}

/** @param {string} title @param {Series[]} series */
function boxPlot(title, series) {
  const [width, left, pitch] = [290, 104, 19];
  const bottom = 6 + pitch * series.length;
  const x = axisFor(series.flatMap(({ values }) => values), left + 6, width - 14);
  const marks = x.ticks.flatMap(({ at, text }, i) => [
    svg("path", { class: "grid", d: `M${at},4V${bottom}` }),
    label(at, bottom + 13, "middle", x.ticks.length > 4 && i % 2 === 1 ? "" : text),
  ]);
  series.forEach(({ label: name, colour, values }, index) => {
    const y = 14 + pitch * index;
    const summary = fiveNumbers(values);
    const [least, lower, median, upper, most] = summary.map(x.place);
    marks.push(
      label(left - 2, y + 4, "end", name),
      svg("g", { style: `stroke: ${colour}; fill: ${colour}` },
        svg("title", {}, `${name}: ${summary.map((value) => fixed(value, 2)).join(", ")}`),
        svg("path", { d: `M${least},${y - 3}v6m0,-3H${lower}M${upper},${y}H${most}m0,-3v6`, fill: "none" }),
        svg("rect", { x: lower, y: y - 6, width: upper - lower, height: 12, "fill-opacity": 0.3 }),
        svg("path", { d: `M${median},${y - 7}v14`, "stroke-width": 3 })));
  });
  return figure(title, width, bottom + 18, marks);
}

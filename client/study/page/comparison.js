// The sections on the seven algorithms.

/** @param {Row} row */
const algorithmOf = (row) => ALGORITHMS[row.algorithm].label;

/** @param {string} algorithm */
function swatched(algorithm) {
  const { label: name, colour } = ALGORITHMS[algorithm];
  return html("span", {}, html("span", { class: "swatch", style: `background: ${colour}` }), name);
}

/** @param {Row[]} rows @param {string} column @returns {Series[]} */
const seriesByAlgorithm = (rows, column) =>
  groupBy(rows, (row) => row.algorithm).map(([algorithm, own]) =>
    ({ ...ALGORITHMS[algorithm], values: numbers(own, column) }));

/** The default lies so far from the others that it flattens them, so a reader can leave it out.
 * @param {string} id @param {Row[]} rows @param {boolean} checked
 * @param {(rows: Row[], withDefault: boolean) => Element} draw */
function showWithSwitch(id, rows, checked, draw) {
  const box = Object.assign(document.createElement("input"), { type: "checkbox", checked });
  const holder = html("div");
  const redraw = () => holder.replaceChildren(
    draw(rows.filter((row) => box.checked || row.algorithm !== DEFAULT), box.checked));
  box.addEventListener("change", redraw);
  redraw();
  show(id, html("div", { class: "legend" }, ...Object.keys(ALGORITHMS).map(swatched),
    html("label", {}, box, " Show the default")), holder);
}

/** @param {Row[]} summary @param {Row[]} scores */
function showCards(summary, scores) {
  const rivals = summary.filter(({ algorithm }) => ![DEFAULT, PUBLISHED].includes(algorithm));
  /** @param {string} algorithm @param {string} column */
  const valuesOf = (algorithm, column) =>
    numbers(scores.filter((row) => row.algorithm === algorithm), column);
  const published = valuesOf(PUBLISHED, "mean");
  const count = published.length;
  const ratio = sum(valuesOf(DEFAULT, "mean").map((mean, i) => published[i] / mean)) / count;
  /** @param {string} algorithm */
  const milliseconds = (algorithm) => fixed((1000 * sum(valuesOf(algorithm, "seconds"))) / count, 0);
  const cards = [
    [`${fixed(ratio, 2)} times`,
      "as long as the default's: the published EDA-DE's makespan, on average"],
    [`${sum(numbers(rivals, "lost"))} of ${count * rivals.length}`,
      "t-tests find the published EDA-DE better than one of its five rivals"],
    [`${milliseconds(DEFAULT)} ms`,
      `for a run of the default, against ${milliseconds(PUBLISHED)} ms for the published EDA-DE`],
  ];
  show("compare-cards", ...cards.map(([value, text]) => html("div", {}, html("strong", {}, value), text)));
}

/** @param {Row[]} summary */
function showSummary(summary) {
  const titles = ["Algorithm", "Best", "Mean", "RPD %", "RPD among the six %", "Gap %", "Time (ms)",
    "Won", "Lost"];
  show("compare-summary", table([titles], summary.map((row) => [
    swatched(row.algorithm), fixed(row.best, 2),
    html("td", { class: hasLowestMean(row, summary) ? "best" : "" }, fixed(row.mean, 2)),
    fixed(row.rpd_percent, 2), row.algorithm === DEFAULT ? "" : fixed(row.paper_rpd_percent, 3),
    fixed(row.gap_percent, 1), fixed(1000 * Number(row.seconds), 0),
    ...(row.algorithm === PUBLISHED ? ["", ""] : [row.won, row.lost]),
  ])));
}

/** @param {Row[]} scores @param {boolean} withDefault */
function rpdChart(scores, withDefault) {
  const problems = groupBy(scores, problemOf).map(([, rows]) => rows[0]);
  return lineChart({
    title: `Per cent above the best ${withDefault ? "run of all" : "of the paper's six"}, ` +
      "by jobs and machines",
    width: 1100,
    height: 260,
    steps: problems.map((row) => [row.jobs, `${row.stage1_machines}×${row.stage2_machines}`]),
    series: seriesByAlgorithm(scores, withDefault ? "rpd_percent" : "paper_rpd_percent"),
  });
}

/** One problem of each size: that of Fig. 8, or else the last. @param {Row[]} runs */
function boxPlots(runs) {
  const inFigure8 = ["30 jobs, 2×2", "50 jobs, 2×3", "60 jobs, 2×3", "90 jobs, 2×2"];
  return chartGrid(250, groupBy(runs, (row) => row.jobs).map(([, ofSize]) => {
    const problems = groupBy(ofSize, problemOf);
    const [problem, rows] =
      problems.find(([name]) => inFigure8.includes(name)) ?? problems[problems.length - 1];
    return boxPlot(problem, seriesByAlgorithm(rows, "makespan"));
  }));
}

/** @param {Row[]} scores */
function showProblemTables(scores) {
  show("table10", rivalTable(scores, algorithmOf, [
    { title: "Best", text: (row) => fixed(row.best, 1) },
    { title: "Mean", text: (row) => fixed(row.mean, 1), marked: hasLowestMean },
    { title: "RPD %", text: (row) => fixed(row.rpd_percent, 1) },
  ]));
  show("table11", rivalTable(scores, algorithmOf, [
    { title: "Gap %", text: (row) => fixed(row.gap_percent, 1) },
    { title: "Time (ms)", text: (row) => fixed(1000 * Number(row.seconds), 0) },
  ]));
  show("table12", rivalTable(scores.filter((row) => row.algorithm !== PUBLISHED), algorithmOf, [
    { title: "p", text: ({ p }) => (Number(p) < 0.001 ? "< 0.001" : fixed(p, 3)) },
    { title: "h", text: (row) => fixed(row.h, 0), marked: (row) => row.h !== "0" },
  ]));
}

function showComparison() {
  const [summary, scores] = [readTable("compare_summary"), readTable("compare")];
  if (scores.length === 0) return;
  show("compare");
  showCards(summary, scores);
  showSummary(summary);
  showWithSwitch("rpd", scores, true, rpdChart);
  showWithSwitch("boxes", readTable("compare_runs"), false, boxPlots);
  showProblemTables(scores);
}

function showConvergence() {
  const points = readTable("convergence");
  if (points.length === 0) return;
  show("convergence");
  show("convergence-note", `The best makespan by generation, as the mean of ${points[0].runs} runs. ` +
    "Generation 0 is the random population, and the steps widen. A flat line means that the " +
    "random population already held the best cuts. The default has other generations: each of " +
    "its points is a run on that share of its budget.");
  showWithSwitch("curves", points, false, (shown) =>
    chartGrid(320, groupBy(shown, problemOf).map(([title, rows]) => lineChart({
      title,
      width: 355,
      height: 210,
      steps: groupBy(rows, (row) => row.generation).map(([generation]) => [generation]),
      series: seriesByAlgorithm(rows, "mean"),
    }))));
}

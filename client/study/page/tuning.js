// The sections on the published EDA-DE's job order and parameters.

/** @type {Record<string, string>} */
const TITLES = {
  johnson: "Johnson",
  lnpt: "LNPT",
  snpt: "SNPT",
  size: "By problem size",
  jobs: "By number of jobs",
  machines: "By number of machines",
  population_size: "Population",
  elite_share: "Elite share",
  learning_rate: "Learning rate",
  mutation_factor: "Mutation factor F",
  crossover_rate: "Crossover rate CR",
};

function showRules() {
  const [summary, scores] = [readTable("rules_summary"), readTable("rules")];
  if (scores.length === 0) return;
  show("rules");
  const count = scores.length / summary.length;
  show("rule-tables", html("div", { class: "cards" }, ...summary.map((row) =>
    html("div", {}, html("strong", {}, TITLES[row.rule]),
      `best on ${row.won} of ${count} problems, with a mean RPD of ${fixed(row.rpd_percent, 1)}%`))));
  for (const [varied, rows] of groupBy(scores, (row) => row.varied)) {
    show("rule-tables", html("h3", {}, TITLES[varied]), rivalTable(rows, (row) => TITLES[row.rule], [
      { title: "Best", text: (row) => fixed(row.best, 3) },
      { title: "Mean", text: (row) => fixed(row.mean, 3), marked: hasLowestMean },
      { title: "RPD %", text: (row) => fixed(row.rpd_percent, 1) },
    ]));
  }
}

/** @param {Row} effect */
const levelMeans = (effect) => [1, 2, 3, 4].map((level) => Number(effect[`level${level}`]));

/** @param {Row[]} effects @param {Row[]} design */
function factorTrends(effects, design) {
  return chartGrid(190, effects.map((effect) => lineChart({
    title: TITLES[effect.factor],
    width: 205,
    height: 150,
    steps: [...new Set(numbers(design, effect.factor))].sort((a, b) => a - b).map((x) => [`${x}`]),
    series: [{ ...ALGORITHMS[PUBLISHED], values: levelMeans(effect) }],
    range: effects.flatMap(levelMeans),
  })));
}

/** @param {Row[]} effects @param {Row[]} design */
function designTables(effects, design) {
  const factors = effects.map(({ factor }) => factor);
  const responses = table(
    [["Factor", "Level 1", "Level 2", "Level 3", "Level 4", "Delta", "Rank"]],
    effects.map((effect) => [TITLES[effect.factor],
      ...[...levelMeans(effect), effect.delta].map((value) => fixed(value, 3)),
      Number(effect.delta) > 0 ? effect.rank : "no effect"]));
  const experiments = table(
    [["Experiment", ...factors.map((factor) => TITLES[factor]), "Mean makespan"]],
    design.map((row) => [row.experiment, ...factors.map((factor) => row[factor]), fixed(row.mean, 3)]));
  return [responses, html("details", {}, html("summary", {}, "The 16 experiments"), experiments)];
}

function showTaguchi() {
  const designs = readTable("taguchi");
  for (const [generations, effects] of groupBy(readTable("taguchi_response"), (row) => row.generations)) {
    const design = designs.filter((row) => row.generations === generations);
    show("taguchi");
    show("designs", html("h3", {}, `After ${generations} generation${generations === "1" ? "" : "s"}`),
      factorTrends(effects, design), ...designTables(effects, design));
  }
}

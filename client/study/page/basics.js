// Reading the embedded tables, and making elements.

/** @typedef {Record<string, string>} Row A line of a CSV file, by column. */
/** @typedef {Node | string} Content */

const DEFAULT = "eda-de";
const PUBLISHED = "paper-eda-de";

/** Colours that readers with a colour vision deficiency can tell apart.
 * @type {Record<string, {label: string, colour: string}>} */
const ALGORITHMS = {
  [PUBLISHED]: { label: "Published EDA-DE", colour: "#d55e00" },
  "paper-eda": { label: "EDA", colour: "#e69f00" },
  "paper-de": { label: "DE", colour: "#0072b2" },
  "paper-cuckoo": { label: "Cuckoo", colour: "#56b4e9" },
  "paper-pso": { label: "PSO", colour: "#cc79a7" },
  "paper-vns": { label: "VNS", colour: "#009e73" },
  [DEFAULT]: { label: "fabsched default", colour: "var(--ink)" },
};

/** The rows of a table; none if the study did not make it.
 * @param {string} name @returns {Row[]} */
function readTable(name) {
  const text = document.querySelector(`script[data-table="${name}"]`)?.textContent ?? "";
  const [columns, ...lines] = text.trim().split("\n").map((line) => line.split(","));
  return lines.map((cells) => Object.fromEntries(columns.map((column, i) => [column, cells[i]])));
}

/** In order of first appearance.
 * @param {Row[]} rows @param {(row: Row) => string} keyOf @returns {[string, Row[]][]} */
function groupBy(rows, keyOf) {
  /** @type {Map<string, Row[]>} */
  const groups = new Map();
  for (const row of rows) {
    if (!groups.get(keyOf(row))?.push(row)) groups.set(keyOf(row), [row]);
  }
  return [...groups];
}

/** @param {Row} row */
const problemOf = (row) => `${row.jobs} jobs, ${row.stage1_machines}×${row.stage2_machines}`;

/** @param {Row[]} rows @param {string} column */
const numbers = (rows, column) => rows.map((row) => Number(row[column]));

/** @param {number[]} values */
const sum = (values) => values.reduce((total, value) => total + value, 0);

/** @param {string | number} value @param {number} digits */
const fixed = (value, digits) => Number(value).toFixed(digits).replace("-", "−");

/** @template {Element} T @param {T} element @param {Record<string, string | number>} attributes
 * @param {Content[]} children */
function fill(element, attributes, children) {
  for (const [name, value] of Object.entries(attributes)) element.setAttribute(name, `${value}`);
  element.append(...children);
  return element;
}

/** @param {string} tag @param {Record<string, string | number>} attributes
 * @param {Content[]} children */
const html = (tag, attributes = {}, ...children) =>
  fill(document.createElement(tag), attributes, children);

/** @param {string} tag @param {Record<string, string | number>} attributes
 * @param {Content[]} children */
const svg = (tag, attributes = {}, ...children) =>
  fill(document.createElementNS("http://www.w3.org/2000/svg", tag), attributes, children);

/** Fills the element with this id, and unhides it. @param {string} id @param {Content[]} children */
function show(id, ...children) {
  const element = /** @type {HTMLElement} */ (document.getElementById(id));
  element.append(...children);
  element.hidden = false;
}

/** @param {Content[][]} head @param {Content[][]} body Rows of cells, or of what goes in them. */
function table(head, body) {
  /** @param {string} tag @returns {(cells: Content[]) => HTMLElement} */
  const rowOf = (tag) => (cells) =>
    html("tr", {}, ...cells.map((cell) =>
      cell instanceof HTMLTableCellElement ? cell : html(tag, {}, cell)));
  return html("div", { class: "scroll" }, html("table", {},
    html("thead", {}, ...head.map(rowOf("th"))), html("tbody", {}, ...body.map(rowOf("td")))));
}

/** @typedef {{title: string, text: (row: Row) => string, marked?: (row: Row, rivals: Row[]) => boolean}} Measure */

/** @type {(row: Row, rivals: Row[]) => boolean} */
const hasLowestMean = (row, rivals) => Number(row.mean) <= Math.min(...numbers(rivals, "mean"));

/** A line for each problem, and a group of columns for each rival on it.
 * @param {Row[]} rows @param {(row: Row) => string} rivalOf @param {Measure[]} measures */
function rivalTable(rows, rivalOf, measures) {
  const problems = groupBy(rows, problemOf);
  const rivals = problems[0][1].map(rivalOf);
  /** @param {number} index */
  const edge = (index) => (index === 0 ? "group-start" : "");
  const names = rivals.map((name) => html("th", { colspan: measures.length, class: edge(0) }, name));
  const titles = rivals.flatMap(() =>
    measures.map(({ title }, i) => html("th", { class: edge(i) }, title)));
  const body = problems.map(([problem, line]) => [
    problem,
    ...line.flatMap((row) => measures.map(({ text, marked }, i) =>
      html("td", { class: `${edge(i)} ${marked?.(row, line) ? "best" : ""}` }, text(row)))),
  ]);
  return table([["", ...names], ["Problem", ...titles]], body);
}

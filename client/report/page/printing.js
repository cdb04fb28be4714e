// The page on paper: the whole report, or a sheet for each of some machines.

/** In pixels. A chart of this size fits on A4 and on US Letter, below the heading and the key. */
const PRINTED_CHART = {
  width: 980,
  height: 560
};

/** What a sheet holds in full-size type. A line of lots has so many characters. */
const SHEET = {
  lines: 28,
  lineLength: 40
};

/** As many machines on each page as fit. @param {Model} model @return {GanttView[]} */
function paginate(model) {
  const laneHeight = laneHeightFor(model.machines.length, 0.75 * PRINTED_CHART.height);
  const pages = [];
  for (let rest = model.machines; rest.length > 0;) {
    const view = new GanttView(model);
    view.fitWidth(PRINTED_CHART.width);
    view.layOut(rest.slice(0, PRINTED_CHART.height / laneHeight), laneHeight, true);
    const fitting =
        view.machines.filter((machine) => view.barTop(machine) + laneHeight < PRINTED_CHART.height);
    view.layOut(fitting, laneHeight, true);
    pages.push(view);
    rest = rest.slice(fitting.length);
  }
  return pages;
}

/** With an axis of its own, so that no page break can part the two. @param {GanttView} view */
function drawPrintedChart(view) {
  const ticks = ticksOf(view);
  const lanes =
      svg('g', {class: 'lanes', transform: `translate(0 ${AXIS_HEIGHT})`}, ...drawGrid(view, ticks),
          ...drawNames(view), ...drawPlot(view));
  const picture = svg('svg', {}, ...drawAxis(view, ticks), lanes);
  resize(picture, view.width, AXIS_HEIGHT + view.height);
  return picture;
}

/** @param {Model} model @param {Machine} machine */
function printedSheet(model, machine) {
  const {title, body} = machineSheet(model, machine);
  const sheet = html(
      'article', '', html('h1', '', ...title),
      html('p', 'note', `Written ${model.written}. ${model.clock.describe()}`), ...body);
  const lines =
      sum([...sheet.querySelectorAll('td.lots')],
          ({textContent}) => Math.ceil(textContent.length / SHEET.lineLength));
  if (lines <= SHEET.lines) return sheet;
  sheet.classList.add('dense');
  // A table's head comes again on every page, if even small type needs more than one.
  const name = html('th', 'text machine', machine.name);
  name.setAttribute('colspan', `${sheet.querySelectorAll('th').length}`);
  sheet.querySelector('thead')?.prepend(html('tr', '', name));
  return sheet;
}

/**
 * The browser's own command prints the open sheet, or else the report. @param {Explorer} explorer
 */
function listenToPrinting(explorer) {
  const {model} = explorer;
  /** @type {Machine[]|undefined} None for the report. */
  let asked;
  const openSheet = () => explorer.subject?.kind === 'machine' ? [explorer.subject] : [];
  /** @param {string} selector @param {() => Machine[]} machines */
  const offer = (selector, machines) => find(selector).addEventListener('click', () => {
    asked = machines();
    print();
  });
  offer('#print-report', () => []);
  offer('#print-sheet', openSheet);
  offer('#print-sheets', () => model.machines.filter(({operations}) => operations.length > 0));

  addEventListener('beforeprint', () => {
    const machines = asked ?? openSheet();
    document.body.classList.toggle('prints-sheets', machines.length > 0);
    find('#sheets').replaceChildren(...machines.map((machine) => printedSheet(model, machine)));
    if (machines.length > 0) return;
    find('#printed-chart').replaceChildren(...paginate(model).map(drawPrintedChart));
    for (const rest of document.querySelectorAll(':is(#moves, #repairs, #card) .rest'))
      rest.dispatchEvent(new Event('click'));
  });
  addEventListener('afterprint', () => {
    asked = undefined;
    for (const selector of ['#sheets', '#printed-chart']) find(selector).replaceChildren();
  });
}

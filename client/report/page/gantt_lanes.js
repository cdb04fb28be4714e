// The parts of a Gantt chart, for the screen and for paper: the axis, the names and the plot.

/** @param {GanttView} view */
function ticksOf({model, from, span, left, right}) {
  return model.clock.ticks(from, from + span, right - left);
}

/** @param {GanttView} view @param {Tick[]} ticks */
function drawAxis(view, ticks) {
  const labels = ticks.map(({value, label, major}) => {
    const x = Math.min(view.x(value), view.width - textWidth(label) * (major ? 0.58 : 0.5));
    return svg('text', {class: major ? 'centred major' : 'centred', x, y: AXIS_HEIGHT - 7}, label);
  });
  if (!view.zoomed) return labels;
  const length = view.right - view.left;
  const left = view.left + (view.from - view.model.start) / view.fullSpan * length;
  const window = box(left, 1, Math.max(3, view.span / view.fullSpan * length), 3);
  return [
    ...labels, svg('path', {class: 'track', d: box(view.left, 1, length, 3)}),
    svg('path', {class: 'window', d: window})
  ];
}

/** @param {GanttView} view @param {Tick[]} ticks */
function drawGrid(view, ticks) {
  const grid = new Shapes();
  for (const {value, major} of ticks) grid.add(major ? 'grid major' : 'grid', view.lineAt(value));
  return grid.draw();
}

/** @param {Stage} stage */
function describeStage({machines}) {
  const capacities = machines.map((machine) => machine.capacity);
  const range = [...new Set([Math.min(...capacities), Math.max(...capacities)])];
  return `${counted(machines.length, 'machine')}, capacity ${
      range.map((each) => formatNumber(each)).join(' to ')}`;
}

/**
 * The key to a stage's colours, as far as it fits.
 * @param {Stage} stage @param {number} left @param {number} right @param {number} y
 */
function drawFamilies({tones, machines}, left, right, y) {
  if (tones.size === 1 && tones.has('')) return [];
  const keys = [...tones].map(
      ([family, tone]) => ({tone, name: shorten(printable(family), 110) || 'No family'}));
  if (machines.some(({operations}) => operations.some(({tone}) => tone === FAMILY_TONES))) {
    keys.push({tone: FAMILY_TONES, name: 'Others'});
  }
  const widthOf = (/** @type {{name: string}} */ {name}) => 32 + textWidth(name);
  while (keys.length > 0 && sum(keys, widthOf) > right - left) keys.pop();
  let x = right - sum(keys, widthOf);
  return keys.flatMap((key) => {
    const start = x + 14;
    x += widthOf(key);
    return [
      svg('path', {class: `swatch tone-${key.tone}`, d: box(start, y - 5, 13, 10)}),
      svg('text', {class: 'family', x: start + 18, y}, key.name)
    ];
  });
}

/** @param {Stage} stage @param {number} top @param {number} width */
function drawBand(stage, top, width) {
  const y = top + BAND_HEIGHT / 2;
  const name = shorten(stage.name, 0.75 * width);
  const facts = `   ${describeStage(stage)}`;
  const taken = 1.2 * textWidth(name) + textWidth(facts);
  return svg(
      'g', {}, svg('path', {class: 'band', d: box(0, top, width, BAND_HEIGHT)}),
      svg('text', {x: 8, y}, svg('tspan', {class: 'stage'}, name), taken < width - 8 ? facts : ''),
      ...drawFamilies(stage, 40 + taken, width - 8, y));
}

/** What neither a pan nor a zoom changes. @param {GanttView} view */
function drawNames(view) {
  return [
    ...[...view.bands].map(([stage, top]) => drawBand(stage, top, view.width)),
    ...view.machines.map(
        (machine) =>
            svg('text', {class: 'machine', x: 8, y: view.barTop(machine) + view.barHeight / 2},
                shorten(machine.name, view.left - 20))),
  ];
}

/** @param {GanttView} view @param {string} name @param {number} time */
function drawMarker(view, name, time) {
  return view.inView({start: time, end: time}) ?
      [svg('path', {class: name, d: view.lineAt(time)})] :
      [];
}

/** @param {GanttView} view */
function drawPlot(view) {
  const {model} = view;
  const machines = view.machines.filter((machine) => view.inSlice(machine));
  const operations = machines.flatMap((machine) => machine.operations);
  const absences = new Shapes();
  for (const absence of machines.flatMap((machine) => machine.absences)) {
    if (view.inView(absence) && absence.end > view.from)
      absences.add(absence.kind, view.boxOf(absence));
  }
  const ends = aimsAtMakespan(model);
  return [
    ...absences.draw(),
    ...(ends ? drawMarker(view, 'bound', model.result.lowerBound) : []),
    ...drawPreparations(view, operations),
    drawBars(view, operations),
    ...(ends ? drawMarker(view, 'makespan', model.makespan) : []),
  ];
}

/** @param {Model} model @param {Trouble} trouble */
function showLegend(model, {misses, lateLots, moves}) {
  const {operations, machines, start, makespan} = model;
  const absences = machines.flatMap((machine) => machine.absences)
                       .filter((each) => each.end > start && each.start <= makespan);
  /** @type {[string, string, boolean][]} */
  const keys = [
    ['overrun', 'Limit missed', misses.length > 0],
    ['late', 'Ends late', lateLots.length > 0],
    ['moved', 'Moved', moves.length > 0],
    ['pinned', 'Pinned', operations.some(({pinned}) => pinned)],
    ['short', 'Short batch', operations.some(({shortOf}) => shortOf > 0)],
    ['setup', 'Set-up', operations.some(({setup}) => setup)],
    ['cleaning', 'Cleaning', operations.some(({cleaning}) => cleaning)],
    ['wear', 'Added by wear', operations.some(({wear}) => wear > 0)],
    ['down', 'Down', absences.some(({kind}) => kind === 'down')],
    ['notFree', 'Not yet free', absences.some(({kind}) => kind === 'notFree')],
    ['started', 'Started earlier', model.lots.some((lot) => lot.started)],
    ['bound', 'Lower bound', aimsAtMakespan(model)],
    ['makespan', 'Makespan', aimsAtMakespan(model)],
  ];
  for (const [key, name, used] of keys) {
    if (used) find('#legend').append(html('li', '', html('i', `key ${key}`), name));
  }
  find('#clock').textContent = model.clock.describe();
}

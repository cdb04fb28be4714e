// Draws the Gantt chart: its axis and lanes, and what stands out from them.

/** @param {Model} model @param {Trouble} trouble */
function showLegend(model, {misses, lateLots, moves}) {
  const {operations, machines, start, makespan} = model;
  /** @type {[string, string, boolean][]} */
  const keys = [
    ['overrun', 'Limit missed', misses.length > 0],
    ['late', 'Ends late', lateLots.length > 0],
    ['moved', 'Moved', moves.length > 0],
    ['setup', 'Set-up', operations.some(({setup}) => lengthOf(setup) > 0)],
    ['cleaning', 'Cleaning', operations.some(({cleaning}) => cleaning)],
    ['wear', 'Added by wear', operations.some(({wear}) => wear > 0)],
    [
      'down', 'Down',
      machines.some(
          ({downtimes}) => downtimes.some((down) => down.end >= start && down.start <= makespan))
    ],
    ['unavailable', 'Not yet free', machines.some(({available}) => available > start)],
    ['started', 'Started earlier', model.lots.some((lot) => lot.started)],
    ['bound', 'Lower bound', aimsAtMakespan(model)],
    ['makespan', 'Makespan', aimsAtMakespan(model)],
  ];
  for (const [key, name, used] of keys) {
    if (used) find('#legend').append(html('li', '', html('i', `key ${key}`), name));
  }
  find('#clock').textContent = model.clock.describe();
}

/** @param {Stage} stage */
function describeStage({machines}) {
  const capacities = machines.map((machine) => machine.capacity);
  const range = new Set([Math.min(...capacities), Math.max(...capacities)]);
  return `${counted(machines.length, 'machine')}, capacity ${
          [...range].map((capacity) => formatNumber(capacity)).join(' to ')}`;
}

class GanttChart extends GanttView {
  draw() {
    resize(find('#lanes'), find('#gantt').clientWidth, this.height);
    // Measured again, because the height may just have brought up a scroll bar.
    const width = find('#gantt').clientWidth;
    resize(find('#lanes'), width, this.height);
    this.left = 20 + Math.ceil(Math.min(this.widestName, width / 4.5));
    this.right = width - 2;
    const {model} = this;
    const ticks = model.clock.ticks(this.from, this.from + this.span, this.right - this.left);
    this.drawAxis(ticks, width);
    const grid = new Shapes();
    for (const {value, major} of ticks) grid.add(major ? 'grid major' : 'grid', this.lineAt(value));
    const ends = aimsAtMakespan(model);
    find('#bars').replaceChildren(
        ...grid.draw(), ...model.stages.map((stage) => this.drawStage(stage, width)),
        ...this.drawAbsences(), ...(ends ? this.drawMarker('bound', model.result.lowerBound) : []),
        ...drawPreparations(this, model.operations), drawBars(this, model.operations),
        ...(ends ? this.drawMarker('makespan', model.makespan) : []));
  }

  /** @param {number} time */
  lineAt(time) {
    return `M${this.x(time)} 0V${this.height}`;
  }

  /** @param {Tick[]} ticks @param {number} width */
  drawAxis(ticks, width) {
    const axis = find('#axis');
    resize(axis, width, AXIS_HEIGHT);
    axis.replaceChildren(...ticks.map(({value, label, major}) => {
      const x = Math.min(this.x(value), width - textWidth(label) * (major ? 0.58 : 0.5));
      return svg(
          'text', {class: major ? 'centred major' : 'centred', x, y: AXIS_HEIGHT - 7}, label);
    }));
    if (!this.zoomed) return;
    const length = this.right - this.left;
    const left = this.left + (this.from - this.model.start) / this.fullSpan * length;
    axis.append(svg('path', {class: 'track', d: box(this.left, 1, length, 3)}), svg('path', {
                  class: 'window',
                  d: box(left, 1, Math.max(3, this.span / this.fullSpan * length), 3)
                }));
  }

  /** @param {Stage} stage @param {number} width */
  drawStage(stage, width) {
    const top = this.tops.get(stage) ?? 0;
    const y = top + STAGE_HEIGHT / 2;
    const [name, facts] = [shorten(stage.name, width / 2), `   ${describeStage(stage)}`];
    return svg(
        'g', {}, svg('path', {class: 'band', d: box(0, top, width, STAGE_HEIGHT)}),
        svg('text', {x: 8, y}, svg('tspan', {class: 'stage'}, name), facts),
        ...this.drawFamilies(stage, 40 + 1.2 * textWidth(name) + textWidth(facts), width - 8, y),
        ...stage.machines.map(
            (machine) =>
                svg('text', {class: 'machine', x: 8, y: this.barTop(machine) + this.barHeight / 2},
                    shorten(machine.name, this.left - 20))));
  }

  /**
   * The key to a stage's colours, as far as it fits.
   * @param {Stage} stage @param {number} left @param {number} right @param {number} y
   */
  drawFamilies({tones, machines}, left, right, y) {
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

  drawAbsences() {
    const shapes = new Shapes();
    for (const machine of this.machines) {
      if (machine.available > this.from) {
        shapes.add('unavailable', this.boxOf(machine, {start: this.from, end: machine.available}));
      }
      for (const downtime of machine.downtimes) {
        if (this.inView(downtime)) shapes.add('down', this.boxOf(machine, downtime));
      }
    }
    return shapes.draw();
  }

  /** @param {string} name @param {number} time @param {string} [label] */
  drawMarker(name, time, label) {
    if (!this.inView({start: time, end: time})) return [];
    const line = svg('path', {class: name, d: this.lineAt(time)});
    if (!label) return [line];
    const x = clamp(this.x(time) + 5, this.left, this.right - textWidth(label));
    const y = STAGE_HEIGHT + (name === 'due' ? 12 : 28);
    return [line, svg('text', {class: `flag ${name}`, x, y}, label)];
  }

  /**
   * Fades the chart but for the batches that hold a found lot, and the ways of the followed ones.
   * @param {Lot[]} found @param {Lot[]} followed
   */
  highlight(found, followed) {
    /** @param {Lot[]} lots */
    const operationsOf =
        (lots) => [...new Set(lots.flatMap(({visits}) => visits.map((visit) => visit.operation)))];
    const operations = operationsOf([...found, ...followed]);
    if (operations.length === 0) return find('#highlights').replaceChildren();
    const veil = this.model.stages.map(
        ({machines}) =>
            box(this.left - 6, (this.tops.get(machines[0]) ?? 0) - 4, this.right - this.left + 8,
                machines.length * this.laneHeight + 4));
    // Outlines of many thin bars would merge into a blot.
    const outlines = (operations.length > 100 ? operationsOf(followed) : operations)
                         .filter((operation) => this.inView(operation))
                         .map((operation) => this.boxOf(operation.machine, operation));
    const {dueTime, deadline} = followed.length === 1 ? followed[0].job : {};
    find('#highlights')
        .replaceChildren(
            svg('path', {class: 'veil', d: veil.join('')}),
            svg('path', {class: 'outline', d: outlines.join('')}), drawBars(this, operations),
            ...drawLinks(this, followed.flatMap((lot) => lot.visits)),
            ...(dueTime === undefined ? [] : this.drawMarker('due', dueTime, 'Due')),
            ...(deadline === undefined ? [] : this.drawMarker('deadline', deadline, 'Deadline')));
  }
}

// Draws the Gantt chart. All bars of one colour are one SVG path, so that thousands stay quick.

const AXIS_HEIGHT = 28;
const STAGE_HEIGHT = 28;
const MOST_MACHINES_WITH_LABELS = 64;
const MOST_ZOOM = 1e6;

/** @param {number} left @param {number} top @param {number} width @param {number} height */
function box(left, top, width, height) {
  return `M${left.toFixed(2)} ${top}h${width.toFixed(2)}v${height}h${(-width).toFixed(2)}z`;
}

/** As many ids as fit, and a count of the rest. @param {Batch} batch @param {number} width */
function lotsLabel({jobs}, width) {
  let label = '';
  let ids = '';
  for (const [index, job] of jobs.entries()) {
    ids += (index > 0 ? ', ' : '') + printable(job.id);
    if (textWidth(ids) > width) break;
    const whole = index + 1 < jobs.length ? `${ids} +${jobs.length - index - 1}` : ids;
    if (textWidth(whole) <= width) label = whole;
  }
  const count = counted(jobs.length, 'lot');
  return label || (textWidth(count) <= width ? count : '');
}

class GanttChart {
  /** @param {Model} model */
  constructor(model) {
    this.model = model;
    this.machines = model.stages.flatMap((stage) => stage.machines);
    this.laneHeight = clamp(Math.floor(560 / this.machines.length), 19, 40);
    this.barHeight = this.laneHeight - 2 * Math.round(this.laneHeight / 9);
    /** @type {Map<Machine|Stage, number>} */
    this.tops = new Map();
    this.height = 0;
    for (const stage of model.stages) {
      this.tops.set(stage, this.height);
      this.height += STAGE_HEIGHT + 4;
      for (const machine of stage.machines) {
        this.tops.set(machine, this.height);
        this.height += this.laneHeight;
      }
      this.height += 6;
    }
    this.widestName = Math.max(...this.machines.map((machine) => textWidth(machine.name)));
    this.fullSpan = (model.makespan - model.start || 1) * 1.005;
    this.from = model.start;
    this.span = this.fullSpan;
    this.left = 0;
    this.right = 0;
  }

  get zoomed() {
    return this.span < this.fullSpan;
  }

  /** @param {number} from @param {number} span */
  show(from, span) {
    this.span = clamp(span, this.fullSpan / MOST_ZOOM, this.fullSpan);
    this.from = clamp(from, this.model.start, this.model.start + this.fullSpan - this.span);
  }

  /**
   * Moves no more than it takes to see an operation and, if that fits too, the rest of its batch.
   * @param {Operation} operation
   */
  bringIntoView(operation) {
    const {operations} = operation.batch;
    const route = {start: operations[0].start, end: operations[operations.length - 1].end};
    const legibleSpan = (operation.end - operation.start) * (this.right - this.left) / 12;
    const span =
        Math.min(this.span, Math.max(legibleSpan, 1.3 * (route.end - route.start)) || this.span);
    const {start, end} = route.end - route.start <= span ? route : operation;
    if (span < this.span || start < this.from || end > this.from + span) {
      this.show((start + end - span) / 2, span);
    }
    const frame = find('#gantt');
    const top = this.barTop(operation.machine);
    frame.scrollTop = clamp(
        frame.scrollTop, top + AXIS_HEIGHT + 2 * this.laneHeight - frame.clientHeight,
        top - STAGE_HEIGHT - this.laneHeight);
  }

  /** @param {number} factor @param {number} time Stays where it is on the screen. */
  zoom(factor, time) {
    const span = clamp(this.span / factor, this.fullSpan / MOST_ZOOM, this.fullSpan);
    this.show(time - (time - this.from) * (span / this.span), span);
  }

  /** Kept within the plot. @param {number} time */
  x(time) {
    return this.left + clamp((time - this.from) / this.span, 0, 1) * (this.right - this.left);
  }

  /** @param {number} x */
  timeAt(x) {
    return this.from + (x - this.left) / (this.right - this.left) * this.span;
  }

  /** @param {Machine} machine */
  barTop(machine) {
    return (this.tops.get(machine) ?? 0) + (this.laneHeight - this.barHeight) / 2;
  }

  /** @param {{start: number, end: number}} period */
  inView({start, end}) {
    return end >= this.from && start <= this.from + this.span;
  }

  /** The bar under a point, or within a few pixels of it. @param {number} x @param {number} y */
  operationAt(x, y) {
    const machine = this.machines.find((each) => {
      const depth = y - (this.tops.get(each) ?? 0);
      return depth >= 0 && depth < this.laneHeight;
    });
    let nearest;
    let least = 4;
    for (const operation of machine?.operations ?? []) {
      if (!this.inView(operation)) continue;
      const [left, right] = [this.x(operation.start), this.x(operation.end)];
      // A sliver beside a wide bar wins the pixels around it.
      const distance = Math.max(left - x, x - right, right - left > 4 ? 2 : 0);
      if (distance < least) [nearest, least] = [operation, distance];
    }
    return nearest;
  }

  draw() {
    resize(find('#lanes'), find('#gantt').clientWidth, this.height);
    // Measured again, because the height may just have brought up a scroll bar.
    const width = find('#gantt').clientWidth;
    resize(find('#lanes'), width, this.height);
    this.left = 20 + Math.ceil(Math.min(this.widestName, width / 4.5));
    this.right = width - 2;
    const labelWidth = textWidth(formatNumber(this.from + this.span, 3));
    const ticks = roundTicks(
        this.from, this.from + this.span, (this.right - this.left) / Math.max(70, labelWidth + 16));
    this.drawAxis(ticks, width);
    const grid = ticks.map(({value}) => `M${this.x(value)} 0V${this.height}`).join('');
    find('#bars').replaceChildren(
        svg('path', {class: 'grid', d: grid}),
        ...this.model.stages.map((stage) => this.drawStage(stage, width)),
        ...this.drawMarker('bound', this.model.lowerBound),
        this.drawBars(this.machines.flatMap((machine) => machine.operations)),
        ...this.drawMarker('makespan', this.model.makespan));
  }

  /** @param {{value: number, label: string}[]} ticks @param {number} width */
  drawAxis(ticks, width) {
    const axis = find('#axis');
    resize(axis, width, AXIS_HEIGHT);
    axis.replaceChildren(...ticks.map(({value, label}) => {
      const text = (this.model.offset > 0 ? '+' : '') + label;
      const x = Math.min(this.x(value), width - textWidth(text) / 2);
      return svg('text', {class: 'centred', x, y: AXIS_HEIGHT - 7}, text);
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
    const facts =
        `${counted(stage.machines.length, 'machine')}, capacity ${formatNumber(stage.capacity)}`;
    const group =
        svg('g', {}, svg('path', {class: 'band', d: box(0, top, width, STAGE_HEIGHT)}),
            svg('text', {x: 8, y: top + STAGE_HEIGHT / 2},
                svg('tspan', {class: 'stage'}, shorten(stage.name, width / 2)), `   ${facts}`));
    let unavailable = '';
    for (const machine of stage.machines) {
      const barTop = this.barTop(machine);
      group.append(
          svg('text', {class: 'machine', x: 8, y: barTop + this.barHeight / 2},
              shorten(machine.name, this.left - 20)));
      unavailable += box(this.left, barTop, this.x(machine.available) - this.left, this.barHeight);
    }
    group.append(svg('path', {class: 'unavailable', d: unavailable}));
    return group;
  }

  /** @param {string} name @param {number} time */
  drawMarker(name, time) {
    if (!this.inView({start: time, end: time})) return [];
    return [svg('path', {class: name, d: `M${this.x(time)} 0V${this.height}`})];
  }

  /** @param {Operation[]} operations */
  drawBars(operations) {
    /** @type {Map<string, string>} */
    const paths = new Map();
    /** @param {string} name @param {string} shape */
    const add = (name, shape) => paths.set(name, (paths.get(name) ?? '') + shape);
    const labels = svg('g', {});
    const labelled = this.machines.length <= MOST_MACHINES_WITH_LABELS;
    for (const operation of operations) {
      if (!this.inView(operation)) continue;
      const {batch, machine, start, end, normal, wear} = operation;
      const [left, top] = [this.x(start), this.barTop(machine)];
      const full = this.x(end) - left;
      // A gap parts neighbours where there is room for one.
      const width = Math.max(full - clamp(full / 6, 0, 1.5), 0.75);
      const plain = wear > 0 && full > 0 ? width * (this.x(start + normal) - left) / full : width;
      add(`normal tone-${batch.tone}`, box(left, top, plain, this.barHeight));
      // Stripes on many thin bars would only shimmer.
      const wearName = width < 12 ? 'wear thin' : 'wear';
      if (plain < width) add(wearName, box(left + plain, top, width - plain, this.barHeight));
      if (batch.started && width > 4)
        add('started', `M${left} ${top}h${Math.min(width, 8)}L${left} ${top + 8}z`);
      const label = labelled && width > 24 && lotsLabel(batch, width - 8);
      if (label)
        labels.append(
            svg('text', {class: 'lots', x: left + 4, y: top + this.barHeight / 2}, label));
    }
    return svg('g', {}, ...[...paths].map(([name, d]) => svg('path', {class: name, d})), labels);
  }

  /** From a batch's end at stage 1 to its start at stage 2. @param {Batch} batch */
  drawLink({operations: [first, second]}) {
    if (!second) return [];
    const [x1, y1] = [this.x(first.end), this.barTop(first.machine) + this.barHeight];
    const [x2, y2] = [this.x(second.start), this.barTop(second.machine)];
    const middle = (y1 + y2) / 2;
    const curve = `M${x1} ${y1}C${x1} ${middle} ${x2} ${middle} ${x2} ${y2}`;
    return [svg('path', {class: 'link', d: `${curve}m-4 -6l4 6l4 -6`})];
  }

  /**
   * Fades the chart but for `found` and `linked`.
   * @param {Batch[]} found
   * @param {Batch[]} linked
   */
  highlight(found, linked) {
    const operations = [...new Set([...found, ...linked])].flatMap((batch) => batch.operations);
    if (operations.length === 0) return find('#highlights').replaceChildren();
    const veil = this.model.stages.map(
        ({machines}) =>
            box(this.left, this.tops.get(machines[0]) ?? 0, this.right - this.left,
                machines.length * this.laneHeight));
    // Outlines of many thin bars would merge into a blot.
    const outlined = found.length > 50 ? linked.flatMap((batch) => batch.operations) : operations;
    const outlines = outlined.filter((each) => this.inView(each))
                         .map(
                             ({machine, start, end}) =>
                                 box(this.x(start), this.barTop(machine),
                                     Math.max(this.x(end) - this.x(start) - 1, 2), this.barHeight));
    find('#highlights')
        .replaceChildren(
            svg('path', {class: 'veil', d: veil.join('')}), this.drawBars(operations),
            svg('path', {class: 'outline', d: outlines.join('')}),
            ...linked.flatMap((batch) => this.drawLink(batch)));
  }
}

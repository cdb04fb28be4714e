// Where things are on a Gantt chart, and which stretch of time is in view.

const AXIS_HEIGHT = 28;
const BAND_HEIGHT = 24;
const MOST_ZOOM = 1e6;

/** @param {number} left @param {number} top @param {number} width @param {number} height */
function box(left, top, width, height) {
  return `M${left.toFixed(2)} ${top}h${width.toFixed(2)}v${height}h${(-width).toFixed(2)}z`;
}

/** @param {number} lanes @param {number} room What they should fit in, if they stay legible. */
function laneHeightFor(lanes, room) {
  return clamp(Math.floor(room / lanes), 19, 40);
}

class GanttView {
  /** @param {Model} model */
  constructor(model) {
    this.model = model;
    /** @type {Machine[]} */
    this.machines = [];
    /** @type {Map<Machine, number>} */
    this.tops = new Map();
    /** @type {Map<Stage, number>} The tops of the bands that name the stages. */
    this.bands = new Map();
    this.laneHeight = this.barHeight = this.height = this.width = this.left = this.right = 0;
    /** Only what lies between these heights is drawn. */
    this.slice = {top: 0, bottom: 0};
    this.fullSpan = (model.makespan - model.start || 1) * 1.005;
    this.from = model.start;
    this.span = this.fullSpan;
  }

  /** @param {Machine[]} machines @param {number} laneHeight @param {boolean} banded */
  layOut(machines, laneHeight, banded) {
    this.machines = machines;
    this.laneHeight = laneHeight;
    this.barHeight = laneHeight - 2 * Math.round(laneHeight / 9);
    this.tops.clear();
    this.bands.clear();
    let y = banded ? 0 : 8;
    for (const machine of machines) {
      if (banded && !this.bands.has(machine.stage)) {
        this.bands.set(machine.stage, y && y + 3);
        y += BAND_HEIGHT + (y ? 7 : 4);
      }
      this.tops.set(machine, y);
      y += laneHeight;
    }
    this.height = y + 6;
    this.slice = {top: 0, bottom: this.height};
  }

  /** @param {number} width */
  fitWidth(width) {
    const widestName = Math.max(...this.model.machines.map(({name}) => textWidth(name)));
    this.width = width;
    this.left = 20 + Math.ceil(Math.min(widestName, width / 4.5));
    this.right = width - 2;
  }

  get zoomed() {
    return this.span < this.fullSpan;
  }

  /**
   * Puts `time` at `x`, as far as the plan reaches. @param {number} time @param {number}
   * x @param {number} span
   */
  anchor(time, x, span) {
    this.span = clamp(span, this.fullSpan / MOST_ZOOM, this.fullSpan);
    const from = time - (x - this.left) / (this.right - this.left) * this.span;
    this.from = clamp(from, this.model.start, this.model.start + this.fullSpan - this.span);
  }

  /**
   * Moves no more than it takes to see a period and, if that fits too, the route that it is on.
   * @param {Period} period @param {Period} route
   */
  bringIntoView(period, route) {
    const legibleSpan = lengthOf(period) * (this.right - this.left) / 12;
    const span = Math.min(this.span, Math.max(legibleSpan, 1.3 * lengthOf(route)) || this.span);
    const {start, end} = lengthOf(route) <= span ? route : period;
    if (span < this.span || start < this.from || end > this.from + span) {
      this.anchor((start + end) / 2, (this.left + this.right) / 2, span);
    }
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

  /** @param {Period} period */
  inView({start, end}) {
    return end >= this.from && start <= this.from + this.span;
  }

  /** @param {Machine} machine */
  inSlice(machine) {
    const top = this.tops.get(machine) ?? Infinity;
    return top + this.laneHeight > this.slice.top && top < this.slice.bottom;
  }

  /** @param {number} time */
  lineAt(time) {
    return `M${this.x(time)} ${this.slice.top}V${this.slice.bottom}`;
  }

  /**
   * A box in its machine's lane, of so many pixels less than a bar above and below.
   * @param {Operation|Pause} subject @param {number} [inset]
   */
  boxOf({machine, start, end}, inset = 0) {
    return box(
        this.x(start), this.barTop(machine) + inset, Math.max(this.x(end) - this.x(start), 1),
        this.barHeight - 2 * inset);
  }

  /**
   * What is drawn at a point, or within a few pixels of it. @param {{x: number, y: number}} point
   */
  subjectAt({x, y}) {
    const machine = this.machines.find((each) => {
      const depth = y - (this.tops.get(each) ?? 0);
      return depth >= 0 && depth < this.laneHeight;
    });
    if (!machine || x < this.left - 8) return machine;
    const preparations =
        machine.operations.flatMap(({cleaning, setup}) => [cleaning ?? [], setup ?? []].flat());
    let nearest;
    let least = 4;
    for (const subject of [...machine.operations, ...preparations, ...machine.absences]) {
      if (!this.inView(subject)) continue;
      const [left, right] = [this.x(subject.start), this.x(subject.end)];
      // A sliver of a batch beside a wide bar wins the pixels around it.
      const sliver = subject.kind === 'batch' && right - left <= 4;
      const distance = Math.max(left - x, x - right, sliver ? 0 : left <= x && x <= right ? 2 : 3);
      if (distance < least) [nearest, least] = [subject, distance];
    }
    return nearest;
  }
}

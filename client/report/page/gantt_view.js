// Where things are on the Gantt chart, and which stretch of time is in view.

const AXIS_HEIGHT = 28;
const STAGE_HEIGHT = 28;
const MOST_ZOOM = 1e6;

/** @param {number} left @param {number} top @param {number} width @param {number} height */
function box(left, top, width, height) {
  return `M${left.toFixed(2)} ${top}h${width.toFixed(2)}v${height}h${(-width).toFixed(2)}z`;
}

class GanttView {
  /** @param {Model} model */
  constructor(model) {
    this.model = model;
    this.machines = model.machines;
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
   * Moves no more than it takes to see an operation and, if that fits too, the route that it is on.
   * @param {Operation} operation @param {Period} route
   */
  bringIntoView(operation, route) {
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

  /** @param {Period} period */
  inView({start, end}) {
    return end >= this.from && start <= this.from + this.span;
  }

  /**
   * A box in a machine's lane, of so many pixels less than a bar above and below.
   * @param {Machine} machine @param {Period} period @param {number} [inset]
   */
  boxOf(machine, {start, end}, inset = 0) {
    return box(
        this.x(start), this.barTop(machine) + inset, Math.max(this.x(end) - this.x(start), 1),
        this.barHeight - 2 * inset);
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
}

// Mouse, fingers, keys and buttons on the Gantt chart.

/** In milliseconds. A card that opened at once could come between the clicks of a double click. */
const CLICK_DELAY = 250;

/**
 * The time between the pointers that are down stays under them, which makes both a drag and a
 * pinch.
 * @typedef {{x: number, spread: number, time: number, span: number}} Grip
 */

class GanttGestures {
  /** @param {Explorer} explorer */
  constructor(explorer) {
    this.explorer = explorer;
    this.chart = explorer.chart;
    /** @type {Map<number, {x: number, y: number}>} */
    this.pointers = new Map();
    /** @type {Grip} */
    this.grip = {x: 0, spread: 0, time: 0, span: 0};
    this.moved = false;
    this.pendingClick = 0;
  }

  listen() {
    const lanes = find('#lanes');
    lanes.addEventListener('pointerdown', (event) => this.onDown(event));
    lanes.addEventListener('pointermove', (event) => this.onMove(event));
    lanes.addEventListener('pointerup', (event) => this.onUp(event));
    lanes.addEventListener('pointercancel', (event) => this.onUp(event));
    lanes.addEventListener('pointerleave', () => this.explorer.hover());
    lanes.addEventListener('wheel', (event) => this.onWheel(event), {passive: false});
    lanes.addEventListener('dblclick', (event) => {
      clearTimeout(this.pendingClick);
      this.zoom(3, this.chart.timeAt(this.pointOf(event).x));
    });
    find('#zoom-in').addEventListener('click', () => this.zoom(2));
    find('#zoom-out').addEventListener('click', () => this.zoom(0.5));
    find('#zoom-fit').addEventListener('click', () => this.zoom(0));
    find('#gantt').addEventListener('keydown', (event) => this.onKey(event));
  }

  /** @param {MouseEvent} event */
  pointOf({clientX, clientY}) {
    const {left, top} = find('#lanes').getBoundingClientRect();
    return {x: clientX - left, y: clientY - top};
  }

  /** @return {Grip} */
  presentGrip() {
    const [first = {x: 0, y: 0}, second = first] = this.pointers.values();
    const x = (first.x + second.x) / 2;
    const spread = Math.max(1, Math.hypot(first.x - second.x, first.y - second.y));
    return {x, spread, time: this.chart.timeAt(x), span: this.chart.span};
  }

  /** @param {PointerEvent} event */
  onDown(event) {
    if (event.button !== 0) return;
    clearTimeout(this.pendingClick);
    find('#lanes').setPointerCapture(event.pointerId);
    this.pointers.set(event.pointerId, this.pointOf(event));
    this.moved = this.pointers.size > 1;
    this.grip = this.presentGrip();
  }

  /** @param {PointerEvent} event */
  onMove(event) {
    const point = this.pointOf(event);
    if (!this.pointers.has(event.pointerId))
      return this.explorer.hover(this.chart.subjectAt(point), event);
    this.pointers.set(event.pointerId, point);
    const {x, spread} = this.presentGrip();
    this.moved ||= Math.abs(x - this.grip.x) >= 4;
    if (!this.moved) return;
    this.chart.anchor(this.grip.time, x, this.grip.span * this.grip.spread / spread);
    this.redraw();
  }

  /** @param {PointerEvent} event */
  onUp(event) {
    if (!this.pointers.delete(event.pointerId)) return;
    this.grip = this.presentGrip();
    if (this.moved || event.type !== 'pointerup') return;
    const subject = this.chart.subjectAt(this.pointOf(event));
    this.pendingClick = setTimeout(() => {
      this.explorer.hover();
      this.explorer.choose(subject);
    }, CLICK_DELAY);
  }

  redraw() {
    this.explorer.hover();
    this.chart.draw();
  }

  /** @param {number} factor 0 shows everything. @param {number} [time] Stays where it is. */
  zoom(factor, time) {
    const {chart, explorer: {subject}} = this;
    const chosen = subject?.kind === 'lot' ? worstOperation(subject) : subject;
    const centre = chosen && 'start' in chosen && chart.inView(chosen) ?
        (chosen.start + chosen.end) / 2 :
        chart.from + chart.span / 2;
    const x = chart.x(time ?? centre);
    chart.anchor(chart.timeAt(x), x, chart.span / factor);
    this.redraw();
  }

  /** A plain turn of the wheel is left to scroll the page. @param {WheelEvent} event */
  onWheel(event) {
    const {chart} = this;
    const sideways = event.shiftKey || Math.abs(event.deltaX) > Math.abs(event.deltaY);
    if (event.ctrlKey || event.metaKey) {
      this.zoom(Math.exp(-clamp(event.deltaY, -50, 50) / 100), chart.timeAt(this.pointOf(event).x));
    } else if (sideways && chart.zoomed) {
      chart.anchor(chart.from, chart.left - (event.deltaX || event.deltaY), chart.span);
      this.redraw();
    } else {
      return this.explorer.hover();
    }
    event.preventDefault();
  }

  /** @param {KeyboardEvent} event */
  onKey(event) {
    /** @type {Record<string, (() => void)|undefined>} */
    const actions = {
      'ArrowLeft': () => this.explorer.step(-1, 0),
      'ArrowRight': () => this.explorer.step(1, 0),
      'ArrowUp': () => this.explorer.step(0, -1),
      'ArrowDown': () => this.explorer.step(0, 1),
      '+': () => this.zoom(2),
      '=': () => this.zoom(2),
      '-': () => this.zoom(0.5),
      '0': () => this.zoom(0),
    };
    const action = actions[event.key];
    if (!action || event.ctrlKey || event.metaKey || event.altKey) return;
    event.preventDefault();
    action();
  }
}

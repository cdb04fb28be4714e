// Pointer, keyboard, search and zoom for the Gantt chart.

class GanttControls {
  /** @param {GanttChart} chart */
  constructor(chart) {
    this.chart = chart;
    /** @type {Batch|undefined} */
    this.hovered = undefined;
    /** @type {Operation|undefined} */
    this.chosen = undefined;
    /** @type {Batch[]} */
    this.found = [];
    /** @type {(job: Job) => boolean} */
    this.isFound = () => false;
    /** @type {{x: number, from: number, moved: boolean}|undefined} */
    this.drag = undefined;
    this.listenToPointer();
    this.listenToTools();
    this.redraw();
  }

  redraw() {
    this.chart.draw();
    this.highlight();
    find('#lanes').classList.toggle('zoomed', this.chart.zoomed);
    for (const button of ['#zoom-out', '#zoom-fit']) {
      find(button).toggleAttribute('disabled', !this.chart.zoomed);
    }
  }

  highlight() {
    const linked = new Set([this.chosen?.batch, this.hovered]);
    this.chart.highlight(this.found, [...linked].filter((batch) => batch !== undefined));
  }

  listenToPointer() {
    const lanes = find('#lanes');
    lanes.addEventListener('pointerdown', (event) => {
      if (event.button !== 0) return;
      this.drag = {x: event.clientX, from: this.chart.from, moved: false};
      lanes.setPointerCapture(event.pointerId);
    });
    lanes.addEventListener(
        'pointermove', (event) => this.drag ? this.pan(event) : this.hover(event));
    lanes.addEventListener('pointerup', (event) => {
      if (this.drag && !this.drag.moved) this.choose(this.operationUnder(event));
      this.drag = undefined;
    });
    lanes.addEventListener('pointercancel', () => this.drag = undefined);
    lanes.addEventListener('pointerleave', () => this.hover());
    lanes.addEventListener('dblclick', (event) => this.zoom(3, this.timeUnder(event)));
    lanes.addEventListener('wheel', (event) => this.onWheel(event), {passive: false});
  }

  listenToTools() {
    find('#zoom-in').addEventListener('click', () => this.zoom(2));
    find('#zoom-out').addEventListener('click', () => this.zoom(0.5));
    find('#zoom-fit').addEventListener('click', () => this.zoom(0));
    find('#gantt').addEventListener('keydown', (event) => this.onKey(event));
    const search = /** @type {HTMLInputElement} */ (find('#search'));
    search.addEventListener('input', () => this.search(search.value));
    search.addEventListener('keydown', ({key, shiftKey}) => {
      if (key === 'Enter') this.visitFound(shiftKey ? -1 : 1);
    });
  }

  /** @param {MouseEvent} event */
  operationUnder({clientX, clientY}) {
    const {left, top} = find('#lanes').getBoundingClientRect();
    return this.chart.operationAt(clientX - left, clientY - top);
  }

  /** @param {MouseEvent} event */
  timeUnder({clientX}) {
    return this.chart.timeAt(clientX - find('#lanes').getBoundingClientRect().left);
  }

  /** @param {MouseEvent} [event] Without one, the hover ends. */
  hover(event) {
    const batch = event && this.operationUnder(event)?.batch;
    find('#tooltip').hidden = true;
    if (event && batch) showTooltip(this.chart.model, batch, this.isFound, event);
    if (batch === this.hovered) return;
    this.hovered = batch;
    find('#lanes').classList.toggle('pointing', batch !== undefined);
    this.highlight();
  }

  /** @param {MouseEvent} event */
  pan({clientX}) {
    const {chart, drag} = this;
    if (!drag || (!drag.moved && Math.abs(clientX - drag.x) < 4)) return;
    drag.moved = true;
    chart.show(drag.from + chart.timeAt(drag.x) - chart.timeAt(clientX), chart.span);
    this.hover();
    this.redraw();
  }

  /** @param {number} factor 0 shows everything. @param {number} [time] */
  zoom(factor, time) {
    const {chart, chosen} = this;
    const centre = chosen && chart.inView(chosen) ? (chosen.start + chosen.end) / 2 :
                                                    chart.from + chart.span / 2;
    chart.zoom(factor, time ?? centre);
    this.hover();
    this.redraw();
  }

  /** A plain turn of the wheel is left to scroll the page. @param {WheelEvent} event */
  onWheel(event) {
    const {chart} = this;
    const sideways = event.shiftKey || Math.abs(event.deltaX) > Math.abs(event.deltaY);
    if (event.ctrlKey || event.metaKey) {
      this.zoom(Math.exp(-clamp(event.deltaY, -50, 50) / 100), this.timeUnder(event));
    } else if (sideways && chart.zoomed) {
      chart.show(chart.timeAt(chart.left + (event.deltaX || event.deltaY)), chart.span);
      this.hover();
      this.redraw();
    } else {
      return this.hover();
    }
    event.preventDefault();
  }

  /** @param {KeyboardEvent} event */
  onKey(event) {
    /** @type {Record<string, (() => void)|undefined>} */
    const actions = {
      'ArrowLeft': () => this.step(-1, 0),
      'ArrowRight': () => this.step(1, 0),
      'ArrowUp': () => this.step(0, -1),
      'ArrowDown': () => this.step(0, 1),
      '+': () => this.zoom(2),
      '=': () => this.zoom(2),
      '-': () => this.zoom(0.5),
      '0': () => this.zoom(0),
      'Escape': () => this.choose(undefined),
    };
    const action = actions[event.key];
    if (!action || event.ctrlKey || event.metaKey || event.altKey) return;
    event.preventDefault();
    action();
  }

  /** @param {number} positions @param {number} lanes */
  step(positions, lanes) {
    const busy = this.chart.machines.filter(({operations}) => operations.length > 0);
    const {chosen} = this;
    if (!chosen) return this.reveal(busy[0]?.operations[0]);
    const operations = busy[busy.indexOf(chosen.machine) + lanes]?.operations ?? [];
    const middle = (chosen.start + chosen.end) / 2;
    this.reveal(
        lanes === 0 ? operations[operations.indexOf(chosen) + positions] :
                      operations.find(({end}) => end >= middle) ?? operations.at(-1));
  }

  /** @param {Operation|undefined} operation */
  choose(operation) {
    this.chosen = operation;
    showDetails(this.chart.model, operation?.batch, this.isFound);
    this.highlight();
  }

  /** @param {Operation} [operation] */
  reveal(operation) {
    if (!operation) return;
    this.chart.bringIntoView(operation);
    this.choose(operation);
    this.redraw();
  }

  /**
   * Finds the lots whose ids contain `text`, in any case. An exact id comes first.
   * @param {string} text
   */
  search(text) {
    const wanted = printable(text).trim().toLowerCase();
    /** @param {Job} job */
    const key = (job) => printable(job.id).toLowerCase();
    this.isFound = (job) => wanted !== '' && key(job).includes(wanted);
    this.found = this.chart.model.batches.filter(({jobs}) => jobs.some(this.isFound));
    const lots = sum(this.found, ({jobs}) => jobs.filter(this.isFound).length);
    const batches = counted(this.found.length, 'batch', 'batches');
    find('#matches').textContent = wanted === '' ? '' :
        lots === 0                               ? 'No such lot' :
                                                   `${counted(lots, 'lot')} in ${batches}${
                         this.found.length > 1 ? '; Enter for the next' : ''                              }`;

    const exact = this.found.find(({jobs}) => jobs.some((job) => key(job).trim() === wanted));
    this.choose(undefined);
    this.reveal((this.found.length === 1 ? this.found[0] : exact)?.operations[0]);
  }

  /** @param {number} direction */
  visitFound(direction) {
    const current = this.found.findIndex((batch) => batch === this.chosen?.batch);
    const next = current < 0 && direction < 0 ? -1 : (current + direction) % this.found.length;
    this.reveal(this.found.at(next)?.operations[0]);
  }
}

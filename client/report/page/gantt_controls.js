// Pointer, keyboard, search and zoom for the Gantt chart.

class GanttControls {
  /** @param {GanttChart} chart */
  constructor(chart) {
    this.chart = chart;
    /** @type {Operation|undefined} */
    this.hovered = undefined;
    /** @type {Operation|undefined} */
    this.chosen = undefined;
    /** @type {Lot|undefined} */
    this.followed = undefined;
    /** @type {Lot[]} */
    this.found = [];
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
    const lots = [this.followed ? undefined : this.chosen, this.hovered]
                     .flatMap((operation) => operation?.visits ?? [])
                     .map((visit) => visit.lot);
    this.chart.highlight(
        this.followed ? [] : this.found,
        [...new Set(this.followed ? [this.followed, ...lots] : lots)]);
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
    document.addEventListener('follow-lot', (event) => {
      this.follow(/** @type {CustomEvent<Lot>} */ (event).detail);
      find('#timeline').scrollIntoView({block: 'nearest'});
      find('#gantt').focus({preventScroll: true});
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
    const operation = event && this.operationUnder(event);
    find('#tooltip').hidden = true;
    if (event && operation) showTooltip(this.chart.model, operation, this.found, event);
    if (operation === this.hovered) return;
    this.hovered = operation;
    find('#lanes').classList.toggle('pointing', operation !== undefined);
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
    this.followed = undefined;
    find('#details').hidden = !operation;
    if (operation) showBatch(this.chart.model, operation, this.found);
    this.highlight();
  }

  /** @param {Operation} [operation] */
  reveal(operation) {
    if (!operation) return;
    const {operations} = operation.batch;
    this.chart.bringIntoView(
        operation, {start: operations[0].start, end: operations[operations.length - 1].end});
    this.choose(operation);
    this.redraw();
  }

  /** Shows a lot's way, from its worst step if it has one. @param {Lot} [lot] */
  follow(lot) {
    if (!lot) return;
    const {operation} = lot.visits.find(overruns) ?? lot.visits.find(endsLate) ?? lot.visits[0];
    this.chart.bringIntoView(operation, {start: lot.visits[0].operation.start, end: lot.end});
    this.chosen = operation;
    this.followed = lot;
    find('#details').hidden = false;
    showLot(this.chart.model, lot);
    this.redraw();
  }

  /**
   * Finds the lots whose ids contain `text`, in any case. An exact id comes first.
   * @param {string} text
   */
  search(text) {
    const wanted = printable(text).trim().toLowerCase();
    const found = this.chart.model.lots.filter(
        ({name}) => wanted !== '' && name.toLowerCase().includes(wanted));
    const exact = found.find(({name}) => name.trim().toLowerCase() === wanted);
    const count =
        found.length > 1 ? `${counted(found.length, 'lot')}; Enter for the next` : '1 lot';
    find('#matches').textContent = wanted === '' ? '' : found.length > 0 ? count : 'No such lot';
    this.found = found;
    this.choose(undefined);
    this.follow(found.length === 1 ? found[0] : exact);
  }

  /** @param {number} direction */
  visitFound(direction) {
    const current = this.found.findIndex((lot) => lot === this.followed);
    const next = current < 0 && direction < 0 ? -1 : (current + direction) % this.found.length;
    this.follow(this.found.at(next));
  }
}

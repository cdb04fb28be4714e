// The Gantt chart on the screen. Only the lanes in its frame are drawn, so that a drag stays smooth
// however many machines there are.

/** In pixels. While the frame scrolls, so much more is drawn above and below it. */
const SCROLL_MARGIN = 500;

/** What an open card leaves for the lanes on a laptop. */
const ROOM_ABOVE_CARD = 260;

class GanttChart extends GanttView {
  /** @param {Model} model */
  constructor(model) {
    super(model);
    this.frame = find('#gantt');
    /** @type {Emphasis} */
    this.emphasis = {found: [], followed: [], subjects: []};
    /** @type {Lot|undefined} */
    this.foldedFor = undefined;
    this.arrange();
    this.frame.addEventListener('scroll', () => this.fillFrame());
    new ResizeObserver(() => this.fillFrame()).observe(this.frame);
  }

  /** @param {Lot|undefined} lot Only its machines are shown, in the order of its route. */
  fold(lot) {
    if (lot === this.foldedFor) return;
    this.foldedFor = lot;
    this.emphasis = {found: [], followed: [], subjects: []};
    this.arrange();
  }

  arrange() {
    const route = this.foldedFor?.visits.map(({operation}) => operation.machine);
    const machines = route ? [...new Set(route)] : this.model.machines;
    this.layOut(machines, laneHeightFor(machines.length, ROOM_ABOVE_CARD), !route);
    resize(find('#lanes'), this.frame.clientWidth, this.height);
    // Measured again, because the height may just have brought up a scroll bar.
    this.fitWidth(this.frame.clientWidth);
    resize(find('#lanes'), this.width, this.height);
    resize(find('#axis'), this.width, AXIS_HEIGHT);
    find('#names').replaceChildren(...drawNames(this));
    this.draw();
  }

  fillFrame() {
    const {scrollTop, clientWidth, clientHeight} = this.frame;
    if (clientWidth === 0) return;  // It is being printed.
    if (clientWidth !== this.width) return this.arrange();
    const bottom = Math.min(scrollTop + clientHeight - AXIS_HEIGHT, this.height);
    if (scrollTop < this.slice.top || bottom > this.slice.bottom) this.draw(SCROLL_MARGIN);
  }

  draw(margin = 0) {
    const {scrollTop, clientHeight} = this.frame;
    this.slice = {
      top: Math.max(0, scrollTop - margin),
      bottom: Math.min(scrollTop + clientHeight + margin, this.height)
    };
    const ticks = ticksOf(this);
    find('#axis').replaceChildren(...drawAxis(this, ticks));
    find('#grid').replaceChildren(...drawGrid(this, ticks));
    find('#bars').replaceChildren(...drawPlot(this));
    this.highlight(this.emphasis);
    find('#lanes').classList.toggle('zoomed', this.zoomed);
    for (const button of ['#zoom-out', '#zoom-fit'])
      find(button).toggleAttribute('disabled', !this.zoomed);
  }

  /** @param {Emphasis} emphasis */
  highlight(emphasis) {
    this.emphasis = emphasis;
    find('#highlights').replaceChildren(...drawEmphasis(this, emphasis));
  }

  /** Scrolls the frame and the page, if the lane is not in sight. @param {Machine} machine */
  scrollTo(machine) {
    const {frame, laneHeight} = this;
    const top = this.tops.get(machine) ?? 0;
    const room = frame.clientHeight - AXIS_HEIGHT - laneHeight;
    if (top < frame.scrollTop || top > frame.scrollTop + room) frame.scrollTop = top - room / 2;
    const bottom = find('#lanes').getBoundingClientRect().top + top + laneHeight;
    if (bottom > find('#details').getBoundingClientRect().top)
      frame.scrollIntoView({block: 'nearest'});
    this.fillFrame();
  }
}

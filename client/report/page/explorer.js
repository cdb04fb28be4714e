// What the reader has chosen or points at, and how the chart and the card follow it.

/** With more machines, the chart shows only those of the lot that is followed. */
const MOST_MACHINES_UNFOLDED = 30;

/** @param {Subject|undefined} subject @return {Lot[]} */
function lotsOf(subject) {
  if (subject?.kind === 'batch') return subject.visits.map(({lot}) => lot);
  return subject?.kind === 'lot' ? [subject] : [];
}

/** The step that is most to blame, or else the first. @param {Lot} lot */
function worstOperation({visits, blame, tardiness}) {
  return (visits.find(overruns) ?? visits[tardiness > 0 && blame ? blame.visit : 0]).operation;
}

class Explorer {
  /** @param {Model} model */
  constructor(model) {
    this.model = model;
    this.chart = new GanttChart(model);
    /** @type {Subject|undefined} */
    this.subject = undefined;
    /** @type {Subject|undefined} */
    this.hovered = undefined;
    /** @type {Subject[]} The cards that led to this one. */
    this.trail = [];
    /** @type {Lot[]} */
    this.found = [];
    this.fold = /** @type {HTMLInputElement} */ (find('#fold input'));
    this.fold.checked = model.machines.length > MOST_MACHINES_UNFOLDED && model.stages.length > 2;
    this.listen();
  }

  listen() {
    document.addEventListener('choose', (event) => {
      this.visit(
          /** @type {CustomEvent<Subject>} */ (event).detail,
          this.subject ? [...this.trail, this.subject] : []);
      find('#card').focus({preventScroll: true});
    });
    document.addEventListener('keydown', ({key}) => key === 'Escape' && this.close());
    find('#close').addEventListener('click', () => this.close());
    find('#back').addEventListener(
        'click', () => this.visit(this.trail.at(-1), this.trail.slice(0, -1)));
    this.fold.addEventListener('change', () => this.visit(this.subject, this.trail));
  }

  close() {
    if (find('#details').contains(document.activeElement))
      find('#gantt').focus({preventScroll: true});
    this.choose(undefined);
  }

  /**
   * Opens a card, and moves the chart only if the card would hide its subject.
   * @param {Subject|undefined} subject @param {Subject[]} [trail]
   */
  choose(subject, trail = []) {
    this.subject = subject;
    this.trail = trail;
    find('#back').hidden = trail.length === 0;
    find('#fold').hidden = subject?.kind !== 'lot' || this.model.stages.length < 2;
    find('#print-sheet').hidden = subject?.kind !== 'machine';
    showCard(subject && cardOf(this.model, subject, this.found));

    const machine = this.machineOf(subject);
    if (subject?.kind === 'lot') {
      this.chart.fold(this.fold.checked ? subject : undefined);
    } else if (!machine || !this.chart.tops.has(machine)) {
      this.chart.fold(undefined);
    }
    if (machine) this.chart.scrollTo(machine);
    this.emphasize();
  }

  /**
   * Opens a card, and takes the chart there. @param {Subject|undefined} subject @param {Subject[]}
   * [trail]
   */
  visit(subject, trail = []) {
    if (subject?.kind === 'lot') {
      const start = Math.max(subject.release, this.model.start);
      this.chart.bringIntoView(worstOperation(subject), {start, end: subject.end});
    } else if (subject && 'start' in subject) {
      const period = {start: Math.max(subject.start, this.model.start), end: subject.end};
      const route = subject.kind === 'batch' ? subject.batch.operations : [period];
      this.chart.bringIntoView(period, {start: route[0].start, end: route[route.length - 1].end});
    }
    this.choose(subject, trail);
    if (this.machineOf(subject)) find('#gantt').scrollIntoView({block: 'nearest'});
    this.chart.draw();
  }

  /** @param {Subject|undefined} subject */
  machineOf(subject) {
    if (subject?.kind === 'lot') return worstOperation(subject).machine;
    if (subject?.kind === 'machine') return subject;
    return subject?.kind === 'skipped' ? undefined : subject?.machine;
  }

  /**
   * @param {Machine|Operation|Pause} [subject] Without one, the hover ends. @param {MouseEvent}
   *     [event]
   */
  hover(subject, event) {
    find('#tooltip').hidden = true;
    if (event && subject && subject.kind !== 'machine')
      showTooltip(this.model, subject, this.found, event);
    if (subject === this.hovered) return;
    this.hovered = subject;
    find('#lanes').classList.toggle('pointing', subject !== undefined);
    this.emphasize();
  }

  emphasize() {
    const {subject, hovered} = this;
    this.chart.highlight({
      found: subject?.kind === 'lot' ? [] : this.found,
      followed: [...new Set([...lotsOf(subject), ...lotsOf(hovered)])],
      subjects: [subject, hovered].filter((each) => each !== undefined),
    });
  }

  /** To a neighbouring batch. @param {number} turns @param {number} lanes */
  step(turns, lanes) {
    const {subject} = this;
    const busy = this.chart.machines.filter(({operations}) => operations.length > 0);
    const from = subject?.kind === 'lot' ? worstOperation(subject) : subject;
    let next = (this.machineOf(from) ?? busy[0])?.operations.at(0);
    if (from?.kind === 'batch') {
      const operations = busy[busy.indexOf(from.machine) + lanes]?.operations ?? [];
      const middle = (from.start + from.end) / 2;
      next = lanes === 0 ? operations[from.turn + turns] :
                           operations.find(({end}) => end >= middle) ?? operations.at(-1);
    }
    if (next) this.visit(next);
  }
}

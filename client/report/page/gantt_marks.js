// What stands out from the Gantt chart: found lots, the ways of followed ones, and their limits.

/** @typedef {{found: Lot[], followed: Lot[], subjects: Subject[]}} Emphasis */

/** Outlines of more bars would merge into a blot. */
const MOST_OUTLINES = 100;

/** @param {GanttView} view @param {Operation} from @param {Operation} to */
function arrowBetween(view, from, to) {
  const [x1, x2] = [view.x(from.end), view.x(to.start)];
  const [top1, top2] = [view.barTop(from.machine), view.barTop(to.machine)];
  if (top1 === top2) return `M${x1} ${top1 + view.barHeight / 2}H${x2}m-6 -4l6 4l-6 4`;
  // A route may lead back up the chart.
  const [y1, y2, head] =
      top1 < top2 ? [top1 + view.barHeight, top2, 6] : [top1, top2 + view.barHeight, -6];
  const middle = (y1 + y2) / 2;
  return `M${x1} ${y1}C${x1} ${middle} ${x2} ${middle} ${x2} ${y2}m-4 ${- head}l4 ${head}l4 ${
      - head}`;
}

/**
 * An arrow from each step to the next, red where that starts too late.
 * @param {GanttView} view @param {Lot[]} lots @param {(visit: Visit) => boolean} wanted At either
 *     end.
 */
function drawArrows(view, lots, wanted) {
  /** @type {Map<string, boolean>} */
  const arrows = new Map();
  for (const {visits} of lots) {
    for (const [index, to] of visits.slice(1).entries()) {
      const from = visits[index];
      if (!wanted(from) && !wanted(to)) continue;
      if (!view.tops.has(from.operation.machine) || !view.tops.has(to.operation.machine)) continue;
      if (!view.inView({start: from.operation.end, end: to.operation.start})) continue;
      const arrow = arrowBetween(view, from.operation, to.operation);
      arrows.set(arrow, arrows.get(arrow) || to.overrun > 0);
    }
  }
  return [...arrows].map(([d, missed]) => svg('path', {class: missed ? 'link missed' : 'link', d}));
}

/**
 * A bracket before a step for each limit over several steps that ends there, as long as its timer
 * runs.
 * @param {GanttView} view @param {Lot} lot
 */
function drawQueueLimits(view, {visits}) {
  const brackets = new Shapes();
  for (const {limits, operation: {machine, start}} of visits) {
    const spans = limits.filter(({kind}) => kind === 'queueLimit');
    for (const [index, {planned, overrun}] of spans.entries()) {
      if (!view.inView({start: start - planned, end: start})) continue;
      const y = view.barTop(machine) + view.barHeight / 2 + 4 * index;
      brackets.add(
          overrun > 0 ? 'timer missed' : 'timer',
          `M${view.x(start - planned)} ${y - 4}v8m0 -4H${view.x(start)}`);
    }
  }
  return brackets.draw();
}

/**
 * As on its card, where a second visit would leave the order in doubt. @param {GanttView}
 * view @param {Lot} lot
 */
function drawStepNumbers(view, {visits}) {
  const stages = visits.map(({operation}) => operation.machine.stage.number);
  if (stages.every((stage, index) => index === 0 || stage > stages[index - 1])) return [];
  return visits.flatMap(
      ({operation}, index) => view.inView(operation) ? svg('text', {
        class: 'flag number',
        x: Math.min(view.x(operation.end) + 4, view.right - 1.2 * textWidth(`${index + 1}`)),
        y: view.barTop(operation.machine) + view.barHeight / 2
      },
                                                           `${index + 1}`) :
                                                       []);
}

/** @param {GanttView} view @param {Lot} lot */
function drawDueTimes(view, {job: {dueTime, deadline}, visits}) {
  const y = view.barTop(visits[visits.length - 1].operation.machine) - 6;
  /** @param {string} label @param {number|undefined} time @param {number} raise */
  const flag = (label, time, raise) => {
    if (time === undefined || !view.inView({start: time, end: time})) return [];
    const x = clamp(view.x(time) + 5, view.left, view.right - textWidth(label));
    return [
      ...drawMarker(view, label.toLowerCase(), time),
      svg('text', {class: 'flag', x, y: Math.max(y - raise, 6)}, label)
    ];
  };
  return [...flag('Due', dueTime, 0), ...flag('Deadline', deadline, 14)];
}

/** @param {GanttView} view @param {Subject} subject */
function drawChoice(view, subject) {
  if (subject.kind === 'machine' && view.inSlice(subject)) {
    return [svg('path', {
      class: 'chosen',
      d: box(1, view.tops.get(subject) ?? 0, view.width - 2, view.laneHeight)
    })];
  }
  if (!('machine' in subject) || !view.inSlice(subject.machine) || !view.inView(subject)) return [];
  return [svg('path', {class: 'chosen', d: view.boxOf(subject)})];
}

/**
 * Fades the chart but for the batches that hold a found or a followed lot.
 * @param {GanttView} view @param {Emphasis} emphasis
 */
function drawEmphasis(view, {found, followed, subjects}) {
  const choices = subjects.flatMap((subject) => drawChoice(view, subject));
  if (found.length + followed.length === 0) return choices;
  /** @param {Lot[]} lots */
  const operationsOf =
      (lots) => [...new Set(lots.flatMap(({visits}) => visits.map((visit) => visit.operation)))]
                    .filter(
                        (operation) => view.inSlice(operation.machine) && view.inView(operation));
  const operations = operationsOf([...found, ...followed]);
  const outlined = operations.length > MOST_OUTLINES ? operationsOf(followed) : operations;
  // It reaches up over the badges.
  const veilOf = (/** @type {Machine} */ machine) =>
      box(view.left - 6, view.barTop(machine) - 6, view.right - view.left + 8, view.laneHeight + 4);
  const veil = view.machines.filter((machine) => view.inSlice(machine)).map(veilOf);
  const lot = subjects.find((subject) => subject.kind === 'lot');
  // The whole ways of a batch's lots would be a tangle on long routes.
  const wanted = (/** @type {Visit} */ visit) =>
      visit.lot === lot || visit.lot.visits.length <= 3 || subjects.includes(visit.operation);
  return [
    svg('path', {class: 'veil', d: veil.join('')}),
    svg('path', {class: 'outline', d: outlined.map((each) => view.boxOf(each)).join('')}),
    ...(lot ? drawQueueLimits(view, lot) : []),
    drawBars(view, operations),
    ...choices,
    ...drawArrows(view, followed, wanted),
    ...(lot ? [...drawDueTimes(view, lot), ...drawStepNumbers(view, lot)] : []),
  ];
}

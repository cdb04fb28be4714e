// The batches of the Gantt chart. All shapes of one kind are one SVG path, so that thousands stay
// quick.

const NARROWEST_LABELLED_BAR = 24;
const MOST_LABELS = 1000;
const MOST_BADGES = 120;

/** Shapes by class. Those of a class that is added later are drawn on top. */
class Shapes extends Map {
  /** @param {string} name @param {string} shape */
  add(name, shape) {
    this.set(name, (this.get(name) ?? '') + shape);
  }

  draw() {
    return [...this].map(([name, d]) => svg('path', {class: name, d}));
  }
}

/**
 * As many ids as fit, and a count of the rest. @param {Operation} operation @param {number} width
 */
function lotsLabel({visits}, width) {
  let label = '';
  let ids = '';
  for (const [index, {lot}] of visits.entries()) {
    ids += (index > 0 ? ', ' : '') + lot.name;
    if (textWidth(ids) > width) break;
    const whole = index + 1 < visits.length ? `${ids} +${visits.length - index - 1}` : ids;
    if (textWidth(whole) <= width) label = whole;
  }
  const count = counted(visits.length, 'lot');
  return label || (textWidth(count) <= width ? count : '');
}

/** @param {GanttView} view @param {Operation[]} operations */
function drawPreparations(view, operations) {
  const shapes = new Shapes();
  for (const {cleaning, setup} of operations) {
    const inset = Math.round(view.barHeight / 4);
    if (cleaning && view.inView(cleaning)) shapes.add('cleaning', view.boxOf(cleaning, 2));
    // A pixel for each of thousands of set-ups would hide the batches.
    if (!setup || view.x(setup.end) - view.x(setup.start) < 0.5) continue;
    shapes.add('setup', view.boxOf(setup, inset));
  }
  return shapes.draw();
}

/**
 * A badge on the corner where the trouble is or, among too many, a cap on the bar.
 * @param {GanttView} view @param {Operation[]} operations
 */
function drawTrouble(view, operations) {
  const troubled = operations.filter(({visits}) => visits.some(overruns) || visits.some(endsLate));
  const shapes = new Shapes([['late', ''], ['overrun', '']]);
  for (const {machine, start, end, visits} of troubled) {
    const [left, right, top] = [view.x(start), view.x(end), view.barTop(machine)];
    const overrun = visits.some(overruns);
    if (troubled.length > MOST_BADGES) {
      shapes.add(overrun ? 'overrun' : 'late', box(left, top, Math.max(right - left, 1.5), 4));
      continue;
    }
    if (visits.some(endsLate)) {
      shapes.add('late badge', `M${right - 11} ${top + 2}a5.5 5.5 0 0 0 11 0a5.5 5.5 0 0 0 -11 0`);
    }
    if (overrun) shapes.add('overrun badge', `M${left + 2} ${top - 5}l7.5 13h-15z`);
  }
  return shapes.draw();
}

/** @param {GanttView} view @param {Operation[]} all */
function drawBars(view, all) {
  const operations = all.filter((operation) => view.inView(operation));
  const [bars, marks, labels] = [new Shapes(), new Shapes(), svg('g', {})];
  const height = view.barHeight;
  const wide =
      operations.filter(({start, end}) => view.x(end) - view.x(start) > NARROWEST_LABELLED_BAR);
  const hem = Math.round(height / 6);
  for (const operation of operations) {
    const {machine, visits, start, end, normal, wear, tone} = operation;
    const [left, top] = [view.x(start), view.barTop(machine)];
    const full = view.x(end) - left;
    // A gap parts neighbours where there is room for one.
    const width = Math.max(full - clamp(full / 6, 0, 1.5), 0.75);
    const plain = wear > 0 && full > 0 ? width * (view.x(start + normal) - left) / full : width;
    bars.add(`normal tone-${tone}`, box(left, top, plain, height));
    if (plain < width) bars.add('wear', box(left + plain, top, width - plain, height));
    // Stripes keep to the hem, clear of the label. On many thin bars they would only shimmer.
    if (width - plain > 6)
      marks.add('hem', box(left + plain, top + height - hem, width - plain, hem));
    if (visits.some((visit) => visit.movedFrom))
      marks.add('moved', box(left, top + height - 3, width, 3));
    if (operation.pinned) marks.add('pinned', box(left, top, Math.min(width, 3), height));
    if (operation.shortOf > 0)
      marks.add('short', box(left + 0.5, top + 0.5, Math.max(width - 1, 0), height - 1));
    if (width > 4 && visits.some((visit) => visit.lot.started && visit === visit.lot.visits[0])) {
      marks.add('started', `M${left} ${top}h${Math.min(width, 8)}L${left} ${top + 8}z`);
    }
    const labelled = width > NARROWEST_LABELLED_BAR && wide.length <= MOST_LABELS;
    const label = labelled && lotsLabel(operation, width - 8);
    if (label) labels.append(svg('text', {class: 'lots', x: left + 4, y: top + height / 2}, label));
  }
  return svg('g', {}, ...bars.draw(), ...marks.draw(), labels, ...drawTrouble(view, operations));
}

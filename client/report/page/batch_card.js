// What the page says about one batch: briefly under the pointer, and in full once it is chosen.

const MOST_LOTS_IN_TOOLTIP = 24;

/** @param {Model} model @param {Operation} operation */
function describeOperation({clock}, operation) {
  const {batch, machine, capacity, position, start, end, normal, wear, cleaning, setup} = operation;
  const facts = [
    `${clock.duration(normal)} normal${wear > 0 ? ` + ${clock.duration(wear)} wear` : ''}`,
    `fill ${formatNumber(batch.size)} of ${formatNumber(capacity)}`,
    ...(cleaning ? [`cleaning ${clock.duration(lengthOf(cleaning))}`] : []),
    ...(lengthOf(setup) > 0 ? [`set-up ${clock.duration(lengthOf(setup))}`] : []),
  ];
  return html(
      'p', '', html('b', '', machine.name),
      `, position ${formatNumber(position)}: ${clock.moment(start)} to ${clock.moment(end)}`,
      html('br', ''), html('span', 'note', facts.join(' · ')));
}

/** @param {Model} model @param {Operation} operation */
function describeBatch(model, {batch, visits, family, tone}) {
  const facts = [`Batch ${batch.number}`, counted(visits.length, 'lot')];
  if (family) facts.push(printable(family));
  return [
    html('h3', '', html('i', `key tone-${tone}`), facts.join(' · ')),
    ...batch.operations.map((operation) => describeOperation(model, operation)),
  ];
}

/** What is wrong, or new, with a lot at this step. @param {Clock} clock @param {Visit} visit */
function verdictsOn(clock, visit) {
  const {lot, limits, movedFrom} = visit;
  const overrun = limits.reduce((most, limit) => Math.max(most, limit.overrun), 0);
  const missed = isLast(visit) ? lot.deadlineOverrun : 0;
  return [
    ...(overrun > 0 ? [verdict('overrun', `waits ${clock.duration(overrun)} too long`)] : []),
    ...(missed > 0 ? [verdict('overrun', `${clock.duration(missed)} past its deadline`)] : []),
    ...(endsLate(visit) ? [verdict('late', `${clock.duration(lot.tardiness)} late`)] : []),
    ...(movedFrom ? [verdict('moved', `was on ${describePrevious(clock, movedFrom)}`)] : []),
  ];
}

/**
 * @param {Model} model @param {Operation} operation @param {Lot[]} found
 * @param {MouseEvent} pointer
 */
function showTooltip(model, operation, found, pointer) {
  const chips = operation.visits.slice(0, MOST_LOTS_IN_TOOLTIP)
                    .map(
                        (visit) => html(
                            'li', found.includes(visit.lot) ? 'found' : '',
                            shorten(visit.lot.name, 360), ...verdictsOn(model.clock, visit)));
  const more = operation.visits.length - chips.length;
  if (more > 0) chips.push(html('li', 'note', `and ${formatNumber(more)} more: click for all`));
  const [title, ...rest] = describeBatch(model, operation);
  const tooltip = find('#tooltip');
  tooltip.replaceChildren(title, html('ul', 'chips', ...chips), ...rest);
  tooltip.hidden = false;

  // Later stages lie to the right, so the left side leaves the links in sight more often.
  const {offsetWidth: width, offsetHeight: height} = tooltip;
  const {clientX: x, clientY: y} = pointer;
  const left = x - width - 24 > 0 ? x - width - 24 : x + 24;
  tooltip.style.left = `${clamp(left, 8, innerWidth - width - 8)}px`;
  tooltip.style.top =
      `${clamp(y + 24 + height < innerHeight ? y + 24 : y - height - 24, 8, innerHeight)}px`;
}

/** A wait against its limit. @param {Clock} clock @param {Visit} visit @return {Cell} */
function describeWait(clock, {wait, maxWait, limits}) {
  if (maxWait === undefined) return clock.duration(wait);
  return metered(
      `${clock.duration(wait)} of ${clock.duration(maxWait)}`, wait / maxWait,
      limits.some(({kind, overrun}) => kind === 'maxWait' && overrun > 0) ? 'overrun' : 'tone-1');
}

/** @param {Model} model @param {Operation} operation @param {Lot[]} found */
function showBatch(model, operation, found) {
  const {clock} = model;
  const rows = operation.visits.map((visit) => {
    const {lot, time, rate} = visit;
    const cells = [
      html('span', '', lotLink(lot), ...verdictsOn(clock, visit)), formatNumber(lot.job.size),
      clock.duration(time), formatNumber(rate), describeWait(clock, visit)
    ];
    return tableRow(cells, found.includes(lot) ? 'found' : '');
  });
  const titles = [
    'Lot', 'Size', `Time at ${operation.machine.stage.shortName}`, 'Deterioration rate', 'Waits'
  ];
  find('#details')
      .replaceChildren(
          ...describeBatch(model, operation), table(titles, 1, html('tbody', '', ...rows)));
}

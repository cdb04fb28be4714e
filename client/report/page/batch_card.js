// What the page says about one batch: briefly under the pointer, and in full once it is chosen.

const MOST_LOTS_IN_TOOLTIP = 24;

/** @param {Model} model @param {Operation} operation */
function describeOperation(model, operation) {
  const {clock} = model;
  const {batch, machine, capacity, turn, normal, wear, cleaning, setup} = operation;
  const facts = [
    `${clock.duration(normal)} normal${wear > 0 ? ` + ${clock.duration(wear)} wear` : ''}`,
    `fill ${formatNumber(batch.size)} of ${formatNumber(capacity)}`,
    ...(cleaning ? [`cleaning ${clock.duration(lengthOf(cleaning))}`] : []),
    ...(setup ? [`set-up ${clock.duration(lengthOf(setup))}`] : []),
  ];
  return html(
      'div', '',
      html(
          'p', '', link(machine),
          `, ${turn === 0 ? 'next load' : `load ${formatNumber(turn + 1)}`}: `,
          describePeriod(clock, operation), ...verdictsOnBatch(operation)),
      html('p', 'note', facts.join(' · ')),
      html('p', 'note reason', ...describeStartReason(model, operation)));
}

/** @param {Operation} operation */
function nameBatch({batch, visits, family, tone}) {
  const facts = [`Batch ${batch.number}`, counted(visits.length, 'lot')];
  if (family) facts.push(printable(family));
  return [html('i', `key tone-${tone}`), facts.join(' · ')];
}

/** @param {Model} model @param {Operation} operation @param {Lot[]} found @return {Card} */
function batchTooltip(model, operation, found) {
  const chips = operation.visits.slice(0, MOST_LOTS_IN_TOOLTIP)
                    .map(
                        (visit) => html(
                            'li', found.includes(visit.lot) ? 'found' : '',
                            shorten(visit.lot.name, 360), ...verdictsOnVisit(model, visit)));
  const more = operation.visits.length - chips.length;
  if (more > 0) chips.push(html('li', 'note', `and ${formatNumber(more)} more: click for all`));
  const runs = operation.batch.operations.map((each) => describeOperation(model, each));
  return {title: nameBatch(operation), body: [html('ul', 'chips', ...chips), ...runs]};
}

/** @param {Model} model @param {Operation} operation @param {Lot[]} found @return {Card} */
function batchCard(model, operation, found) {
  const {visits, machine, batch} = operation;
  const lots = table(
      [
        {
          title: 'Lot',
          style: 'text prose',
          cell: (visit) => span(link(visit.lot), ...verdictsOnVisit(model, visit))
        },
        {
          title: 'Step',
          style: 'text minor',
          cell: ({stepName}) => stepName,
          unused: visits.every(({stepName}) => !stepName)
        },
        {title: 'Size', style: 'minor', cell: ({lot}) => formatNumber(lot.job.size)},
        {
          title: `Time at ${machine.stage.shortName}`,
          style: 'minor',
          cell: ({time}) => model.clock.duration(time)
        },
        {title: 'Deterioration rate', style: 'minor', cell: ({rate}) => formatNumber(rate)},
        {title: 'Waits first', style: 'text prose', cell: (visit) => describeWait(model, visit)},
      ],
      visits, ({lot}) => found.includes(lot) ? 'found' : '');
  return {
    title: nameBatch(operation),
    body: [...batch.operations.map((each) => describeOperation(model, each)), lots]
  };
}

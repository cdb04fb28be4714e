// What an operator loads into one machine, and when.

/** Its loads, with the downtimes among them. @param {Model} model @param {Machine} machine */
function sheetRows({start}, {operations, absences}) {
  const end = operations.at(-1)?.end ?? start;
  const downtimes =
      absences.filter((each) => each.kind === 'down' && each.end > start && each.start < end);
  return [...downtimes, ...operations].sort((a, b) => a.start - b.start);
}

/** All of them, by name. @param {Operation} operation */
function listLoad(operation) {
  const visits = [...operation.visits].sort((a, b) => compareNames(a.lot.name, b.lot.name));
  /** @param {Visit} visit */
  const show = ({lot, stepName}) =>
      span(link(lot), stepName && html('span', 'note', `\u00a0(${stepName})`));
  return span(listed(visits, show, Infinity), ...verdictsOnBatch(operation));
}

/** @param {Model} model @param {Machine} machine */
function loadsTable(model, machine) {
  const {operations} = machine;
  /** @param {number|undefined} time */
  const moment = (time) => time === undefined ? '' : model.clock.moment(time);
  /**
   * @param {(operation: Operation) => Cell} cell @param {(downtime: Pause) => Cell} [down]
   * @return {(row: Operation|Pause) => Cell}
   */
  const ofLoad = (cell, down = () => '') => (row) => row.kind === 'batch' ? cell(row) : down(row);
  const loads = table(
      [
        {
          title: 'Load',
          style: 'text turn',
          cell: ofLoad(
              (each) => link(each, each.turn === 0 ? 'Next' : `${each.turn + 1}`),
              (down) => link(down, 'Down'))
        },
        {
          title: 'Clean at',
          style: 'text time',
          cell: ofLoad(({cleaning}) => moment(cleaning?.start)),
          unused: !operations.some(({cleaning}) => cleaning)
        },
        {
          title: 'Set up at',
          style: 'text time',
          cell: ofLoad(({setup}) => moment(setup?.start)),
          unused: !operations.some(({setup}) => setup)
        },
        {title: 'Load at', style: 'text time start', cell: ofLoad(({start}) => moment(start))},
        {title: 'Ends at', style: 'text time', cell: ofLoad(({end}) => moment(end))},
        {
          title: 'Recipe',
          style: 'text prose',
          cell: ofLoad(({family}) => printable(family)),
          unused: !operations.some(({family}) => family)
        },
        {
          title: 'Lots',
          style: 'text prose lots',
          cell: ofLoad(listLoad, (down) => describePeriod(model.clock, down)),
        },
      ],
      sheetRows(model, machine), (row) => row === operations[0] ? 'next' : row.kind);
  // A phone stacks the cells, and puts its title before each time.
  const titles = loads.querySelectorAll('th');
  for (const cell of loads.querySelectorAll('td')) {
    cell.dataset.title = titles[cell.cellIndex].textContent;
  }
  loads.classList.add('loads');
  return loads;
}

/** @param {Model} model @param {Machine} machine @return {Card} */
function machineSheet(model, machine) {
  const {name, stage, capacity, families, available, operations} = machine;
  const facts = [
    stage.name,
    counted(operations.length, 'load'),
    `Capacity ${formatNumber(capacity)}`,
    ...(available > model.start ? [`Free from ${model.clock.moment(available)}`] : []),
  ];
  const about = html(
      'p', 'note', facts.join(' · '),
      ...(families.length > 0 ? [' · Qualified for ', listed(families, printable)] : []));
  return {
    title: [`Machine ${name}`],
    body: [
      about,
      operations.length > 0 ? loadsTable(model, machine) :
                              html('p', '', 'Nothing is planned for it.')
    ],
  };
}

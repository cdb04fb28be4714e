// How each machine's time is spent.

/** Before the makespan. @param {Model} model @param {Machine} machine */
function availableTime({start, makespan}, {available, absences}) {
  const from = Math.max(start, available);
  /** @param {Period} period */
  const within = (period) =>
      lengthOf({start: Math.max(period.start, from), end: Math.min(period.end, makespan)});
  return lengthOf({start: from, end: makespan}) - sum(absences, within);
}

/** Shares are NaN where nothing runs. @param {Model} model @param {Machine[]} machines */
function measureUsage(model, machines) {
  const operations = machines.flatMap((machine) => machine.operations);
  const wear = sum(operations, (operation) => operation.wear);
  const runTime = sum(operations, (operation) => operation.normal) + wear;
  return {
    batches: operations.length,
    steps: sum(operations, ({visits}) => visits.length),
    utilisation: runTime / sum(machines, (machine) => availableTime(model, machine)),
    fill: sum(operations, ({batch, capacity}) => batch.size / capacity) / operations.length,
    setupTime: sum(operations, ({setup}) => lengthOf(setup)),
    cleanings: operations.filter(({cleaning}) => cleaning).length,
    wear,
    wearShare: wear / runTime,
    end: operations.reduce((last, operation) => Math.max(last, operation.end), -Infinity),
  };
}

/** @param {Model} model */
function showMachines(model) {
  const {clock} = model;
  const whole = measureUsage(model, model.machines);
  /** @param {number} share @param {string} tone */
  const percent = (share, tone) => metered(formatPercent(share), share, tone);
  const rows = model.stages.flatMap(
      ({name, machines}) =>
          [{name: /** @type {Cell} */ (name), total: true, ...measureUsage(model, machines)},
           ...machines.map(
               (machine) =>
                   ({name: link(machine), total: false, ...measureUsage(model, [machine])})),
  ]);
  find('#machines .heading')
      .after(table(
          [
            {title: 'Machine', style: 'text', cell: ({name}) => name},
            {title: 'Batches', cell: ({batches}) => formatNumber(batches)},
            {title: 'Steps', style: 'minor', cell: ({steps}) => formatNumber(steps)},
            {title: 'Utilisation', cell: ({utilisation}) => percent(utilisation, 'tone-0')},
            {title: 'Fill', cell: ({fill}) => percent(fill, 'tone-1')},
            {
              title: 'Set-ups',
              style: 'minor',
              cell: ({setupTime}) => clock.duration(setupTime),
              unused: !whole.setupTime
            },
            {
              title: 'Cleanings',
              style: 'minor',
              cell: ({cleanings}) => formatNumber(cleanings),
              unused: !whole.cleanings
            },
            {
              title: 'Lost to wear',
              style: 'minor',
              cell: ({wear}) => clock.duration(wear),
              unused: !whole.wear
            },
            {
              title: 'Of run time',
              style: 'minor',
              cell: ({wearShare}) => percent(wearShare, ''),
              unused: !whole.wear
            },
            {
              title: 'Ends at',
              style: 'minor',
              cell: ({batches, end}) => batches > 0 ? clock.moment(end) : '–'
            },
          ],
          rows, ({total}) => total ? 'total' : ''));
}

// How each machine's time is spent.

/** @param {Period|undefined} period */
function lengthOf(period) {
  return period ? Math.max(0, period.end - period.start) : 0;
}

/** Before the makespan. @param {Model} model @param {Machine} machine */
function availableTime({start, makespan}, {available, downtimes}) {
  const from = Math.max(start, available);
  /** @param {Period} period */
  const within = (period) =>
      lengthOf({start: Math.max(period.start, from), end: Math.min(period.end, makespan)});
  return lengthOf({start: from, end: makespan}) - sum(downtimes, within);
}

/** Shares are NaN where nothing runs. @param {Model} model @param {Machine[]} machines */
function measureUsage(model, machines) {
  const operations = machines.flatMap((machine) => machine.operations);
  const wear = sum(operations, (operation) => operation.wear);
  const runTime = sum(operations, (operation) => operation.normal) + wear;
  return {
    batches: operations.length,
    lots: sum(operations, ({visits}) => visits.length),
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
  /** @type {{title: string, cell: (usage: typeof whole) => Cell, unused?: boolean}[]} */
  const all = [
    {title: 'Batches', cell: ({batches}) => formatNumber(batches)},
    {title: 'Lots', cell: ({lots}) => formatNumber(lots)},
    {title: 'Utilisation', cell: ({utilisation}) => percent(utilisation, 'tone-0')},
    {title: 'Fill', cell: ({fill}) => percent(fill, 'tone-1')},
    {title: 'Set-ups', cell: ({setupTime}) => clock.duration(setupTime), unused: !whole.setupTime},
    {title: 'Cleanings', cell: ({cleanings}) => formatNumber(cleanings), unused: !whole.cleanings},
    {title: 'Lost to wear', cell: ({wear}) => clock.duration(wear), unused: !whole.wear},
    {title: 'Of run time', cell: ({wearShare}) => percent(wearShare, ''), unused: !whole.wear},
    {title: 'Ends at', cell: ({batches, end}) => batches > 0 ? clock.moment(end) : '–'},
  ];
  const columns = all.filter(({unused}) => !unused);

  /** @param {string} name @param {Machine[]} machines @param {string} className */
  const usageRow = (name, machines, className) => {
    const usage = measureUsage(model, machines);
    const row = tableRow([name, ...columns.map(({cell}) => cell(usage))], className);
    row.title = name;
    return row;
  };
  const bodies = model.stages.map(
      ({name, machines}) => html(
          'tbody', '', usageRow(name, machines, 'total'),
          ...machines.map((machine) => usageRow(machine.name, [machine], ''))));
  find('#machines h2').after(table(['Machine', ...columns.map(({title}) => title)], 1, ...bodies));
}

// The top of the page: the schedule in a sentence and a few figures.

/** @type {Record<string, string|undefined>} */
const STOP_REASONS = {
  STOP_REASON_TIME_LIMIT: 'reached its time limit',
  STOP_REASON_WORK_LIMIT: 'reached its work limit',
  STOP_REASON_GENERATION_LIMIT: 'reached its generation limit',
  STOP_REASON_STALLED: 'stopped improving',
  STOP_REASON_GAP_LIMIT: 'reached its gap limit',
  STOP_REASON_OPTIMAL: 'proved it optimal',
  STOP_REASON_SERVER_SHUTDOWN: 'was ended by a server shutdown',
};

/** @typedef {{name: string, value: string, note: string, kind?: string}} Figure */

/** @param {Model} model */
function showHeader({lots, batches, machines, stages, result, written}) {
  document.title = find('#title').textContent = `Schedule for ${counted(lots.length, 'lot')}`;
  let text = `${counted(batches.length, 'batch', 'batches')} on ` +
      `${counted(machines.length, 'machine')} in ${counted(stages.length, 'stage')}.`;
  if (result.progress?.elapsed) {
    text += ` The search ${STOP_REASONS[result.stopReason] ?? 'was stopped'} after ` +
        `${formatSeconds(parseFloat(result.progress.elapsed))}.`;
  }
  find('#subtitle').textContent = `${text} Written ${written}.`;
}

/** Those that the problem gives a meaning. @param {Model} model @param {Trouble} trouble */
function troubleFigures(
    {clock, problem, lots}, {limits, misses, dueLots, lateLots, moves, movedLots}) {
  /** @type {Figure[]} */
  const figures = [];
  if (lots.length < problem.jobs.length) {
    const value = formatNumber(problem.jobs.length - lots.length);
    figures.push({name: 'Skipped lots', value, note: 'Not in this plan', kind: 'overrun'});
  }
  if (limits > 0) {
    figures.push({
      name: 'Limits missed',
      value: `${formatNumber(misses.length)} of ${formatNumber(limits)}`,
      note: misses.length > 0 ? `By ${clock.duration(sum(misses, (miss) => miss.amount))} in all` :
                                'Queue times, deadlines',
      kind: misses.length > 0 ? 'overrun' : 'kept',
    });
  }
  if (dueLots > 0) {
    figures.push({
      name: 'Late lots',
      value: `${formatNumber(lateLots.length)} of ${formatNumber(dueLots)}`,
      note: lateLots.length > 0 ? `By up to ${clock.duration(lateLots[0].tardiness)}` :
                                  'All are on time',
      kind: lateLots.length > 0 ? 'late' : 'kept',
    });
  }
  if (problem.previousSchedule) {
    figures.push({
      name: 'Moved lots',
      value: formatNumber(movedLots),
      note: `In ${counted(moves.length, 'step')}`
    });
  }
  return figures;
}

/** @param {Model} model @return {Figure[]} */
function qualityFigures(model) {
  const {clock, problem, result, lots} = model;
  const measures = result.schedule?.measures;
  const usage = measureUsage(model, model.machines);
  const makespan = {
    name: clock instanceof WallClock ? 'All done by' : 'Makespan',
    value: clock.moment(model.makespan),
    note: clock instanceof NumberClock && clock.offset > 0 ?
        `${formatNumber(model.makespan)} on your clock` :
        'When the last batch ends',
  };
  const optimal = result.gap === 0 || result.stopReason === 'STOP_REASON_OPTIMAL';
  const unproved = !pricesLimits(model) && result.gap === 1 && (measures?.overrun ?? 0) > 0;
  const proof = optimal ? 'Proved optimal' : unproved ? 'Overrun comes first' : undefined;
  const gap = unproved ? '–' : formatPercent(result.gap);
  const fill = {name: 'Fill', value: formatPercent(usage.fill), note: 'Of batch capacity'};
  if (!problem.objective || !measures) {
    return [
      makespan,
      {name: 'Lower bound', value: clock.moment(result.lowerBound), note: 'None can end sooner'},
      {name: 'Gap', value: gap, note: proof ?? 'The most left to gain'},
      fill,
      {name: 'Lost to wear', value: formatPercent(usage.wearShare), note: 'Of all run time'},
    ];
  }
  const cycleTime = measures.flowTime / sum(lots, ({job}) => job.weight ?? 1);
  return [
    {
      name: 'Cycle time',
      value: Number.isFinite(cycleTime) ? clock.duration(cycleTime) : '–',
      note: 'Mean, by lot weight',
    },
    makespan,
    fill,
    {name: 'Cost', value: formatCost(measures.cost), note: proof ?? `At most ${gap} left to gain`},
  ];
}

/** @param {Model} model @param {Trouble} trouble */
function showFigures(model, trouble) {
  for (const figure of [...troubleFigures(model, trouble), ...qualityFigures(model)]) {
    find('#figures')
        .append(html(
            'div', figure.kind ?? '', html('dt', '', figure.name),
            html('dd', 'value', figure.value), html('dd', 'note', figure.note)));
  }
}

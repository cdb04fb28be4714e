// What a shift leader looks for first: missed limits, late lots, and changes of plan.

/**
 * @typedef {{lot: Lot, limit: string, allowed: string, planned: string, amount: number}} Miss
 * @typedef {{limits: number, misses: Miss[], dueLots: number, lateLots: Lot[],
 *     moves: Visit[]}} Trouble
 */

/** @param {Clock} clock @param {Visit} visit @param {StartLimit} limit @return {Miss} */
function missOf(clock, {lot, stepName, operation}, {kind, allowed, planned, overrun, fromStep}) {
  const step = stepName || operation.machine.stage.shortName;
  const limit = {
    maxWait: `Wait for ${step}`,
    latestStart: `Start of ${step}`,
    queueLimit: `From ${printable(lot.job.steps[fromStep].id)} to ${step}`,
  }[kind];
  /** @param {number} time */
  const show = (time) => kind === 'latestStart' ? clock.moment(time) : clock.duration(time);
  return {lot, limit, allowed: show(allowed), planned: show(planned), amount: overrun};
}

/** The worst come first. @param {Model} model @return {Trouble} */
function findTrouble({lots, clock}) {
  const visits = lots.flatMap((lot) => lot.visits);
  const waits = visits.flatMap(
      (visit) => visit.limits.filter(({overrun}) => overrun > 0)
                     .map((limit) => missOf(clock, visit, limit)));
  const deadlines =
      lots.filter((lot) => lot.deadlineOverrun > 0).map((lot) => ({
                                                          lot,
                                                          limit: 'Deadline',
                                                          allowed:
                                                              clock.moment(lot.job.deadline ?? 0),
                                                          planned: clock.moment(lot.end),
                                                          amount: lot.deadlineOverrun,
                                                        }));
  return {
    limits: sum(visits, ({limits}) => limits.length) +
        lots.filter(({job}) => job.deadline !== undefined).length,
    misses: [...waits, ...deadlines].sort((a, b) => b.amount - a.amount),
    dueLots: lots.filter(({job}) => job.dueTime !== undefined).length,
    lateLots: lots.filter((lot) => lot.tardiness > 0).sort((a, b) => b.tardiness - a.tardiness),
    moves: visits.filter((visit) => visit.movedFrom)
               .sort((a, b) => a.operation.start - b.operation.start),
  };
}

/** @param {Model} model @param {Trouble} trouble */
function showOverruns(model, {misses}) {
  const {clock, result} = model;
  if (misses.length === 0) return;
  /** @param {Miss} miss */
  const cells = ({lot, limit, allowed, planned, amount}) =>
      [lotLink(lot), limit, allowed, planned,
       metered(clock.duration(amount), amount / misses[0].amount, 'overrun')];
  const proof = result.gap < 1 ? 'No schedule has less overrun' : 'A schedule with less may exist';
  find('#overruns p').textContent = pricesLimits(model) ? 'They are priced into the cost' : proof;
  showList('#overruns', ['Lot', 'Limit', 'Allowed', 'Planned', 'Over by'], 2, misses, cells);
}

/** @param {Model} model @param {Trouble} trouble */
function showLateLots({clock}, {lateLots}) {
  if (lateLots.length === 0) return;
  const weighted = lateLots.some(({job}) => (job.weight ?? 1) !== 1);
  /** @param {Lot} lot */
  const cells = (lot) =>
      [lotLink(lot), ...(weighted ? [formatNumber(lot.job.weight ?? 1)] : []),
       clock.moment(lot.job.dueTime ?? 0), clock.moment(lot.end),
       metered(clock.duration(lot.tardiness), lot.tardiness / lateLots[0].tardiness, 'late')];
  const titles = ['Lot', ...(weighted ? ['Weight'] : []), 'Due', 'Ends', 'Late by'];
  showList('#late', titles, 1, lateLots, cells);
}

/** @param {Clock} clock @param {OperationMessage} previous */
function describePrevious(clock, {machineId, startTime, endTime}) {
  // A plan may come without times.
  return printable(machineId) + (endTime > 0 ? ` at ${clock.moment(startTime)}` : '');
}

/** @param {Model} model @param {Trouble} trouble */
function showMoves({clock}, {moves}) {
  if (moves.length === 0) return;
  /** @param {Visit} visit */
  const cells = ({lot, operation: {machine, start}, movedFrom}) =>
      [lotLink(lot), machine.stage.shortName,
       printable(movedFrom?.machineId ?? '') === machine.name ? 'Other batch mates' :
                                                                'Another machine',
       movedFrom ? describePrevious(clock, movedFrom) : '',
       `${machine.name} at ${clock.moment(start)}`];
  showList('#moves', ['Lot', 'Stage', 'Change', 'Was on', 'Now on'], 5, moves, cells);
}

/**
 * The page says lot where the service says job. Names in quotes stay as they are.
 * @param {string} description
 */
function inLots(description) {
  return description.replace(
      /"(?:\\.|[^"\\])*"|\bjob(?=s?\b)/g, (match) => match === 'job' ? 'lot' : match);
}

/** @param {Model} model */
function showSkipped({problem, lots, result: {skippedJobs = []}}) {
  if (skippedJobs.length === 0) return;
  showList(
      '#skipped', ['Lot', 'Cause'], 2, skippedJobs,
      ({job, description}) => [printable(job), description.split('\n').map(printable).join(' · ')]);
  // The list may be cut short.
  find('#skipped h2 .note').textContent = formatNumber(problem.jobs.length - lots.length);
}

/** @param {Result} result */
function showRepairs({repairs = []}) {
  if (repairs.length === 0) return;
  const shown = 8;
  reveal('#repairs', html('ul', '', ...repairs.map(({description, jobIds}) => {
           const ids = jobIds.slice(0, shown).map(printable).join(', ') +
               (jobIds.length > shown ? ', …' : '');
           return html('li', '', printable(inLots(description)), ' ', html('span', 'note', ids));
         })));
}

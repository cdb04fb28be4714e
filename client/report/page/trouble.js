// What a shift leader looks for first: missed limits, late lots and skipped ones.

/**
 * @typedef {{lot: Lot, limit: string, allowed: string, planned: string, amount: number}} Miss
 * @typedef {{limits: number, misses: Miss[], dueLots: number, lateLots: Lot[], moves: Visit[],
 *     movedLots: number}} Trouble
 */

/** @param {Clock} clock @param {Visit} visit @param {StartLimit} limit @return {Miss} */
function missOf(clock, visit, limit) {
  /** @param {number} time */
  const show = (time) => limit.kind === 'latestStart' ? clock.moment(time) : clock.duration(time);
  return {
    lot: visit.lot,
    limit: nameLimit(visit, limit),
    allowed: show(limit.allowed),
    planned: show(limit.planned),
    amount: limit.overrun
  };
}

/** @param {Clock} clock @param {Lot} lot @return {Miss} */
function missedDeadline(clock, lot) {
  const [allowed, planned] = [lot.job.deadline ?? 0, lot.end].map((time) => clock.moment(time));
  return {lot, limit: 'Deadline', allowed, planned, amount: lot.deadlineOverrun};
}

/** The worst come first. @param {Model} model @return {Trouble} */
function findTrouble({lots, clock}) {
  const visits = lots.flatMap((lot) => lot.visits);
  const waits = visits.flatMap(
      (visit) => visit.limits.filter(({overrun}) => overrun > 0)
                     .map((limit) => missOf(clock, visit, limit)));
  const deadlines =
      lots.filter((lot) => lot.deadlineOverrun > 0).map((lot) => missedDeadline(clock, lot));
  const moves = visits.filter((visit) => visit.movedFrom);
  return {
    limits: sum(visits, ({limits}) => limits.length) +
        lots.filter(({job}) => job.deadline !== undefined).length,
    misses: [...waits, ...deadlines].sort((a, b) => b.amount - a.amount),
    dueLots: lots.filter(({job}) => job.dueTime !== undefined).length,
    lateLots: lots.filter((lot) => lot.tardiness > 0).sort((a, b) => b.tardiness - a.tardiness),
    moves: moves.sort((a, b) => a.operation.start - b.operation.start),
    movedLots: new Set(moves.map(({lot}) => lot)).size,
  };
}

/** @param {Model} model @param {Trouble} trouble */
function showOverruns(model, {misses}) {
  const {clock, result} = model;
  if (misses.length === 0) return;
  const proof = result.gap < 1 ? 'No schedule has less overrun' : 'A schedule with less may exist';
  find('#overruns p').textContent = pricesLimits(model) ? 'They are priced into the cost' : proof;
  const lots = new Set(misses.map(({lot}) => lot)).size;
  showList(
      '#overruns', `${counted(misses.length, 'limit')} of ${counted(lots, 'lot')}`,
      [
        {title: 'Lot', style: 'text', cell: ({lot}) => link(lot)},
        {title: 'Limit', style: 'text prose', cell: ({limit}) => limit},
        {title: 'Allowed', style: 'minor', cell: ({allowed}) => allowed},
        {title: 'Planned', style: 'minor', cell: ({planned}) => planned},
        {
          title: 'Over by',
          cell: ({amount}) => metered(clock.duration(amount), amount / misses[0].amount, 'overrun')
        },
      ],
      misses);
}

/** @param {Model} model @param {Trouble} trouble */
function showLateLots(model, {lateLots}) {
  const {clock} = model;
  if (lateLots.length === 0) return;
  const unweighted = lateLots.every(({job}) => (job.weight ?? 1) === 1);
  const worst = lateLots[0].tardiness;
  showList(
      '#late', counted(lateLots.length, 'lot'),
      [
        {title: 'Lot', style: 'text', cell: (lot) => link(lot)},
        {
          title: 'Weight',
          style: 'minor',
          cell: ({job}) => formatNumber(job.weight ?? 1),
          unused: unweighted
        },
        {title: 'Due', style: 'minor', cell: ({job}) => clock.moment(job.dueTime ?? 0)},
        {title: 'Ends', style: 'minor', cell: ({end}) => clock.moment(end)},
        {
          title: 'Late by',
          cell: ({tardiness}) => metered(clock.duration(tardiness), tardiness / worst, 'late')
        },
        {
          title: 'Largest cause',
          style: 'text prose',
          cell: (lot) => describeLargestCause(model, lot)
        },
      ],
      lateLots);
}

/** @param {Model} model */
function showSkipped({problem, lots, skipped}) {
  if (skipped.length === 0) return;
  // The service may have cut the list short.
  const count = problem.jobs.length - lots.length;
  const listedOnly =
      skipped.length < count ? `, of which ${formatNumber(skipped.length)} are listed` : '';
  showList(
      '#skipped', counted(count, 'lot') + listedOnly,
      [
        {title: 'Lot', style: 'text', cell: ({name}) => name},
        {title: 'Cause', style: 'text prose', cell: ({cause}) => cause},
      ],
      skipped);
}

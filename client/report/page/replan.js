// This plan beside the previous one: as wholes, by the lots that fare worse, and step by step.

/** The previous plan's lots that this one does not have. @param {Model} model */
function countGone({problem, lotsById}) {
  const ids = problem.previousSchedule?.batches.flatMap(({jobIds}) => jobIds) ?? [];
  return new Set(ids.filter((id) => !lotsById.has(id))).size;
}

/** @param {Model} model @param {Trouble} trouble */
function showComparison(model, {dueLots, limits}) {
  const {clock, problem, replan: {times, before, now}} = model;
  if (!problem.previousSchedule || model.lots.length === 0) return;
  if (times !== 'comparable' || before.lots === 0) {
    const why = {
      none: 'has no times',
      otherClock:
          'seems to be on another clock. Make both plans with dates or both without, and in one unit',
      comparable: 'has all the steps of none of these lots',
    }[times];
    return reveal(
        '#comparison',
        html(
            'p', '',
            `Only machines and batch mates are compared, since the previous plan ${why}.`));
  }
  const count = (/** @type {number} */ value) => formatNumber(value);
  const duration = (/** @type {number} */ length) => clock.duration(length);
  /** @type {{name: string, key: keyof Standing, show: typeof count, used: boolean}[]} */
  const rows = [
    {name: 'Late lots', key: 'lateLots', show: count, used: dueLots > 0},
    {name: 'Late by, in all', key: 'tardiness', show: duration, used: dueLots > 0},
    {name: 'Limits missed', key: 'missedLimits', show: count, used: limits > 0},
    {name: 'All done by', key: 'end', show: (time) => clock.moment(time), used: true},
  ];
  /** @param {typeof rows[0]} row */
  const change = ({key, show}) => {
    if (show(now[key]) === show(before[key])) return '–';
    const size = (key === 'end' ? duration : show)(Math.abs(now[key] - before[key]));
    return now[key] > before[key] ? html('b', 'late', `+${size}`) : html('b', 'kept', `−${size}`);
  };
  reveal(
      '#comparison',
      table(
          [
            {title: '', style: 'text', cell: ({name}) => name},
            {title: 'Previous', cell: ({key, show}) => show(before[key])},
            {title: 'Now', cell: ({key, show}) => show(now[key])},
            {title: 'Change', style: 'minor', cell: change},
          ],
          rows.filter(({used}) => used)));
  const [added, gone] = [now.lots - before.lots, countGone(model)];
  reveal(
      '#comparison',
      html(
          'p', 'note',
          `“Previous” is the ${
              counted(before.lots, 'lot')} in both plans, by today’s due times and limits.`,
          added > 0 ? ` New, or with new steps: ${counted(added, 'lot')}.` : '',
          gone > 0 ? ` No longer planned: ${counted(gone, 'lot')}.` : ''));
}

/** @param {Model} model */
function showSlips({clock, problem, lotsById, replan}) {
  if (replan.slips.length === 0 || replan.before.lots === 0) return;
  const slips =
      replan.slips.map((slip) => ({...slip, lot: lookUp(lotsById, problem.jobs[slip.job].id)}));
  showList(
      '#slips', counted(slips.length, 'lot'),
      [
        {
          title: 'Lot',
          style: 'text prose',
          cell: ({lot, newlyLate}) => span(
              link(lot), newlyLate ? verdict('late', 'newly late') : '',
              lot.visits.some(({movedFrom}) => movedFrom) ? verdict('moved', 'moved') : ''),
        },
        {
          title: 'Ended',
          style: 'minor',
          cell: ({previousEnd}) => previousEnd ? clock.moment(previousEnd) : '–'
        },
        {title: 'Ends', cell: ({lot}) => clock.moment(lot.end)},
        {
          title: 'Later by',
          cell: ({lot, previousEnd}) => previousEnd ? clock.duration(lot.end - previousEnd) : 'new'
        },
      ],
      slips);
  reveal(
      '#slips',
      html(
          'p', 'note',
          `Much is over ${clock.duration(replan.much)}, half the mean time of a batch.`));
}

/**
 * Where a lot's step runs, and with whom.
 * @param {Model} model @param {Lot} lot @param {Cell} machine @param {number|undefined} start
 * @param {string[]} ids
 */
function describePlace({clock, lotsById}, lot, machine, start, ids) {
  const mates = ids.filter((id) => id !== lot.job.id);
  /** @param {string} id */
  const show = (id) => lotsById.has(id) ? link(lookUp(lotsById, id)) : printable(id);
  return span(
      machine, start === undefined ? '' : ` at ${clock.moment(start)}`,
      ...(mates.length > 0 ? [' with ', listed(mates, show)] : [', alone']));
}

/** @param {Model} model @param {Visit} visit One that has moved. */
function describeFormerPlace(model, {lot, operation, movedFrom}) {
  const {stage} = operation.machine;
  const former = movedFrom?.operations.find((each) => each.stage === stage.number);
  if (!movedFrom || !former) return '';
  const machine = stage.machines.find(({id}) => id === former.machineId);
  const timed = model.replan.times === 'comparable' && former.endTime > 0;
  return describePlace(
      model, lot, machine ? link(machine) : printable(former.machineId),
      timed ? former.startTime : undefined, movedFrom.jobIds);
}

/** @param {Model} model @param {Trouble} trouble */
function showMoves(model, {moves, movedLots}) {
  if (moves.length === 0) return;
  /** @param {Visit} visit */
  const present = ({lot, operation: {machine, start, visits}}) =>
      describePlace(model, lot, link(machine), start, visits.map((visit) => visit.lot.job.id));
  showList(
      '#moves', `${counted(moves.length, 'step')} of ${counted(movedLots, 'lot')}`,
      [
        {title: 'Lot', style: 'text', cell: ({lot}) => link(lot)},
        {title: 'Step', style: 'text minor', cell: nameStep},
        {title: 'Was on', style: 'text prose', cell: (visit) => describeFormerPlace(model, visit)},
        {title: 'Now on', style: 'text prose', cell: present},
      ],
      moves);
}

/**
 * The page says lot where the service says job. Names in quotes stay as they are.
 * @param {string} description
 */
function inLots(description) {
  return description.replace(
      /"(?:\\.|[^"\\])*"|\bjob(?=s?\b)/g, (match) => match === 'job' ? 'lot' : match);
}

/** @param {Result} result */
function showRepairs({repairs = []}) {
  if (repairs.length === 0) return;
  const items = repairs.map(
      ({description, jobIds}) => html(
          'li', '', printable(inLots(description)), ' ',
          html('span', 'note', listed(jobIds, printable, 8))));
  reveal('#repairs', html('ul', '', ...items));
}

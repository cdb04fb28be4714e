// A lot's way through its batches, with the causes of each wait.

/** @param {Model} model @param {Lot} lot */
function describeLot({clock, start}, {job, release, started, end}) {
  const arrival = started ? 'Already in or past stage 1, which ends at' : 'Released at';
  const facts = [
    // A release long before the chart matters only to a timer that is running.
    ...(release > 0 || start === 0 ? [`${arrival} ${clock.moment(release)}`] : []),
    `Ends at ${clock.moment(end)}`,
    ...(job.dueTime === undefined ? [] : [`Due at ${clock.moment(job.dueTime)}`]),
    ...(job.deadline === undefined ? [] : [`Deadline ${clock.moment(job.deadline)}`]),
    `Size ${formatNumber(job.size)}`,
    ...(job.weight === undefined ? [] : [`Weight ${formatNumber(job.weight)}`]),
  ];
  return facts.join(' · ');
}

/** Its waits over the whole route, by cause. @param {Model} model @param {Lot} lot */
function sumUpWaits(model, lot) {
  const {clock} = model;
  const kinds = groupBy(lot.visits.flatMap(({causes}) => causes), ({kind}) => kind);
  const totals = [...kinds]
                     .map(([kind, causes]) => ({kind, length: sum(causes, ({length}) => length)}))
                     .sort((a, b) => b.length - a.length);
  const parts = totals.map(({kind, length}) => `${CAUSE_NAMES[kind]} ${clock.duration(length)}`);
  const runs = clock.duration(sum(lot.visits, ({operation}) => lengthOf(operation)));
  const waits = clock.duration(sum(lot.visits, ({wait}) => wait));
  const lines = [html(
      'p', 'totals', `Runs ${runs}, and `,
      parts.length > 0 ? `waits ${waits}: ${parts.join(', ')}.` : 'never waits.')];
  if (lot.tardiness > 0) {
    lines.unshift(html(
        'p', 'blame', html('b', 'late', `${clock.duration(lot.tardiness)} late.`),
        ' Largest cause: ', describeLargestCause(model, lot), '.',
        lot.blame && lot.lateAnyway > 0 ?
            ` With no wait it would still be ${clock.duration(lot.lateAnyway)} late.` :
            ''));
  }
  return lines;
}

/** @param {Visit} visit */
function qualifiedMachines({lot, step, operation: {machine: {stage}, family}}) {
  /** @param {string[]} names @param {string} name */
  const allows = (names, name) => names.length === 0 || names.includes(name);
  return stage.machines.filter(
      ({id, families, capacity}) => allows(step?.machineIds ?? [], id) &&
          allows(families, family) && lot.job.size <= capacity);
}

/** @param {Model} model @param {Visit} visit @param {number} index */
function describeStep(model, visit, index) {
  const {stage} = visit.operation.machine;
  const earlier =
      visit.lot.visits.slice(0, index).filter(({operation}) => operation.machine.stage === stage);
  const facts = [
    ...(visit.stepName ? [nameStep(visit)] : []),
    ...(earlier.length > 0 ? [`visit ${earlier.length + 1}`] : [])
  ];
  return span(
      html('b', '', `${index + 1}. ${stage.shortName}`), ...verdictsOnVisit(model, visit),
      html('p', 'note', facts.join(', ')));
}

/** @param {Model} model @param {Visit} visit */
function describeRun(model, visit) {
  const {operation} = visit;
  const {machine, batch, family, tone} = operation;
  const mates = operation.visits.filter(({lot}) => lot !== visit.lot);
  const others = qualifiedMachines(visit).filter((each) => each !== machine);
  return span(
      html('p', '', link(machine), `, ${describePeriod(model.clock, operation)}`),
      html(
          'p', '', html('i', `key tone-${tone}`), link(operation, `Batch ${batch.number}`),
          family && `, ${printable(family)}`,
          ...(mates.length > 0 ? [', with ', listed(mates, ({lot}) => link(lot))] : [', alone']),
          ...verdictsOnBatch(operation)),
      html(
          'p', 'note others',
          ...(others.length > 0 ? ['May also run on ', listed(others, link)] :
                                  ['No other machine may run it'])),
      visit.movedFrom ? html('p', 'note', 'Was on ', describeFormerPlace(model, visit)) : '');
}

/** @param {Clock} clock @param {Visit} visit @param {StartLimit} limit */
function describeLimit(clock, visit, limit) {
  const {allowed, planned} = missOf(clock, visit, limit);
  const timed = limit.kind !== 'latestStart';
  return html(
      'p', limit.overrun > 0 ? 'limit overrun' : 'limit note',
      timed ? `${nameLimit(visit, limit)}: ${planned} of ${allowed} allowed` :
              `Must start by ${allowed}`);
}

/** @param {Model} model @param {Visit} visit */
function describeWait(model, visit) {
  return span(
      visit.causes.length > 0 ? listCauses(model, visit) : html('p', '', 'No wait'),
      ...visit.limits.map((limit) => describeLimit(model.clock, visit, limit)));
}

/** @param {Model} model @param {Lot} lot @return {Card} */
function lotCard(model, lot) {
  const steps = table(
      [
        {
          title: 'Step',
          style: 'text prose',
          cell: ([index, visit]) => describeStep(model, visit, index)
        },
        {
          title: 'Waits first',
          style: 'text prose',
          cell: ([, visit]) => describeWait(model, visit)
        },
        {title: 'Runs on', style: 'text prose', cell: ([, visit]) => describeRun(model, visit)},
      ],
      [...lot.visits.entries()]);
  steps.classList.add('steps');
  return {
    title: [`Lot ${lot.name}`],
    body: [html('p', 'note', describeLot(model, lot)), ...sumUpWaits(model, lot), steps]
  };
}

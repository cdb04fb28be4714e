// The causes of a wait as sentences, with a link to all that they name. waits.cc works them out.

/** @type {Record<CauseKind, string>} */
const CAUSE_NAMES = {
  transfer: 'transfers and minimum waits',
  past: 'before the plan starts',
  notFree: 'machines not yet free',
  busy: 'busy machines',
  idle: 'machines kept for earlier batches',
  down: 'downtime',
  mates: 'batch mates',
  short: 'short batches',
  noRoom: 'no room before a downtime',
  cleaning: 'cleaning',
  setup: 'set-ups',
  limit: 'held for limits',
  other: 'for no rule',
};

/** @param {Operation[]} operations @param {(operation: Operation) => Subject|undefined} [partOf] */
function listBatches(operations, partOf = (operation) => operation) {
  const some = operations.filter(partOf);
  return span(
      some.length === 1 ? 'batch ' : 'batches ',
      listed(some, (each) => link(partOf(each) ?? each, `${each.batch.number}`), 4));
}

/** Those of its machine that touch a visit's wait from `since` on. @param {Visit} visit */
function downtimesDuring({ready, operation: {machine, start}}, since = machine.available) {
  const from = Math.max(ready, since);
  return machine.absences.filter(
      (each) => each.kind === 'down' && each.end >= from && each.start <= start);
}

/** @param {Visit} visit @param {Cause} cause @return {Cell[]} */
function describeMates({operation}, {mates = 1}) {
  const {machine, cleaning, visits} = operation;
  const awaited = [...visits].sort((a, b) => b.ready - a.ready).slice(0, mates);
  // On the chart, this looks like the cause.
  const meanwhile = cleaning && operation.reason === 'START_REASON_JOB';
  return [
    mates === 1 ? 'for its batch mate ' : 'for its batch mates ',
    listed(awaited, ({lot}) => link(lot), 4),
    meanwhile ?
        html('span', 'note', `; ${machine.name} is `, link(cleaning, 'cleaned'), ' meanwhile') :
        '',
  ];
}

/** @param {Model} model @param {Visit} held @param {Cause} cause @return {Cell[]} */
function describeHold(model, held, {limit: [job, visitIndex, index] = []}) {
  const lot = lookUp(model.lotsById, model.problem.jobs[job].id);
  const visit = lot.visits[visitIndex];
  const {allowed} = visit.limits[index];
  // A hold only passes on the wait of that later step.
  const root = describeStartReason(model, visit.operation);
  return [
    'held for ',
    ...(lot === held.lot ? ['its'] : [link(lot), '’s']),
    ` limit of ${model.clock.duration(allowed)} before `,
    link(visit.operation, nameStep(visit)),
    root.length > 0 ? span(', which ', ...root) : '',
  ];
}

/** What follows a cause's length. @param {Model} model @param {Visit} visit @param {Cause} cause */
function describeCause(model, visit, cause) {
  const {clock} = model;
  const {operation, step} = visit;
  const {machine, batch, shortOf, turn} = operation;
  const [first, last] = cause.loads ?? [0, -1];
  const loads = machine.operations.slice(first, last + 1);
  const whileIt = ['while ', link(machine), ' is '];
  /** @type {Record<CauseKind, () => Cell[]>} */
  const sentences = {
    transfer: () =>
        [(step?.minWait ?? 0) > machine.stage.message.transferTime ? 'as its minimum wait' :
                                                                     'in transfer'],
    past: () => ['before the plan starts'],
    notFree: () => [...whileIt, link(machine.absences[0], 'not yet free')],
    busy: () => [...whileIt, 'busy with ', listBatches(loads)],
    idle: () =>
        [...whileIt, `idle, kept for ${loads.length > 1 ? 'earlier loads up to ' : ''}`,
         listBatches(loads.slice(-1))],
    down: () =>
        [...whileIt,
         'down, ',
         listed(
             downtimesDuring(visit).filter(lengthOf),
             (down) => link(down, describePeriod(clock, down)), 1),
  ],
    mates: () => describeMates(visit, cause),
    short: () =>
        ['as ', link(operation, 'its batch'),
         ` is short: ${formatNumber(batch.size)} of ${formatNumber(shortOf)}`],
    noRoom: () =>
        ['as it does not fit before ',
         link(machine),
         ' goes down at ',
         listed(
             downtimesDuring(visit, machine.operations[turn - 1]?.end),
             (down) => link(down, clock.moment(down.start)), 1),
  ],
    cleaning: () => [...whileIt, 'cleaned for ', listBatches(loads, ({cleaning}) => cleaning)],
    setup: () => [...whileIt, 'set up for ', listBatches(loads, ({setup}) => setup)],
    limit: () => describeHold(model, visit, cause),
    other: () => ['that no rule asks for'],
  };
  return sentences[cause.kind]();
}

/** The longest first. @param {Model} model @param {Visit} visit */
function listCauses(model, visit) {
  return html(
      'ul', 'causes',
      ...[...visit.causes]
          .sort((a, b) => b.length - a.length)
          .map(
              (cause) => html(
                  'li', '', html('b', '', model.clock.duration(cause.length)), ' ',
                  span(...describeCause(model, visit, cause)))));
}

/** @param {Model} model @param {Lot} lot */
function describeLargestCause(model, {blame, lateAnyway, visits}) {
  if (!blame) return `${model.clock.duration(lateAnyway)} late even with no wait`;
  const visit = visits[blame.visit];
  return span(
      `${model.clock.duration(blame.cause.length)} `, ...describeCause(model, visit, blame.cause),
      visits.length > 1 ? html('span', 'note', ` (at ${nameStep(visit)})`) : '');
}

/**
 * Why a batch starts no sooner, as the service says. @param {Model} model @param {Operation}
 * operation
 */
function describeStartReason({lotsById}, {reason, reasonJob}) {
  const lot = lotsById.get(reasonJob ?? '');
  const named = lot ? link(lot) : 'a lot';
  /** @type {Record<string, Cell[]|undefined>} */
  const sentences = {
    START_REASON_MACHINE: ['starts as soon as its machine is ready'],
    START_REASON_JOB: ['starts as soon as ', named, ' is ready'],
    START_REASON_DOWNTIME: ['does not fit before a downtime'],
    START_REASON_LIMIT: ['is held back for a limit of ', named],
    START_REASON_MIN_SIZE: ['waits because it is short'],
  };
  return sentences[reason] ?? [];
}

// The messages, joined up into what the page shows.

/**
 * @typedef {{start: number, end: number}} Period
 * @typedef {{number: number, name: string, shortName: string, message: StageMessage,
 *     machines: Machine[], tones: Map<string, number>}} Stage
 * @typedef {{kind: 'machine', id: string, name: string, stage: Stage, capacity: number,
 *     families: string[], timeFactor: number, available: number, absences: Pause[],
 *     operations: Operation[]}} Machine
 * @typedef {{number: number, size: number, operations: Operation[]}} Batch
 */

/**
 * An operation's preparation ends at its start: the cleaning, if any, and then the set-up. Its
 * `turn` counts from 0 on its machine.
 * @typedef {{kind: 'down'|'notFree'|'cleaning'|'setup', machine: Machine, start: number,
 *     end: number, operation?: Operation}} Pause
 * @typedef {{kind: 'batch', batch: Batch, machine: Machine, visits: Visit[], family: string,
 *     tone: number, capacity: number, position: number, turn: number, start: number, end: number,
 *     normal: number, wear: number, cleaning?: Pause, setup?: Pause, pinned: boolean,
 *     shortOf: number, reason: string, reasonJob: string|undefined}} Operation
 * @typedef {{lot: Lot, operation: Operation, stepIndex: number, step: Step|undefined,
 *     stepName: string, time: number, rate: number, wait: number, ready: number,
 *     limits: StartLimit[], causes: Cause[], overrun: number,
 *     movedFrom: BatchMessage|undefined}} Visit
 * @typedef {Omit<JourneyMessage, 'job'|'visits'> &
 *     {kind: 'lot', name: string, job: Job, started: boolean, end: number, visits: Visit[]}} Lot
 * @typedef {{kind: 'skipped', name: string, cause: string}} SkippedLot
 */

/**
 * A subject is whatever has a card.
 * @typedef {Lot|SkippedLot|Machine|Operation|Pause} Subject
 * @typedef {{problem: Problem, result: Result, replan: Replan, written: string, stages: Stage[],
 *     machines: Machine[], operations: Operation[], batches: Batch[], lots: Lot[],
 *     lotsById: Map<string, Lot>, skipped: SkippedLot[], start: number, makespan: number,
 *     clock: Clock}} Model
 */

/** @template T @param {Map<string, T>} map @param {string} id @return {T} */
function lookUp(map, id) {
  const found = map.get(id);
  if (found === undefined) throw new Error(`the problem has no "${printable(id)}"`);
  return found;
}

/** @param {Period|undefined} period */
function lengthOf(period) {
  return period ? Math.max(0, period.end - period.start) : 0;
}

/** In order, and with none that overlap. @param {Period[]} periods */
function mergePeriods(periods) {
  /** @type {Period[]} */
  const merged = [];
  for (const {start, end} of [...periods].sort((a, b) => a.start - b.start)) {
    const last = merged.at(-1);
    if (last && start <= last.end)
      last.end = Math.max(last.end, end);
    else
      merged.push({start, end});
  }
  return merged;
}

/** @param {Stage} stage @param {MachineMessage} message */
function buildMachine(
    stage, {id, availableTime = 0, capacity, timeFactor, families = [], downtimes = []}) {
  /** @type {Machine} */
  const machine = {
    kind: 'machine',
    id,
    name: printable(id),
    stage,
    capacity: capacity || stage.message.capacity,
    families,
    timeFactor: timeFactor || 1,
    available: availableTime,
    absences: [],
    operations: [],
  };
  if (availableTime > 0)
    machine.absences.push({kind: 'notFree', machine, start: 0, end: availableTime});
  const periods = downtimes.map(({startTime, endTime}) => ({start: startTime, end: endTime}));
  for (const period of mergePeriods(periods))
    machine.absences.push({kind: 'down', machine, ...period});
  return machine;
}

/** @param {StageMessage} message @param {number} number */
function buildStage(message, number) {
  const label = printable(message.id);
  /** @type {Stage} */
  const stage = {
    number,
    name: `Stage ${number}${label ? ` · ${label}` : ''}`,
    shortName: label || `stage ${number}`,
    message,
    machines: [],
    tones: new Map(),
  };
  const counted =
      Array.from({length: message.machineCount}, (_, i) => ({id: `S${number}-M${i + 1}`}));
  stage.machines = [...message.machines, ...counted].map((each) => buildMachine(stage, each));
  return stage;
}

/** An id need only be unique within its stage. @param {Machine[]} machines */
function tellNamesApart(machines) {
  for (const namesakes of groupBy(machines, ({id}) => id).values()) {
    if (namesakes.length === 1) continue;
    for (const machine of namesakes) machine.name += ` (${machine.stage.shortName})`;
  }
}

/**
 * What depends on its lots is left to addVisit.
 * @param {Batch} batch @param {Machine} machine @param {OperationMessage} message
 * @param {string[]} jobIds
 */
function addOperation(batch, machine, message, jobIds) {
  const {position, startTime: start, endTime: end, cleanFirst, setupTime, startJobIndex} = message;
  /** @type {Operation} */
  const operation = {
    kind: 'batch',
    batch,
    machine,
    position,
    start,
    end,
    reason: message.startReason,
    reasonJob: jobIds[startJobIndex ?? -1],
    turn: 0,
    visits: [],
    family: '',
    tone: 0,
    capacity: machine.capacity,
    normal: 0,
    wear: 0,
    pinned: false,
    shortOf: 0,
  };
  const cleaned = start - setupTime;
  if (setupTime > 0)
    operation.setup = {kind: 'setup', machine, operation, start: cleaned, end: start};
  if (cleanFirst) {
    const length = machine.stage.message.cleaning?.time ?? 0;
    operation
        .cleaning = {kind: 'cleaning', machine, operation, start: cleaned - length, end: cleaned};
  }
  batch.operations.push(operation);
  machine.operations.push(operation);
}

/** @param {Problem} problem @param {Lot} lot @param {Batch} batch @param {VisitMessage} message */
function addVisit(problem, lot, batch, message) {
  const {step: stepIndex, time, wait, ready, limits, causes} = message;
  // A batch has an operation for each of the stages that the lot has yet to visit, or just one.
  const operation = batch.operations[batch.operations.length > 1 ? lot.visits.length : 0];
  const {job} = lot;
  const step = job.steps.at(stepIndex);
  const visit = {
    lot,
    operation,
    stepIndex,
    step,
    time,
    wait,
    ready,
    limits,
    causes,
    stepName: printable(step?.id ?? ''),
    rate: step?.deteriorationRate ?? job.deteriorationRate,
    overrun: sum(limits, ({overrun}) => overrun),
    movedFrom: problem.previousSchedule?.batches[message.movedFrom ?? -1],
  };
  lot.visits.push(visit);
  lot.end = operation.end;

  const {machine, start, end} = operation;
  const family = step?.family ?? job.family;
  const limit = machine.stage.message.familyLimits.find((each) => each.family === family);
  operation.visits.push(visit);
  operation.family = family;
  operation.pinned = message.pinned ?? false;
  operation.shortOf = message.shortOf ?? 0;
  operation.capacity = Math.min(machine.capacity, limit?.capacity || Infinity);
  operation.normal = Math.max(operation.normal, time * machine.timeFactor);
  // Less than this is the rounding of the clock.
  const excess = end - start - operation.normal;
  operation.wear = excess > 4 * Number.EPSILON * end ? excess : 0;
}

/** @param {ReportData} data @param {Machine[]} machines @return {Batch[]} */
function buildBatches({problem, result, findings}, machines) {
  const index =
      new Map(machines.map((machine) => [`${machine.stage.number}/${machine.id}`, machine]));
  const sizes =
      new Map(findings.journeys.map(({job}) => [problem.jobs[job].id, problem.jobs[job].size]));
  const batches = (result.schedule?.batches ?? []).map(({jobIds, operations}, i) => {
    const batch = {number: i + 1, size: sum(jobIds, (id) => lookUp(sizes, id)), operations: []};
    for (const message of operations) {
      addOperation(batch, lookUp(index, `${message.stage}/${message.machineId}`), message, jobIds);
    }
    return batch;
  });
  for (const {operations} of machines) {
    operations.sort((a, b) => a.position - b.position);
    for (const [turn, operation] of operations.entries()) operation.turn = turn;
  }
  return batches;
}

/** @param {ReportData} data @param {Batch[]} batches */
function buildLots({problem, findings}, batches) {
  const started = new Set(problem.startedBatches.flatMap((batch) => batch.jobIds));
  return findings.journeys.map((journey) => {
    const job = problem.jobs[journey.job];
    /** @type {Lot} */
    const lot = {
      ...journey,
      kind: 'lot',
      name: printable(job.id),
      job,
      started: started.has(job.id),
      end: 0,
      visits: []
    };
    for (const visit of journey.visits) addVisit(problem, lot, batches[visit.batch], visit);
    return lot;
  });
}

/** @param {ReportData} data @return {Model} */
function buildModel(data) {
  const {problem, result, findings: {replan}, written, clock} = data;
  const stages = problem.stages.map((stage, i) => buildStage(stage, i + 1));
  const machines = stages.flatMap((stage) => stage.machines);
  const batches = buildBatches(data, machines);
  const lots = buildLots(data, batches);
  tellNamesApart(machines);
  colourFamilies(stages);

  const operations = machines.flatMap((machine) => machine.operations);
  // Where there is room for only some of a batch's lots, those in trouble are named.
  const urgency = (/** @type {Visit} */ visit) => 2 * +overruns(visit) + +endsLate(visit);
  for (const {visits} of operations) visits.sort((a, b) => urgency(b) - urgency(a));
  const makespan = result.schedule?.makespan ?? 0;
  const first = operations.reduce(
      (least, each) => Math.min(least, (each.cleaning ?? each.setup ?? each).start), makespan);
  const now = Math.min(problem.currentTime, first);
  const start = first - now < (makespan - now) / 20 ? now : first;
  const whole =
      operations.every(({start, end}) => Number.isInteger(start) && Number.isInteger(end));
  const dated = clock && lots.length > 0 && hasDate(makespan * clock.unit);
  return {
    problem,
    result,
    replan,
    written,
    stages,
    machines,
    operations,
    batches,
    lots,
    start,
    makespan,
    lotsById: new Map(lots.map((lot) => [lot.job.id, lot])),
    skipped:
        (result.skippedJobs ?? []).map(({job, description}) => ({
                                         kind: 'skipped',
                                         name: printable(job),
                                         cause: description.split('\n').map(printable).join(' · '),
                                       })),
    clock: dated ? new WallClock(clock, start, makespan) : new NumberClock(start, makespan, whole),
  };
}

/** Whether overrun counts through the cost alone, rather than before it. @param {Model} model */
function pricesLimits({problem: {objective}}) {
  return objective !== undefined && objective.weightedOverrun + objective.missedLimits > 0;
}

/** Whether the chart is about when the last batch ends. @param {Model} model */
function aimsAtMakespan({problem}) {
  return (problem.objective?.makespan ?? 1) > 0;
}

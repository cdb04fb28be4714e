// The messages, joined up into what the page shows.

/**
 * @typedef {{start: number, end: number}} Period
 * @typedef {{name: string, shortName: string, message: StageMessage, machines: Machine[],
 *     tones: Map<string, number>}} Stage
 * @typedef {{name: string, stage: Stage, capacity: number, timeFactor: number, available: number,
 *     downtimes: Period[], operations: Operation[]}} Machine
 * @typedef {{number: number, size: number, operations: Operation[]}} Batch
 */

/**
 * An operation's preparation ends at its start: the cleaning, if any, and then the set-up.
 * @typedef {{batch: Batch, machine: Machine, visits: Visit[], family: string, tone: number,
 *     capacity: number, position: number, start: number, end: number, normal: number, wear: number,
 *     cleaning: Period|undefined, setup: Period}} Operation
 * @typedef {{lot: Lot, operation: Operation, stepName: string, time: number, rate: number,
 *     wait: number, maxWait: number|undefined, limits: StartLimit[], overrun: number,
 *     movedFrom: OperationMessage|undefined}} Visit
 * @typedef {{name: string, job: Job, started: boolean, release: number, end: number,
 *     tardiness: number, deadlineOverrun: number, visits: Visit[]}} Lot
 * @typedef {{problem: Problem, result: Result, stages: Stage[], machines: Machine[],
 *     operations: Operation[], batches: Batch[], lots: Lot[], start: number, makespan: number,
 *     clock: Clock}} Model
 */

/** @template T @param {Map<string, T>} map @param {string} id @return {T} */
function lookUp(map, id) {
  const found = map.get(id);
  if (found === undefined) throw new Error(`the problem has no "${printable(id)}"`);
  return found;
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

/**
 * @param {StageMessage} message @param {number} number
 * @param {Map<string, Machine>} index Gains the stage's machines, by stage and id.
 */
function buildStage(message, number, index) {
  const label = printable(message.id);
  /** @type {Stage} */
  const stage = {
    name: `Stage ${number}${label ? ` · ${label}` : ''}`,
    shortName: label || `stage ${number}`,
    message,
    machines: [],
    tones: new Map(),
  };
  /** @type {MachineMessage[]} */
  const counted =
      Array.from({length: message.machineCount}, (_, i) => ({id: `S${number}-M${i + 1}`}));
  for (const {
         id,
         availableTime,
         capacity,
         timeFactor,
         downtimes
       } of [...message.machines, ...counted]) {
    const machine = {
      name: printable(id),
      stage,
      capacity: capacity || message.capacity,
      timeFactor: timeFactor || 1,
      available: availableTime ?? 0,
      downtimes: mergePeriods(
          (downtimes ?? []).map(({startTime, endTime}) => ({start: startTime, end: endTime}))),
      operations: [],
    };
    stage.machines.push(machine);
    index.set(`${number}/${id}`, machine);
  }
  return stage;
}

/**
 * What depends on its lots is left to addVisit.
 * @param {Batch} batch @param {Machine} machine @param {OperationMessage} message
 */
function addOperation(batch, machine, {position, startTime, endTime, cleanFirst, setupTime}) {
  const setup = {start: startTime - setupTime, end: startTime};
  const cleaningTime = machine.stage.message.cleaning?.time ?? 0;
  /** @type {Operation} */
  const operation = {
    batch,
    machine,
    position,
    setup,
    cleaning: cleanFirst ? {start: setup.start - cleaningTime, end: setup.start} : undefined,
    start: startTime,
    end: endTime,
    visits: [],
    family: '',
    tone: 0,
    capacity: machine.capacity,
    normal: 0,
    wear: 0,
  };
  batch.operations.push(operation);
  machine.operations.push(operation);
}

/** @param {Lot} lot @param {Batch} batch @param {VisitMessage} message */
function addVisit(lot, batch, {step: index, time, wait, limits, movedFrom}) {
  // A batch has an operation for each of the stages that the lot has yet to visit, or just one.
  const operation = batch.operations[batch.operations.length > 1 ? lot.visits.length : 0];
  const {job} = lot;
  const step = job.steps.at(index);
  const visit = {
    lot,
    operation,
    stepName: printable(step?.id ?? ''),
    time,
    rate: step?.deteriorationRate ?? job.deteriorationRate,
    wait,
    maxWait: step?.maxWait,
    limits,
    overrun: sum(limits, ({overrun}) => overrun),
    movedFrom,
  };
  lot.visits.push(visit);
  lot.end = operation.end;

  const {machine, start, end} = operation;
  const family = step?.family ?? job.family;
  const limit = machine.stage.message.familyLimits.find((each) => each.family === family);
  operation.visits.push(visit);
  operation.family = family;
  operation.capacity = Math.min(machine.capacity, limit?.capacity || Infinity);
  operation.normal = Math.max(operation.normal, time * machine.timeFactor);
  // Less than this is the rounding of the clock.
  const excess = end - start - operation.normal;
  operation.wear = excess > 4 * Number.EPSILON * end ? excess : 0;
}

/** @param {ReportData} data @return {Model} */
function buildModel({problem, result, journeys, clock}) {
  const {batches: messages, makespan} = result.schedule ?? {batches: [], makespan: 0};
  /** @type {Map<string, Machine>} */
  const index = new Map();
  const stages = problem.stages.map((stage, i) => buildStage(stage, i + 1, index));
  const machines = [...index.values()];

  const sizes = new Map(journeys.map(({job}) => [problem.jobs[job].id, problem.jobs[job].size]));
  const batches = messages.map(({jobIds, operations}, i) => {
    const batch = {number: i + 1, size: sum(jobIds, (id) => lookUp(sizes, id)), operations: []};
    for (const message of operations) {
      addOperation(batch, lookUp(index, `${message.stage}/${message.machineId}`), message);
    }
    return batch;
  });
  for (const {operations} of machines) operations.sort((a, b) => a.position - b.position);

  const started = new Set(problem.startedBatches.flatMap((batch) => batch.jobIds));
  const lots = journeys.map(({visits, ...journey}) => {
    const job = problem.jobs[journey.job];
    const lot = {
      ...journey,
      name: printable(job.id),
      job,
      started: started.has(job.id),
      end: 0,
      visits: []
    };
    for (const visit of visits) addVisit(lot, batches[visit.batch], visit);
    return lot;
  });
  colourFamilies(stages);

  const operations = machines.flatMap((machine) => machine.operations);
  // Where there is room for only some of a batch's lots, those in trouble are named.
  const urgency = (/** @type {Visit} */ visit) => 2 * +overruns(visit) + +endsLate(visit);
  for (const {visits} of operations) visits.sort((a, b) => urgency(b) - urgency(a));
  const first = operations.reduce(
      (least, {cleaning, setup}) => Math.min(least, (cleaning ?? setup).start), makespan);
  const now = Math.min(problem.currentTime, first);
  const start = first - now < (makespan - now) / 20 ? now : first;
  const whole =
      operations.every(({start, end}) => Number.isInteger(start) && Number.isInteger(end));
  const dated = clock && lots.length > 0 && hasDate(makespan * clock.unit);
  return {
    problem,
    result,
    stages,
    machines,
    operations,
    batches,
    lots,
    start,
    makespan,
    clock: dated ? new WallClock(clock, start, makespan) : new NumberClock(start, makespan, whole),
  };
}

/** @param {Visit} visit */
function isLast(visit) {
  return visit === visit.lot.visits.at(-1);
}

/** Whether the lot starts here too late, or ends here after its deadline. @param {Visit} visit */
function overruns(visit) {
  return visit.overrun > 0 || (isLast(visit) && visit.lot.deadlineOverrun > 0);
}

/** @param {Visit} visit */
function endsLate(visit) {
  return isLast(visit) && visit.lot.tardiness > 0;
}

/** Whether overrun counts through the cost alone, rather than before it. @param {Model} model */
function pricesLimits({problem: {objective}}) {
  return objective !== undefined && objective.weightedOverrun + objective.missedLimits > 0;
}

/** Whether the chart is about when the last batch ends. @param {Model} model */
function aimsAtMakespan({problem}) {
  return (problem.objective?.makespan ?? 1) > 0;
}

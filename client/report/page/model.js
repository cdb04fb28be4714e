// The API's messages, joined up into what the page shows.

/**
 * @typedef {{id: string, stageTimes: number[], size: number, deteriorationRate: number,
 *     family: string, releaseTime: number}} Job
 * @typedef {{id: string, capacity: number, machineCount: number,
 *     machines: {id: string, availableTime: number}[]}} StageMessage
 * @typedef {{jobIds: string[], operations: {stage: number, machineId: string, position: number,
 *     startTime: number, endTime: number}[]}} BatchMessage
 * @typedef {{schedule?: {batches: BatchMessage[], makespan: number}, lowerBound: number,
 *     gap: number, stopReason: string, progress?: {elapsed?: string, evaluations: string},
 *     repairs?: {jobIds: string[], description: string}[]}} Result
 * @typedef {{seconds: number, makespan: number, lowerBound: number}} CurvePoint
 * @typedef {{problem: {stages: StageMessage[], jobs: Job[]}, result: Result,
 *     curve: CurvePoint[]}} ReportData
 */

/**
 * Times below count from `Model.offset`.
 * @typedef {{name: string, capacity: number, machines: Machine[]}} Stage
 * @typedef {{name: string, available: number, operations: Operation[]}} Machine
 * @typedef {{number: number, jobs: Job[], size: number, family: string, tone: number,
 *     started: boolean, operations: Operation[]}} Batch
 * @typedef {{batch: Batch, stage: Stage, machine: Machine, position: number, start: number,
 *     end: number, normal: number, wear: number}} Operation
 * @typedef {{stages: Stage[], batches: Batch[], jobCount: number, families: string[],
 *     offset: number, start: number, makespan: number, lowerBound: number,
 *     decimals: number}} Model
 */

/** So many families get a colour of their own, and the rest share one more. */
const FAMILY_TONES = 8;

/**
 * The commonest few come first. None if they are so many that a few colours would tell nothing.
 * @param {Job[]} jobs @return {string[]}
 */
function rankFamilies(jobs) {
  /** @type {Map<string, number>} */
  const counts = new Map();
  for (const {family} of jobs) counts.set(family, (counts.get(family) ?? 0) + 1);
  if (counts.size > 2 * FAMILY_TONES) return [];
  const ranked = [...counts].sort((a, b) => b[1] - a[1]).map(([family]) => family);
  const byName = new Intl.Collator(LOCALE, {numeric: true}).compare;
  return [...ranked.slice(0, FAMILY_TONES).sort(byName), ...ranked.slice(FAMILY_TONES)];
}

/** @param {StageMessage} stage @param {number} number */
function listMachines(stage, number) {
  if (stage.machines.length > 0) return stage.machines;
  return Array.from(
      {length: stage.machineCount}, (_, i) => ({id: `S${number}-M${i + 1}`, availableTime: 0}));
}

/** @template T @param {Map<string, T>} map @param {string} id @return {T} */
function lookUp(map, id) {
  const found = map.get(id);
  if (found === undefined) throw new Error(`the problem has no "${printable(id)}"`);
  return found;
}

/**
 * One precision for all times, so that columns line up.
 * @param {BatchMessage[]} batches
 * @param {number} span
 */
function chooseDecimals(batches, span) {
  const whole = batches.every(
      ({operations}) => operations.every(
          ({startTime, endTime}) => Number.isInteger(startTime) && Number.isInteger(endTime)));
  return whole || span === 0 ? 0 :
                               Math.max(0, 3 - Math.floor(Math.log10(span)), span < 1e4 ? 1 : 0);
}

/** @param {ReportData} data @return {Model} */
function buildModel({problem, result}) {
  const {batches: messages, makespan} = result.schedule ?? {batches: [], makespan: 0};
  const firstStart =
      messages.reduce((first, batch) => Math.min(first, batch.operations[0].startTime), makespan);
  // On a clock such as Unix time, every label would be the same ten digits.
  const offset = firstStart > Math.max(1e5, 10 * (makespan - firstStart)) ? firstStart : 0;
  const start = firstStart < makespan / 20 ? 0 : firstStart - offset;

  /** @type {Map<string, Machine>} */
  const machines = new Map();
  const stages =
      problem.stages.map((stage, index) => ({
                           name: `Stage ${index + 1}${stage.id ? ` · ${printable(stage.id)}` : ''}`,
                           capacity: stage.capacity,
                           machines: listMachines(stage, index + 1).map(({id, availableTime}) => {
                             const key = `${index + 1}/${id}`;
                             const available = Math.max(start, availableTime - offset);
                             machines.set(key, {name: printable(id), available, operations: []});
                             return lookUp(machines, key);
                           }),
                         }));

  const jobs = new Map(problem.jobs.map((job) => [job.id, job]));
  const families = rankFamilies(problem.jobs);
  const tones = new Map(families.map((family, rank) => [family, Math.min(rank, FAMILY_TONES)]));
  const batches = messages.map(({jobIds, operations}, index) => {
    const members = jobIds.map((id) => lookUp(jobs, id));
    /** @type {Batch} */
    const batch = {
      number: index + 1,
      jobs: members,
      size: sum(members, (job) => job.size),
      family: members[0].family,
      tone: tones.get(members[0].family) ?? 0,
      started: operations[0].stage > 1,
      operations: [],
    };
    for (const message of operations) {
      const machine = lookUp(machines, `${message.stage}/${message.machineId}`);
      addOperation(batch, stages[message.stage - 1], machine, message, offset);
    }
    return batch;
  });
  for (const {operations} of machines.values()) operations.sort((a, b) => a.position - b.position);

  return {
    stages,
    batches,
    families,
    offset,
    start,
    jobCount: jobs.size,
    makespan: makespan - offset,
    lowerBound: result.lowerBound - offset,
    decimals: chooseDecimals(messages, makespan - firstStart),
  };
}

/**
 * @param {Batch} batch @param {Stage} stage @param {Machine} machine
 * @param {BatchMessage['operations'][number]} message @param {number} offset
 */
function addOperation(batch, stage, machine, message, offset) {
  const {position, startTime, endTime} = message;
  const normal =
      batch.jobs.reduce((most, job) => Math.max(most, job.stageTimes[message.stage - 1]), 0);
  const excess = endTime - startTime - normal;
  // Less than this is the rounding of the clock.
  const wear = excess > 4 * Number.EPSILON * endTime ? excess : 0;
  const operation = {
    batch,
    stage,
    machine,
    position,
    normal,
    wear,
    start: startTime - offset,
    end: endTime - offset
  };
  batch.operations.push(operation);
  machine.operations.push(operation);
}

/** Shares are NaN where nothing runs. @param {Model} model @param {Machine[]} machines */
function measureUsage(model, machines) {
  const operations = machines.flatMap((machine) => machine.operations);
  const wear = sum(operations, (operation) => operation.wear);
  const runTime = sum(operations, (operation) => operation.normal) + wear;
  const availableTime = sum(machines, (machine) => Math.max(0, model.makespan - machine.available));
  return {
    batches: operations.length,
    jobs: sum(operations, ({batch}) => batch.jobs.length),
    utilisation: runTime / availableTime,
    fill: sum(operations, ({batch, stage}) => batch.size / stage.capacity) / operations.length,
    wear,
    wearShare: wear / runTime,
    end: operations.reduce((last, operation) => Math.max(last, operation.end), -Infinity),
  };
}

/** @param {Model} model @param {number} duration */
function formatDuration({decimals}, duration) {
  return formatNumber(duration, decimals, decimals);
}

/**
 * A moment, marked if it is not on the caller's own clock.
 * @param {Model} model
 * @param {number} time
 */
function formatTime(model, time) {
  return (model.offset > 0 && time >= 0 ? '+' : '') + formatDuration(model, time);
}

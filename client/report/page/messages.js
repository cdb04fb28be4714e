// What report.cc gives the page: the API's messages as JSON, and what it has worked out of them.

/**
 * @typedef {{id: string, family?: string, deteriorationRate?: number, minWait: number,
 *     machineIds: string[]}} Step
 * @typedef {{id: string, stageTimes: number[], steps: Step[], size: number,
 *     deteriorationRate: number, family: string, weight?: number, dueTime?: number,
 *     deadline?: number}} Job
 * @typedef {{id: string, availableTime?: number, capacity?: number, timeFactor?: number,
 *     families?: string[], downtimes?: {startTime: number, endTime: number}[]}} MachineMessage
 * @typedef {{id: string, capacity: number, machineCount: number, machines: MachineMessage[],
 *     transferTime: number, cleaning?: {time: number},
 *     familyLimits: {family: string, capacity: number}[]}} StageMessage
 * @typedef {'makespan'|'flowTime'|'tardiness'|'lateJobs'|'machineTime'|'setupCost'|'movedJobs'|
 *     'weightedOverrun'|'missedLimits'} Term
 * @typedef {{stages: StageMessage[], jobs: Job[], startedBatches: {jobIds: string[]}[],
 *     currentTime: number, objective?: Record<Term, number>,
 *     previousSchedule?: {batches: BatchMessage[]}}} Problem
 */

/**
 * @typedef {{stage: number, machineId: string, position: number, startTime: number,
 *     endTime: number, cleanFirst: boolean, setupTime: number, startReason: string,
 *     startJobIndex?: number}} OperationMessage
 * @typedef {{jobIds: string[], operations: OperationMessage[]}} BatchMessage
 * @typedef {Record<Exclude<Term, 'makespan'>|'overrun'|'cost', number>} Measures
 * @typedef {{schedule?: {batches: BatchMessage[], makespan: number, measures?: Measures},
 *     lowerBound: number, costLowerBound: number, gap: number, stopReason: string,
 *     progress?: {elapsed?: string}, repairs?: {jobIds: string[], description: string}[],
 *     skippedJobs?: {job: string, description: string}[]}} Result
 */

/**
 * As in client/output. A skipped job has no journey. Jobs, steps, batches, visits and limits are
 * given by their indices: a cause's `limit` by those of its job, its visit and itself, and its
 * `loads` by the first and the last on the machine. `movedFrom` is a batch of the previous plan.
 * @typedef {{kind: 'maxWait'|'latestStart'|'queueLimit', allowed: number, planned: number,
 *     overrun: number, fromStep: number}} StartLimit
 * @typedef {'transfer'|'past'|'notFree'|'busy'|'idle'|'down'|'mates'|'short'|'noRoom'|'cleaning'|
 *     'setup'|'limit'|'other'} CauseKind
 * @typedef {{kind: CauseKind, length: number, loads?: number[], mates?: number,
 *     limit?: number[]}} Cause
 * @typedef {{batch: number, step: number, time: number, wait: number, ready: number,
 *     limits: StartLimit[], causes: Cause[], pinned?: boolean, shortOf?: number,
 *     movedFrom?: number}} VisitMessage
 * @typedef {{job: number, release: number, tardiness: number, lateAnyway: number,
 *     deadlineOverrun: number, blame?: {visit: number, cause: Cause},
 *     visits: VisitMessage[]}} JourneyMessage
 * @typedef {{lots: number, lateLots: number, tardiness: number, missedLimits: number,
 *     end: number}} Standing
 * @typedef {{job: number, newlyLate: boolean, previousEnd?: number}} Slip
 * @typedef {{times: 'none'|'otherClock'|'comparable', before: Standing, now: Standing,
 *     much: number, slips: Slip[]}} Replan
 */

/**
 * Time t of the problem is `t * unit` in Unix seconds. Each of the zone's offsets from
 * UTC, in seconds, holds from its Unix time until the next.
 * @typedef {{unit: number, offsets: {from: number, offset: number}[]}} ClockMessage
 * @typedef {{seconds: number, makespan: number, lowerBound: number, overrun: number, cost: number,
 *     costLowerBound: number}} CurvePoint
 * @typedef {{problem: Problem, result: Result, curve: CurvePoint[], clock: ClockMessage|null,
 *     findings: {journeys: JourneyMessage[], replan: Replan}, written: string}} ReportData
 */

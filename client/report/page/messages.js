// What report.cc gives the page: the API's messages as JSON, and each job's journey.

/**
 * @typedef {{id: string, family?: string, maxWait?: number, deteriorationRate?: number}} Step
 * @typedef {{id: string, stageTimes: number[], steps: Step[], size: number,
 *     deteriorationRate: number, family: string, weight?: number, dueTime?: number,
 *     deadline?: number}} Job
 * @typedef {{id: string, availableTime?: number, capacity?: number, timeFactor?: number,
 *     downtimes?: {startTime: number, endTime: number}[]}} MachineMessage
 * @typedef {{id: string, capacity: number, machineCount: number, machines: MachineMessage[],
 *     cleaning?: {time: number}, familyLimits: {family: string, capacity: number}[]}} StageMessage
 * @typedef {'makespan'|'flowTime'|'tardiness'|'lateJobs'|'machineTime'|'setupCost'|'movedJobs'|
 *     'weightedOverrun'|'missedLimits'} Term
 * @typedef {{stages: StageMessage[], jobs: Job[], startedBatches: {jobIds: string[]}[],
 *     currentTime: number, objective?: Record<Term, number>, previousSchedule?: object}} Problem
 */

/**
 * @typedef {{stage: number, machineId: string, position: number, startTime: number,
 *     endTime: number, cleanFirst: boolean, setupTime: number}} OperationMessage
 * @typedef {{jobIds: string[], operations: OperationMessage[]}} BatchMessage
 * @typedef {Record<Exclude<Term, 'makespan'>|'overrun'|'cost', number>} Measures
 * @typedef {{schedule?: {batches: BatchMessage[], makespan: number, measures?: Measures},
 *     lowerBound: number, costLowerBound: number, gap: number, stopReason: string,
 *     progress?: {elapsed?: string}, repairs?: {jobIds: string[], description: string}[],
 *     skippedJobs?: {job: string, description: string}[]}} Result
 */

/**
 * A skipped job has no journey. Jobs, steps and batches are given by their indices.
 * @typedef {{kind: 'maxWait'|'latestStart'|'queueLimit', allowed: number, planned: number,
 *     overrun: number, fromStep: number}} StartLimit
 * @typedef {{batch: number, step: number, time: number, wait: number, limits: StartLimit[],
 *     movedFrom?: OperationMessage}} VisitMessage
 * @typedef {{job: number, release: number, tardiness: number, deadlineOverrun: number,
 *     visits: VisitMessage[]}} JourneyMessage
 * @typedef {{seconds: number, makespan: number, lowerBound: number, overrun: number, cost: number,
 *     costLowerBound: number}} CurvePoint
 */

/**
 * Time t of the problem is `t * unit` in Unix seconds. Each of the zone's offsets from
 * UTC, in seconds, holds from its Unix time until the next.
 * @typedef {{unit: number, offsets: {from: number, offset: number}[]}} ClockMessage
 * @typedef {{problem: Problem, result: Result, journeys: JourneyMessage[], curve: CurvePoint[],
 *     clock: ClockMessage|null}} ReportData
 */

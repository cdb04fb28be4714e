// The report of a replan. Each case gives the command's arguments, and a check of its page.
import assert from 'node:assert/strict';

import {batch, evaluate, save} from './report_page.mjs';

// M is down until 145, so A and B slip unmoved. On N, C and D have swapped mates, and E is new.
function breakdown() {
  const job = (id, dueTime) => ({id, dueTime, size: 1, stageTimes: [10]});
  const timed = (ids, machine, position) =>
      batch(ids, 1, machine, position, {startTime: 10 * position - 10, endTime: 10 * position});
  const problem = {
    stages: [{capacity: 2, machines: [{id: 'M', availableTime: 145}, {id: 'N'}]}],
    jobs: [job('A', 100), job('B', 500), job('C', 5), job('D', 50), job('E', 50), job('F', 50)],
    previousSchedule: {
      batches: [timed(['A', 'B'], 'M', 1), timed(['C', 'D'], 'N', 1), timed(['F', 'GONE'], 'N', 2)]
    },
  };
  return {
    problem,
    plan: {
      batches:
          [batch(['A', 'B'], 1, 'M', 1), batch(['C', 'F'], 1, 'N', 1), batch(['D', 'E'], 1, 'N', 2)]
    }
  };
}

export const replanCases = {
  'two plans are compared as wholes': () =>
      [evaluate(breakdown()),
       async (report) => {
         assert.deepEqual(await report.rows('#comparison'), [
           ['Late lots', '1', '2', '+1'], ['Late by, in all', '5', '60', '+55'],
           ['All done by', '20', '155', '+135']
         ]);
         assert.match(
             await report.text('#comparison .note'),
             /5 lots in both.*steps: 1 lot.*planned: 1 lot/);
         assert.deepEqual(await report.rows('#slips'), [
           ['Anewly late', '10', '155', '145'], ['B', '10', '155', '145'],
           ['Dmoved', '10', '20', '10']
         ]);
       }],

  'a move names the old and the new mates': () =>
      [evaluate(breakdown()),
       async (report) => {
         assert.equal(await report.text('#moves h2 .note'), '3 steps of 3 lots');
         assert.deepEqual(
             (await report.rows('#moves')).map(([lot, , ...places]) => [lot, ...places]), [
               ['C', 'N at 0 with D', 'N at 0 with F'],
               ['F', 'N at 10 with GONE', 'N at 0 with C'],
               ['D', 'N at 0 with C', 'N at 10 with E'],
             ]);
       }],

  'a previous plan on another clock has no times': () => {
    const {problem: {previousSchedule, ...problem}, plan} = breakdown();
    return [
      [
        ...evaluate({problem, plan}), '--now', '2027-01-11T06:00', '--time-unit', 'min',
        '--previous', save('previous.json', previousSchedule)
      ],
      async (report) => {
        assert.match(await report.text('#comparison'), /another clock/);
        assert.deepEqual(
            (await report.rows('#moves'))[0].slice(2), ['N with D', 'N at 11 Jan 06:00 with F']);
        assert.doesNotMatch(await report.text('main'), /1970/);
      }
    ];
  },
};

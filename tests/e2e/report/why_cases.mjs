// Why lots wait, and what a machine runs next. Each case gives the command's arguments, and a check
// of its page.
import assert from 'node:assert/strict';

import {smallArea} from './floor_cases.mjs';
import {batch, evaluate, fabsched, solve} from './report_page.mjs';

// The furnace that waits_test.cc works out. G is not qualified, and H is too small for A.
function furnace() {
  const job = (id, releaseTime, more) =>
      ({id, releaseTime, size: 2, family: 'ox', stageTimes: [30], ...more});
  const machines = [
    {id: 'F', availableTime: 10, completedBatches: 6, downtimes: [{startTime: 110, endTime: 150}]},
    {id: 'G', families: ['poly']},
    {id: 'H', capacity: 1},
    {id: 'I'},
  ];
  const problem = {
    currentTime: 5,
    stages: [{capacity: 8, transferTime: 2, cleaning: {time: 15}, setups: [{time: 3}], machines}],
    jobs: [
      job('X', 0), job('A', 0, {dueTime: 90}), job('B', 48), job('C', 68), job('D', 58),
      job('Z', 48, {family: 'poly'})
    ],
  };
  const batches = [
    batch(['X'], 1, 'F', 7), batch(['A', 'B', 'C', 'D'], 1, 'F', 8, {cleanFirst: true}),
    batch(['Z'], 1, 'F', 9)
  ];
  return {problem, plan: {batches}};
}

// A lot that is ready before its batch starts has one of these causes, if the service gives that
// reason. A downtime may end at the same moment.
const CAUSES_OF_REASON = {
  START_REASON_MACHINE: ['past', 'notFree', 'busy', 'cleaning', 'setup'],
  START_REASON_JOB: ['mates'],
  START_REASON_DOWNTIME: ['noRoom', 'cleaning', 'setup'],
  START_REASON_LIMIT: ['limit'],
  START_REASON_MIN_SIZE: ['short'],
};

const addsUp = (kind) =>
    () => [solve(fabsched('generate', '--kind', kind, '--jobs', '200')), async (report, {
                                                                           schedule: {batches}
                                                                         }) => {
      const {journeys} = JSON.parse(await report.text('#data')).findings;
      const seen = new Set();
      for (const {batch, wait, ready, causes} of journeys.flatMap(({visits}) => visits)) {
        const {startReason, startTime = 0} = batches[batch].operations[0];
        const kinds = causes.map(({kind}) => kind);
        assert.ok(Math.abs(causes.reduce((total, {length}) => total + length, 0) - wait) < 1e-6);
        assert.ok(!kinds.includes('other'));
        assert.ok(!kinds.includes('limit') || /LIMIT|DOWNTIME/.test(startReason));
        if (ready > startTime - 1e-6) continue;
        assert.ok(
            kinds.some((each) => ['down', ...CAUSES_OF_REASON[startReason]].includes(each)),
            `${kinds}`);
        seen.add(startReason);
      }
      assert.ok(seen.size > 1);
    }];

export const whyCases = {
  'a card splits a wait into its causes': () =>
      [evaluate(furnace()),
       async (report) => {
         await report.search('A');
         assert.deepEqual(await report.texts('#details .causes li'), [
           '30 while F is busy with batch 1',
           '30 for its batch mates C, D; F is cleaned meanwhile',
           '5 while F is not yet free',
           '3 before the plan starts',
           '2 in transfer',
         ]);
         assert.match(
             await report.text('#details .blame'),
             /^10 late. Largest cause: 30 for its batch mates/);
         assert.equal(await report.text('#details .others'), 'May also run on I');
         await report.search('Z');
         assert.deepEqual(await report.texts('#details .causes li'), [
           '40 while F is down, 110 to 150',
           '30 while F is busy with batch 2',
           '15 while F is cleaned for batch 2',
           '10 as it does not fit before F goes down at 110',
           '5 while F is idle, kept for batch 2',
           '3 while F is set up for batch 3',
           '2 in transfer',
         ]);
       }],

  'each cause leads to what it names, and back': () =>
      [evaluate(furnace()),
       async (report) => {
         await report.search('A');
         for (const [name, title] of [
                  ['1', 'Batch 1 · 1 lot · ox'], ['C', 'Lot C'], ['F', 'Machine F'],
                  ['cleaned', 'Cleaning'], ['not yet free', 'Not yet free']]) {
           await report.follow('#details .causes', name);
           assert.equal(await report.text('#details h3'), title);
           await report.follow('#details', 'Back');
         }
         assert.equal(await report.visible('#back'), false);
       }],

  'downtimes and cleanings can be pointed at': () =>
      [evaluate(furnace()),
       async (report) => {
         await report.pointAt('F', 60);
         assert.equal(await report.text('#tooltip'), 'CleaningF, 55 to 70 (15)Before batch 2, ox');
         await report.clickAt('F', 130);
         assert.equal(await report.text('#card'), 'F, 110 to 150 (40)Before batch 3, poly');
       }],

  'the causes of an area add up, and agree with the start reasons': addsUp('area'),
  'the causes of routes add up, and agree with the start reasons': addsUp('route'),

  'a machine lists its loads, and calls the first next': () =>
      [evaluate(furnace()),
       async (report) => {
         const {x, y} = await report.page.locator('#lanes .machine').first().boundingBox();
         await report.click(x + 3, y + 5);
         assert.deepEqual(await report.rows('#details'), [
           ['Next', '', '', '10', '40', 'ox', 'X'],
           ['2', '55', '', '70', '100', 'ox', 'A, B, C, D'],
           ['Down', '', '', '', '', '', '110 to 150'],
           ['3', '', '150', '153', '183', 'poly', 'Z'],
         ]);
         await report.search('g');
         assert.match(
             await report.text('#details'), /Machine G.*Qualified for polyNothing is planned/s);
       }],

  'a cleaning comes before the set-up on a sheet': () =>
      [evaluate(smallArea()),
       async (report) => {
         await report.follow('#machines', 'OVEN');
         assert.deepEqual(
             await report.rows('#details'), [['Next', '0', '6', '8', '26', 'hot', 'A, B']]);
       }],
};

// The report of a furnace area. Each case gives the command's arguments, and a check of its page.
import assert from 'node:assert/strict';

import {batch, evaluate, generateArea, solve} from './report_page.mjs';

// WET cleans A from 0 to 4 and then B, which may wait only 1. OVEN is cleaned until 6 and set up
// until 8, and runs both until 26: 4 after B is due, and 2 after its deadline. A ends on CVD at 36.
export function smallArea() {
  const problem = {
    rebatching: true,
    objective: {tardiness: 10, flowTime: 1, makespan: 2},
    stages: [
      {id: 'wet', capacity: 1, machines: [{id: 'WET'}]},
      {
        id: 'oven',
        capacity: 9,
        familyLimits: [{family: 'hot', capacity: 4}],
        setups: [{time: 2}],
        cleaning: {time: 6},
        machines: [
          {
            id: 'OVEN',
            lastFamily: 'cold',
            downtimes: [{startTime: 29, endTime: 32}, {startTime: 28, endTime: 30}]
          },
          {id: 'SPARE', availableTime: 10},
        ],
      },
      {capacity: 2, machines: [{id: 'CVD', timeFactor: 2}]},
    ],
    jobs: [
      {
        id: 'A',
        size: 1,
        dueTime: 50,
        steps: [
          {stage: 1, time: 4}, {stage: 2, time: 18, family: 'hot', maxWait: 20}, {stage: 3, time: 5}
        ],
      },
      {
        id: 'B',
        size: 1,
        dueTime: 22,
        deadline: 24,
        steps: [{stage: 1, time: 4, maxWait: 1}, {stage: 2, time: 18, family: 'hot'}],
      },
    ],
    previousSchedule: {batches: [batch(['A'], 2, 'SPARE', 1, {startTime: 10, endTime: 28})]},
  };
  const batches = [
    batch(['A'], 1, 'WET', 1),
    batch(['B'], 1, 'WET', 2),
    batch(['A', 'B'], 2, 'OVEN', 1, {cleanFirst: true}),
    batch(['A'], 3, 'CVD', 1),
  ];
  return {problem, plan: {schedule: {batches}}};
}

export const floorCases = {
  'trouble comes before the chart': () =>
      [evaluate(smallArea()),
       async (report) => {
         assert.deepEqual(
             Object.entries(await report.figures()).slice(0, 3),
             [['Limits missed', '2 of 3'], ['Late lots', '1 of 2'], ['Moved lots', '1']]);
         assert.deepEqual(
             await report.rows('#overruns'),
             [['B', 'Wait for wet', '1', '4', '3'], ['B', 'Deadline', '24', '26', '2']]);
         assert.deepEqual(
             await report.rows('#late'),
             [['B', '22', '26', '4', '4 while WET is busy with batch 1 (at wet)']]);
         const top = async (selector) => (await report.page.locator(selector).boundingBox()).y;
         assert.ok(await top('#overruns') < await top('#timeline'));
       }],

  'without trouble there are no lists of it': () => {
    const {problem, plan} = smallArea();
    problem.jobs[1] = {...problem.jobs[1], dueTime: 26, deadline: 26};
    problem.jobs[1].steps[0].maxWait = 4;
    return [
      evaluate({problem, plan}),
      async (report) => {
        assert.deepEqual(await report.texts('#figures .kept .value'), ['0 of 3', '0 of 2']);
        assert.equal(await report.visible('#overruns') || await report.visible('#late'), false);
        assert.equal(await report.page.locator('#lanes .badge').count(), 0);
      }
    ];
  },

  'the chart marks trouble, preparation and downtime': () =>
      [evaluate(smallArea()),
       async (report) => {
         assert.equal(await report.paintAt('WET', 4.05, -14), 'overrun badge');
         assert.equal(await report.paintAt('OVEN', 25.85, -14), 'late badge');
         assert.equal(await report.paintAt('OVEN', 15, 15), 'moved');
         assert.equal(await report.paintAt('OVEN', 3), 'cleaning');
         assert.equal(await report.paintAt('OVEN', 7), 'setup');
         assert.equal(await report.paintAt('OVEN', 29.5), 'down');
         assert.equal(await report.paintAt('OVEN', 33), undefined);
         assert.match(await report.paintAt('CVD', 35), /^normal/, 'A slow machine is not worn');
       }],

  'a lot in a list leads to its way': () =>
      [evaluate(smallArea()),
       async (report) => {
         await report.follow('#late', 'B');
         assert.deepEqual(
             await report.texts('#details .verdict'),
             ['waits 3 too long', '2 past its deadline', '4 late']);
         assert.deepEqual(await report.texts('#lanes .flag'), ['Due', 'Deadline']);

         await report.follow('#details', 'A');
         assert.deepEqual(await report.texts('#details td:last-child p'), [
           'WET, 0 to 4',
           'Batch 1, alone',
           'No other machine may run it',
           'OVEN, 8 to 26',
           'Batch 3, hot, with B',
           'May also run on SPARE',
           'Was on SPARE at 10, alone',
           'CVD, 26 to 36',
           'Batch 4, alone',
           'No other machine may run it',
         ]);
         assert.deepEqual(
             await report.texts('#details .limit'), ['Wait for oven: 4 of 20 allowed']);
         assert.equal(await report.page.locator('#lanes .link').count(), 2);
       }],

  'a wait that is too long is a red arrow': () => {
    // To hold the first batch back would make two lots wait too long instead of one.
    const first = {stage: 1, time: 4, maxWait: 0};
    const problem = {
      rebatching: true,
      stages: [
        {capacity: 2, machines: [{id: 'WET'}]},
        {capacity: 2, machines: [{id: 'OVEN', availableTime: 10}]},
      ],
      jobs: [
        {id: 'A', size: 1, steps: [first, {stage: 2, time: 5, maxWait: 2}]},
        {id: 'B', size: 1, steps: [first]},
      ],
    };
    const batches = [batch(['A', 'B'], 1, 'WET', 1), batch(['A'], 2, 'OVEN', 1)];
    return [
      evaluate({problem, plan: {schedule: {batches}}}),
      async (report) => {
        await report.pointAt('OVEN', 12);
        assert.deepEqual(await report.texts('#tooltip .verdict'), ['waits 4 too long']);
        assert.equal(await report.page.locator('#lanes .link.missed').count(), 1);
      }
    ];
  },

  'moves, cost and machines match the worked example': () =>
      [evaluate(smallArea()),
       async (report) => {
         assert.deepEqual(
             await report.rows('#moves'),
             [['A', 'oven', 'SPARE at 10, alone', 'OVEN at 8 with B']]);
         assert.deepEqual((await report.rows('#cost')).slice(0, 3), [
           ['Tardiness', '4', '10', '40', '23.0%'],
           ['Flow time', '62', '1', '62', '35.6%'],
           ['Makespan', '36', '2', '72', '41.4%'],
         ]);
         assert.equal((await report.figures()).Cost, '174');
         // It runs for 18 of the 32 that it is up, with 2 of the 4 that the family allows.
         assert.deepEqual(
             (await report.rows('#machines')).find(([name]) => name === 'OVEN'),
             ['OVEN', '1', '2', '56.3%', '50.0%', '2', '1', '26']);
       }],

  'clock times are right on the night when the clocks go back': () => {
    const inHours = ['--time-unit', 'h', '--time-zone', 'Europe/Berlin'];
    return [
      [...evaluate(smallArea()), '--now', '2026-10-24T20:00', ...inHours],
      async (report) => {
        // The night is an hour longer, so 26 hours from 20:00 end at 21:00.
        assert.deepEqual(
            (await report.rows('#late'))[0].slice(0, 4),
            ['B', '25 Oct 17:00', '25 Oct 21:00', '4 h']);
        assert.match(await report.text('#clock'), /Sat 24 Oct 2026 at 20:00.*\+02:00.*\+01:00/);
        const places = Object.fromEntries(await report.page.$$eval(
            '#axis text',
            (all) => all.reverse().map((tick) => [tick.textContent, +tick.getAttribute('x')])));
        const hour = (places['12:00'] - places['06:00']) / 6;
        assert.ok(Math.abs((places['06:00'] - places['Sun 25 Oct']) / hour - 7) < 0.01);
      }
    ];
  },

  'the convergence of an area is that of its cost': () =>
      [solve(generateArea(8)),
       async (report, result) => {
         assert.equal(await report.text('#score-name'), 'Cost');
         const shown = (await report.texts('#curve circle title')).at(-1).replaceAll(',', '');
         assert.ok(Math.abs(parseFloat(shown) - result.schedule.measures.cost) <= 0.5);
       }],

  'five thousand late lots stay light, and can all be listed': () => {
    const problem = generateArea(5000);
    for (const job of problem.jobs) job.dueTime = 0;
    return [
      solve(problem),
      async (report) => {
        assert.equal((await report.figures())['Late lots'], '5,000 of 5,000');
        assert.ok(await report.page.locator('#gantt *').count() < 2000);
        await report.page.locator('#late').getByText('Show all 5,000').click();
        assert.equal(await report.page.locator('#late tbody tr').count(), 5000);
      }
    ];
  },
};

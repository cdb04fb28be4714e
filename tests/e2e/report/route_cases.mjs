// The report of re-entrant routes. Each case gives the command's arguments, and a check of its
// page.
import assert from 'node:assert/strict';
import {fileURLToPath} from 'node:url';

import {evaluate, fabsched, solve} from './report_page.mjs';

// route_cli_test.cc works this example out.
const example = [
  'evaluate',
  ...['../../client/stored/0.3/problem.json', '../cases/route_plan.json'].map(
      (file) => fileURLToPath(new URL(file, import.meta.url))),
];

// One lot goes twice through 200 stages, and a second is skipped.
function longRoute() {
  const stages = Array.from({length: 200}, () => ({capacity: 1, machineCount: 1}));
  const steps = Array.from({length: 400}, (_, i) => ({id: `<b>${i}`, stage: i % 200 + 1, time: 1}));
  const batches =
      steps.map(({id, stage}, i) => ({
                  jobIds: ['A'],
                  stepIds: [id],
                  operations: [{stage, machineId: `S${stage}-M1`, position: i < 200 ? 1 : 2}]
                }));
  const jobs = [{id: '<img src=x>', size: 1, steps: [{stage: 201}]}, {id: 'A', size: 1, steps}];
  return {problem: {rebatching: true, skipBadJobs: true, stages, jobs}, plan: {batches}};
}

export const routeCases = {
  'every kind of miss, priced term and skipped lot is listed': () =>
      [example,
       async (report) => {
         assert.equal(await report.text('#title'), 'Schedule for 2 lots');
         assert.equal((await report.figures())['Limits missed'], '2 of 3');
         assert.deepEqual(await report.rows('#overruns'), [
           ['L1', 'From oxide to anneal', '120', '180', '60'],
           ['L1', 'Start of oxide', '115', '120', '5']
         ]);
         assert.equal(await report.text('#overruns p'), 'They are priced into the cost');
         const terms = (await report.rows('#cost')).map((row) => row.slice(0, 4).join(' '));
         assert.deepEqual(
             terms.slice(0, 3),
             ['Flow time 1,050 1 1,050', 'Weighted overrun 130 2 260', 'Missed limits 4 50 200']);
         const [[lot, cause], ...others] = await report.rows('#skipped');
         assert.deepEqual([lot, others], ['ODD', []]);
         assert.match(cause, /size 200 exceeds/);
       }],

  'a lot is followed through its second visits': () =>
      [example,
       async (report) => {
         await report.page.locator('#overruns button').first().click();
         assert.deepEqual(
             await report.texts('#details td:last-child p:first-child'),
             ['WET, 100 to 120', 'F2, 120 to 220', 'WET, 350 to 360', 'F1, 400 to 460']);
         assert.deepEqual(
             await report.texts('#details td:first-child .note'),
             ['clean', 'oxide', 'reclean, visit 2', 'anneal, visit 2']);
         assert.deepEqual(await report.texts('#details .causes li'), [
           '120 before the plan starts',
           '100 held for its limit of 40 before anneal, which waits because it is short',
           '30 as its minimum wait', '40 as its batch is short: 25 of 75'
         ]);
         assert.deepEqual(
             await report.texts('#details .limit.overrun'),
             ['Must start by 115', 'From oxide to anneal: 180 of 120 allowed']);
         assert.deepEqual(
             await report.texts('#details .verdict.plain'), ['pinned', 'short (under 75)']);
         assert.deepEqual(await report.texts('#lanes .number'), ['1', '2', '3', '4']);
         const timer = await report.page.locator('#lanes .timer.missed').boundingBox();
         assert.ok(Math.abs(timer.x - (await report.locate('F1', 220)).x) < 6);
         assert.ok(Math.abs(timer.x + timer.width - (await report.locate('F1', 400)).x) < 6);
         await report.clickAt('F2', 170);
         assert.deepEqual((await report.rows('#details')).map((row) => row[3]), ['80', '100']);
         await report.clickAt('F1', 430);
         assert.match(await report.text('#details'), /fill 25 of 150/);
         assert.equal((await report.rows('#details'))[0][4], '0.5');
       }],

  'the chart marks pins and short batches, and a skipped lot can be found': () =>
      [example,
       async (report) => {
         assert.equal(await report.paintAt('WET', 100.4), 'pinned');
         assert.equal(await report.paintAt('F1', 430), 'short');
         assert.match(await report.paintAt('F2', 170), /^normal/);
         await report.search('odd');
         assert.match(await report.text('#details'), /Lot ODDskipped.*size 200 exceeds/s);
       }],

  'among thirty stages, a lot is shown with only its machines': () => {
    const stages =
        Array.from({length: 30}, () => ({capacity: 1, machines: [{id: 'M'}, {id: 'N'}]}));
    const steps =
        [30, 2, 17, 2].map((stage, i) => ({id: `${10 * i}`, stage, time: 5, machineIds: ['N']}));
    return [
      solve({rebatching: true, stages, jobs: [{id: 'A', size: 1, steps}]}),
      async (report) => {
        await report.search('A');
        assert.deepEqual(
            await report.texts('#lanes .machine'), ['N (stage 30)', 'N (stage 2)', 'N (stage 17)']);
        assert.equal(await report.page.locator('#lanes .link').count(), 3);
        await report.page.getByLabel('Only its machines').uncheck();
        assert.equal((await report.texts('#lanes .stage')).length, 30);
        assert.ok(await report.inSight(report.page.locator('#lanes').getByText('N (stage 30)')));
      }
    ];
  },

  'two hundred stages': () =>
      [evaluate(longRoute()),
       async (report) => {
         assert.match(await report.text('#subtitle'), /400 batches on 200 machines in 200 stages/);
         assert.equal((await report.rows('#skipped'))[0][0], '<img src=x>');
       }],

  'generated routes': () =>
      [solve(fabsched('generate', '--kind', 'route', '--jobs', '60')),
       async (report, result) => {
         const [missed] = (await report.figures())['Limits missed'].split(' ');
         assert.equal(Number(missed), result.overruns?.length ?? 0);
       }],
};

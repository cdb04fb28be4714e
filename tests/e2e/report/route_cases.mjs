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
         assert.deepEqual((await report.rows('#details')).map((row) => [row[1], ...row.slice(4)]), [
           ['WET', '120', '100', '120'], ['F2', '0', '120', '220'], ['WET', '130', '350', '360'],
           ['F1', '40 of 40', '400', '460']
         ]);
         await report.clickAt('F2', 170);
         assert.deepEqual((await report.rows('#details')).map((row) => row[2]), ['80', '100']);
         await report.clickAt('F1', 430);
         assert.match(await report.text('#details'), /fill 25 of 150/);
         assert.equal((await report.rows('#details'))[0][3], '0.5');
       }],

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

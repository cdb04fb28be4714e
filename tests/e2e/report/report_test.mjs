import assert from 'node:assert/strict';
import {test} from 'node:test';

import {floorCases} from './floor_cases.mjs';
import {paperCases} from './paper_cases.mjs';
import {replanCases} from './replan_cases.mjs';
import {evaluate, generate, launchBrowser, ReportPage, save, solve} from './report_page.mjs';
import {routeCases} from './route_cases.mjs';
import {screenCases} from './screen_cases.mjs';
import {whyCases} from './why_cases.mjs';

// The example of docs/model.md. WET runs {A, B} from 0 to 4 and {C} from 4 to 16, of which 9 is
// wear; OVEN runs them from 5 to 11 and from 16 to 25, of which 3 and 8 are wear.
function workedExample({clock = 0, ids: [a, b, c] = ['lot-A', 'lot-B', 'lot-C']} = {}) {
  const problem = {
    stages: [
      {capacity: 4, machines: [{id: 'WET', availableTime: clock}]},
      {capacity: 4, machines: [{id: 'OVEN', availableTime: clock + 5, completedBatches: 1}]},
    ],
    jobs: [
      {id: a, stageTimes: [4, 1], size: 2},
      {id: b, stageTimes: [2, 3], size: 2, deteriorationRate: 1},
      {id: c, stageTimes: [3, 1], size: 3, deteriorationRate: 2},
    ],
  };
  const batches = [[a, b], [c]].map((jobIds, index) => ({
                                      jobIds,
                                      operations: [
                                        {stage: 1, machineId: 'WET', position: index + 1},
                                        {stage: 2, machineId: 'OVEN', position: index + 2},
                                      ],
                                    }));
  return {problem, plan: {schedule: {batches}}};
}

const cases = {
  'figures match the worked example': () =>
      [evaluate(workedExample()),
       async (report, result) => {
         const [makespan, bound, gap, fill, wear] = await report.texts('#figures .value');
         assert.deepEqual([makespan, fill, wear], ['25', '87.5%', '64.5%']);
         assert.ok(Math.abs(bound - result.lowerBound) <= 0.5);
         assert.equal(gap, `${(100 * result.gap).toFixed(1)}%`);
         const [, wet, , oven] = await report.rows('#machines');
         assert.deepEqual(wet, ['WET', '2', '3', '64.0%', '87.5%', '9', '56.3%', '16']);
         assert.deepEqual(oven, ['OVEN', '2', '3', '75.0%', '87.5%', '11', '73.3%', '25']);
         assert.equal(await report.visible('#convergence'), false);
       }],

  'wear is set off from normal time': () =>
      [evaluate(workedExample()),
       async (report) => {
         assert.match(await report.paintAt('WET', 6.7), /normal/);
         assert.equal(await report.paintAt('WET', 7.3), 'wear');
         assert.equal(await report.paintAt('WET', 16.3), undefined);
         assert.equal(await report.paintAt('OVEN', 4.7), 'notFree');
       }],

  'no stripe runs behind a label': () =>
      [evaluate(workedExample()),
       async (report) => {
         const hem = await report.page.locator('#lanes .hem').boundingBox();
         const label =
             await report.page.locator('#lanes .lots').getByText('lot-C').first().boundingBox();
         assert.equal(await report.paintAt('WET', 10, 13), 'hem');
         assert.ok(hem.y >= label.y + label.height);
       }],

  'hovering shows the lots and links the stages': () =>
      [evaluate(workedExample()),
       async (report) => {
         await report.pointAt('OVEN', 13);
         assert.equal(await report.visible('#tooltip'), false);
         await report.pointAt('OVEN', 9);
         assert.deepEqual(await report.texts('#tooltip .chips li'), ['lot-A', 'lot-B']);
         assert.match(
             await report.text('#tooltip'),
             /WET, next load: 0 to 4.*OVEN, next load: 5 to 11.*3 wear/);
         const [, from, to] =
             (await report.page.getAttribute('#lanes .link', 'd')).match(/^M(\S+) .* (\S+) \S+m/);
         const {x: left} = await report.page.locator('#lanes').boundingBox();
         assert.ok(Math.abs(left + Number(from) - (await report.locate('WET', 4)).x) < 1);
         assert.ok(Math.abs(left + Number(to) - (await report.locate('OVEN', 5)).x) < 1);
       }],

  'search finds lots in any case': () =>
      [evaluate(workedExample()),
       async (report) => {
         const search = report.page.getByLabel('Find a lot');
         await search.fill('nothing (');
         assert.equal(await report.text('#matches'), 'No such lot or machine');
         await search.fill('LOT');
         assert.match(await report.text('#matches'), /^3 lots;/);
         await search.press('Enter');
         await search.press('Enter');
         assert.equal(await report.text('#details h3'), 'Lot lot-B');
         await search.fill(' t-a ');
         assert.equal(await report.text('#details h3'), 'Lot lot-A');
         await report.clickAt('OVEN', 9);
         assert.deepEqual(
             await report.texts('#details .found td'),
             ['lot-A', '2', '1', '0', '1 while OVEN is not yet free']);
       }],

  'zoom and pan keep the chart true to its axis': () =>
      [evaluate(workedExample()),
       async (report) => {
         const whole = await report.ticks();
         const anchor = await report.locate('WET', 7);
         await report.page.mouse.dblclick(anchor.x, anchor.y);
         assert.ok((await report.ticks()).at(-1).time < 14);
         assert.ok(Math.abs((await report.locate('WET', 7)).x - anchor.x) < 4);

         await report.page.mouse.down();
         await report.page.mouse.move(anchor.x + 200, anchor.y, {steps: 3});
         await report.page.mouse.up();
         assert.ok(Math.abs((await report.locate('WET', 7)).x - anchor.x - 200) < 4);
         assert.equal(await report.paintAt('WET', 7.1), 'wear');

         await report.page.getByText('Show all').click();
         assert.deepEqual(await report.ticks(), whole);
         await report.page.getByLabel('Zoom in').click();
         assert.notDeepEqual(await report.ticks(), whole);
         await report.page.getByLabel('Zoom out').click();
         assert.deepEqual(await report.ticks(), whole);
       }],

  'the keyboard steps through the batches': () =>
      [evaluate(workedExample()),
       async (report) => {
         for (const key of ['ArrowRight', 'ArrowDown', 'ArrowRight'])
           await report.page.press('#gantt', key);
         assert.deepEqual((await report.rows('#details')).map(([id]) => id), ['lot-C']);
         await report.page.press('#gantt', 'Escape');
         assert.equal(await report.visible('#details'), false);
       }],

  'odd ids stay text': () => {
    const example = workedExample({ids: ['<b>&"', '</script><!--<script>', '/*SCRIPT*/\u001b$&']});
    example.problem.stages[0].id = '<u>etch</u>';
    for (const job of example.problem.jobs) job.family = '<u>&amp;';
    return [
      evaluate(example),
      async (report) => {
        await report.pointAt('WET', 10);
        assert.deepEqual(await report.texts('#tooltip .chips li'), ['/*SCRIPT*/\\u001b$&']);
        await report.page.getByLabel('Find a lot').fill('<b>&"');
        assert.equal(await report.text('#details h3'), 'Lot <b>&"');
        await report.clickAt('WET', 2);
        assert.deepEqual(
            (await report.rows('#details')).map(([id]) => id), ['<b>&"', '</script><!--<script>']);
        assert.match(await report.text('#details h3'), /<u>&amp;$/);
        assert.equal((await report.texts('#lanes .stage'))[0], 'Stage 1 · <u>etch</u>');
        assert.equal(await report.page.locator('u, td button b, .chips b').count(), 0);
      }
    ];
  },

  'a Unix clock counts from the first start': () =>
      [evaluate(workedExample({clock: 1.75e9})),
       async (report) => {
         assert.equal((await report.texts('#figures .value'))[0], '+25');
         assert.match(await report.text('#figures'), /1,750,000,025/);
         assert.match(await report.text('#clock'), /2025-06-15 15:06:40 UTC/);
         assert.equal(await report.paintAt('WET', 7.3), 'wear');
       }],

  'a replanned shift shows started batches and repairs': () => {
    const {problem, plan} = workedExample();
    problem.startedBatches = [{jobIds: ['lot-A', 'lot-B'], firstStageEndTime: 4}];
    return [
      [...solve(problem), '--initial', save('plan.json', plan)],
      async (report) => {
        assert.match(await report.text('#repairs'), /2 lots now in a started batch lot-A, lot-B/);
        await report.page.getByLabel('Find a lot').fill('lot-A');
        assert.match(await report.text('#details'), /Already in or past stage 1/);
      }
    ];
  },

  'eight jobs come with a convergence curve': () =>
      [solve(generate(8, '2,2')),
       async (report) => {
         assert.equal(await report.text('h1'), 'Schedule for 8 lots');
         assert.ok(await report.visible('#curve .gap'));
         assert.match(
             await report.text('#curve-note'), /^The first schedule came after [\d.]+ m?s/);
       }],

  'one lot of five thousand can be found': () =>
      [solve(generate(5000, '8,24', 'fab')),
       async (report, result) => {
         assert.ok(await report.page.locator('#gantt *').count() < 500);
         const {jobIds, operations: [{machineId, startTime, endTime}]} =
             result.schedule.batches[400];
         await report.page.getByLabel('Find a lot').fill(jobIds[0]);
         await report.pointAt(machineId, (startTime + endTime) / 2);
         assert.deepEqual((await report.texts('#tooltip .chips li')).sort(), jobIds.sort());
       }],

  'search scrolls to the last of many machines': () =>
      [solve(generate(2000, '300')),
       async (report, result) => {
         const batch =
             result.schedule.batches.find(({operations}) => operations[0].machineId === 'S1-M300');
         await report.page.getByLabel('Find a lot').fill(batch.jobIds[0]);
         const frame = await report.page.locator('#gantt').boundingBox();
         const {y} = await report.locate('S1-M300', 0);
         assert.ok(y > frame.y && y < frame.y + frame.height);
       }],

  'batches of no length can be pointed at': () => {
    const problem = {
      stages: [{capacity: 1, machineCount: 1}],
      jobs: [{id: 'dummy', stageTimes: [0], size: 1}]
    };
    return [
      solve(problem),
      async (report) => {
        await report.pointAt('S1-M1', 0);
        assert.deepEqual(await report.texts('#tooltip .chips li'), ['dummy']);
      }
    ];
  },

  'no jobs give an empty chart': () =>
      [solve({stages: [{capacity: 6, machineCount: 2}]}),
       async (report) => {
         assert.deepEqual(await report.texts('#figures .value'), ['0', '0', '0.0%', '–', '–']);
         assert.deepEqual(await report.texts('#lanes .machine'), ['S1-M1', 'S1-M2']);
         await report.page.press('#gantt', 'ArrowRight');
       }],

  'a phone needs no sideways scrolling': () =>
      [solve(generate(60, '2,4', 'fab')),
       async ({page}) => {
         await page.setViewportSize({width: 390, height: 800});
         await page.waitForFunction(() => document.querySelector('#lanes').clientWidth < 390);
         assert.equal(await page.evaluate(() => document.documentElement.scrollWidth), 390);
       }],
};

test('the report', async (suite) => {
  const browser = await launchBrowser();
  const page = await browser.newPage();
  const all = [cases, floorCases, whyCases, replanCases, routeCases, screenCases, paperCases];
  for (const [name, prepare] of all.flatMap(Object.entries)) {
    await suite.test(name, () => ReportPage.visit(page, name.replaceAll(' ', '-'), ...prepare()));
  }
  await browser.close();
});

// The report on a laptop and on a phone. Each case gives the command's arguments, and a check of
// its page.
import assert from 'node:assert/strict';

import {smallArea} from './floor_cases.mjs';
import {evaluate, generateArea, solve} from './report_page.mjs';

export function lateArea(lots) {
  const problem = generateArea(lots);
  for (const job of problem.jobs) job.dueTime = 0;
  return problem;
}

export const screenCases = {
  'a card opens in sight, beside its lane': () =>
      [solve(lateArea(400)),
       async (report) => {
         await report.resize(1366, 680);
         await report.page.locator('#late .link').first().click();
         assert.ok(await report.inSight(report.page.locator('#details h3')));
         assert.ok(await report.inSight(report.page.locator('#axis')));
         const machine = (await report.texts('#machines .link')).at(-1);
         await report.follow('#machines', machine);
         assert.ok(
             await report.inSight(report.page.locator('#lanes').getByText(machine, {exact: true})));
       }],

  'a list that is cut says so': () =>
      [solve(lateArea(23)),
       async (report) => {
         assert.equal((await report.rows('#late')).length, 6);
         await report.follow('#late', 'Show all 23');
         assert.equal((await report.rows('#late')).length, 23);
         await report.follow('#late', 'Show fewer');
         assert.equal((await report.rows('#late')).length, 6);
       }],

  'the search is the first stop, and a whole id finds only itself': () =>
      [solve(lateArea(400)),
       async (report) => {
         await report.page.keyboard.press('Tab');
         await report.page.keyboard.type('l33\n');
         assert.equal(await report.text('#details h3'), 'Lot L33');
         await report.page.press('#gantt', '/');
         await report.page.keyboard.type('330\n');
         assert.equal(await report.text('#details h3'), 'Lot L330');
       }],

  'the page says when it was written': () => {
    const before = Date.now();
    return [
      [
        ...evaluate(smallArea()), '--now', '2027-01-11T06:00', '--time-unit', 'min', '--time-zone',
        'Asia/Taipei'
      ],
      async (report) => {
        const [, day, hour] =
            (await report.text('#subtitle')).match(/Written (.*) at (.* UTC\+08:00)\./);
        const written = Date.parse(`${day} ${hour}`);
        assert.ok(written > before - 60_000 && written <= Date.now());
      }
    ];
  },

  'only the lanes in the frame are drawn, and the others once it scrolls': () =>
      [solve(generateArea(1500)),
       async (report, {schedule: {batches}}) => {
         const {machineId, startTime, endTime} =
             batches.findLast(({operations}) => operations[0].stage === 3).operations[0];
         const middle = (startTime + endTime) / 2;
         assert.equal(await report.paintAt(machineId, middle), undefined);
         await report.page.locator('#lanes')
             .getByText(machineId, {exact: true})
             .scrollIntoViewIfNeeded();
         await report.page.evaluate(() => new Promise(requestAnimationFrame));
         assert.match(await report.paintAt(machineId, middle), /^normal/);
       }],

  'a phone shows by how much lots are late or over': () => {
    const {problem, plan} = smallArea();
    problem.jobs[1].weight = 3;
    const inHours = ['--now', '2027-01-11T06:00', '--time-unit', 'h'];
    const long = (message) =>
        JSON.parse(JSON.stringify(message).replaceAll('"B"', '"B2027011100417.01"'));
    return [
      [...evaluate(long({problem, plan})), ...inHours],
      async (report) => {
        const {page} = report;
        await report.resize(390, 800);
        for (const name of ['Over by', 'Late by', 'Now on']) {
          const title = page.locator('th').getByText(name, {exact: true});
          await title.evaluate((element) => scrollBy(0, element.getBoundingClientRect().top - 300));
          assert.ok(await report.inSight(title), name);
        }
        assert.equal(await page.locator('#late').getByText('Weight').isVisible(), false);
        for (const text of ['B2', 'OVEN']) {
          await report.search(text);
          const overflows = await page.$$eval(
              'html, #card, #card .scroller',
              (all) => all.filter((each) => each.scrollWidth > each.clientWidth).length);
          assert.equal(overflows, 0, text);
        }
      }
    ];
  },

  'a pinch zooms about the fingers': () =>
      [evaluate(smallArea()),
       async (report) => {
         await report.page.locator('#gantt').scrollIntoViewIfNeeded();
         const [left, right] = [await report.locate('OVEN', 16), await report.locate('OVEN', 20)];
         const session = await report.page.context().newCDPSession(report.page);
         const touch = (type, ...touchPoints) =>
             session.send('Input.dispatchTouchEvent', {type, touchPoints});
         await touch('touchStart', left, right);
         for (const by of [30, 60, 90])
           await touch('touchMove', {...left, x: left.x - by}, {...right, x: right.x + by});
         await touch('touchEnd');
         await session.detach();
         assert.ok(Math.abs((await report.locate('OVEN', 16)).x - (left.x - 90)) < 3);
         assert.ok(Math.abs((await report.locate('OVEN', 20)).x - (right.x + 90)) < 3);
       }],
};

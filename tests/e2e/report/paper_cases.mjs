// The report as the browser prints it. Each case gives the command's arguments, and a check of its
// page.
import assert from 'node:assert/strict';

import {solve} from './report_page.mjs';
import {lateArea} from './screen_cases.mjs';

const dated = (problem) => [...solve(problem), '--now', '2027-01-11T06:00', '--time-unit', 'min'];
const words = (text) => new Set(text.split(/[\s,]+/));

// A browser without a window has no dialog, so the test prints once the page has asked to.
async function printWith(report, selector) {
  await report.page.evaluate(() => window.print = () => window.askedToPrint = true);
  await report.page.click(selector);
  assert.ok(await report.page.evaluate(() => window.askedToPrint));
  return report.print();
}

export const paperCases = {
  'the whole report prints, with an axis on each page of the chart': () =>
      [dated(lateArea(400)),
       async (report) => {
         await report.search('L33');
         const pages = await printWith(report, '#print-report');
         const all = pages.join('');
         assert.equal(all.match(/^ *L\d+ .* Jan \d\d:\d\d .* Jan \d\d:\d\d/gm).length, 400);
         const chart = pages.filter((page) => /machines, capacity/.test(page));
         assert.ok(chart.length > 1);
         for (const page of chart) assert.match(page, /Tue 12 Jan.*machines, capacity/s);
         const drawn = words(chart.join(''));
         assert.deepEqual(
             (await report.texts('#machines .link')).filter((name) => !drawn.has(name)), []);
         assert.deepEqual(pages.filter((page) => page.includes('Lot L33')), [pages.at(-1)]);
         assert.equal((await report.rows('#late')).length, 6);
       }],

  'each machine prints on one page, with every lot': () =>
      [dated(lateArea(60)),
       async (report, {schedule: {batches}}) => {
         const lotsOn = (machine) =>
             batches.filter(({operations}) => operations[0].machineId === machine)
                 .flatMap(({jobIds}) => jobIds);
         const machines =
             (await report.texts('#machines .link')).filter((name) => lotsOn(name).length > 0);
         const pages = await printWith(report, '#print-sheets');
         assert.deepEqual(
             pages.map((page) => page.match(/^\s*Machine (\S+)\nWritten/)[1]), machines);
         for (const [index, page] of pages.entries()) {
           assert.deepEqual(page.match(/\bL\d+/g).sort(), lotsOn(machines[index]).sort());
         }
         await report.search(machines[1]);
         assert.deepEqual(await report.print(), [pages[1]]);
       }],

  'fifty loads still fit one page': () => {
    const jobs = Array.from({length: 50}, (_, i) => ({id: `L${i}`, size: 1, stageTimes: [20]}));
    return [
      dated({stages: [{capacity: 1, machineCount: 1}], jobs}),
      async (report) => {
        await report.search('S1-M1');
        const pages = await printWith(report, '#print-sheet');
        assert.deepEqual(pages.map((page) => page.match(/\bL\d+/g).length), [50]);
      }
    ];
  },
};

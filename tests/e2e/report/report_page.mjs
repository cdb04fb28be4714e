// Writes reports with the real command line, and reads them in Chromium as a person would.
// FABSCHED names the program, and CHROMIUM a browser that is not on the PATH. With SCREENSHOTS set
// to a folder, each page is saved there as its test leaves it.
import assert from 'node:assert/strict';
import {execFileSync} from 'node:child_process';
import fs from 'node:fs';
import {createRequire} from 'node:module';
import os from 'node:os';
import path from 'node:path';
import {pathToFileURL} from 'node:url';

const require = createRequire(new URL('../../../.ci/package.json', import.meta.url));
const {chromium} = require('playwright-core');

const folder = fs.mkdtempSync(path.join(os.tmpdir(), 'fabsched-report-'));
process.on('exit', () => fs.rmSync(folder, {recursive: true}));

export function fabsched(...args) {
  const output =
      execFileSync(process.env.FABSCHED, args, {cwd: folder, maxBuffer: 1 << 28, stdio: 'pipe'});
  return JSON.parse(output);
}

export function save(name, message) {
  fs.writeFileSync(path.join(folder, name), JSON.stringify(message));
  return name;
}

export const evaluate =
    ({problem, plan}) => ['evaluate', save('problem.json', problem), save('plan.json', plan)];
export const solve = (problem) =>
    ['solve', save('problem.json', problem), '--work-limit', '20000', '--threads', '1'];
export const generate = (jobs, machines, kind = 'paper') =>
    fabsched('generate', '--kind', kind, '--jobs', `${jobs}`, '--machines', machines);

export function launchBrowser() {
  const executablePath = process.env.CHROMIUM ??
      process.env.PATH.split(path.delimiter)
          .map((directory) => path.join(directory, 'chromium'))
          .find(fs.existsSync);
  assert.ok(executablePath, 'Install chromium, or set CHROMIUM to its path');
  return chromium.launch({executablePath, args: ['--disable-gpu', '--disable-quic']});
}

export class ReportPage {
  // Runs `fabsched ...args --report`, opens it in `page`, and hands it and the result to `check`.
  static async visit(page, name, args, check) {
    const file = path.join(folder, `${name}.html`);
    const result = fabsched(...args, '--format', 'json', '--report', file);
    await page.setViewportSize({width: 1280, height: 1200});
    await page.mouse.move(0, 0);
    const trouble = [];
    page.on('pageerror', (error) => trouble.push(error.message));
    page.on('console', (message) => trouble.push(message.text()));
    page.on('request', (request) => request.isNavigationRequest() || trouble.push(request.url()));
    try {
      await page.goto(pathToFileURL(file).href);
      await check(new ReportPage(page), result);
      assert.doesNotMatch(await page.locator('main').innerHTML(), /NaN|undefined|Infinity|∞/);
      assert.deepEqual(trouble, []);
    } finally {
      if (process.env.SCREENSHOTS) {
        await page.screenshot(
            {path: path.join(process.env.SCREENSHOTS, `${name}.png`), fullPage: true});
      }
      page.removeAllListeners();
    }
  }

  constructor(page) {
    this.page = page;
  }

  text(selector) {
    return this.page.locator(selector).textContent();
  }

  texts(selector) {
    return this.page.locator(selector).allTextContents();
  }

  visible(selector) {
    return this.page.locator(selector).isVisible();
  }

  // The figures at the top, by name.
  async figures() {
    const [names, values] = [await this.texts('#figures dt'), await this.texts('#figures .value')];
    return Object.fromEntries(names.map((name, index) => [name, values[index]]));
  }

  rows(selector) {
    return this.page.$$eval(
        `${selector} tbody tr`,
        (rows) => rows.map((row) => [...row.cells].map((cell) => cell.textContent)));
  }

  // The axis's labels as numbers, with where they stand on the screen.
  ticks() {
    return this.page.$$eval(
        '#axis text',
        (labels) => labels.map((label) => ({
                                 time: Number(label.textContent.replaceAll(',', '')),
                                 x: label.ownerSVGElement.getBoundingClientRect().left +
                                     Number(label.getAttribute('x')),
                               })));
  }

  // Where the axis and the machines' names say that a moment on a machine is.
  async locate(machine, time) {
    const [first, second] = await this.ticks();
    const name =
        await this.page.locator('#lanes .machine').getByText(machine, {exact: true}).boundingBox();
    return {
      x: first.x + (time - first.time) * (second.x - first.x) / (second.time - first.time),
      y: name.y + name.height / 2,
    };
  }

  async pointAt(machine, time) {
    const {x, y} = await this.locate(machine, time);
    await this.page.mouse.move(x, y);
  }

  async clickAt(machine, time) {
    await this.page.locator('#gantt').scrollIntoViewIfNeeded();
    const {x, y} = await this.locate(machine, time);
    await this.page.mouse.click(x, y);
  }

  // The class of the shape that is drawn there, or so many pixels below.
  async paintAt(machine, time, below = 0) {
    const {x, y} = await this.locate(machine, time);
    return this.page.$eval('#lanes', (lanes, {x, y}) => {
      const point = new DOMPoint(x, y).matrixTransform(lanes.getScreenCTM().inverse());
      const shapes = [...lanes.querySelectorAll('#bars path')];
      return shapes.findLast((shape) => shape.isPointInFill(point))?.getAttribute('class');
    }, {x, y: y + below});
  }
}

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

export const generateArea = (jobs) => fabsched('generate', '--kind', 'area', '--jobs', `${jobs}`);
export const batch = (jobIds, stage, machineId, position, more = {}) =>
    ({jobIds, operations: [{stage, machineId, position, ...more}]});

export function launchBrowser() {
  const executablePath = process.env.CHROMIUM ??
      process.env.PATH.split(path.delimiter)
          .map((directory) => path.join(directory, 'chromium'))
          .find(fs.existsSync);
  assert.ok(executablePath, 'Install chromium, or set CHROMIUM to its path');
  return chromium.launch({
    executablePath,
    args: [
      '--disable-gpu', '--disable-quic', '--no-first-run', '--disable-background-networking',
      '--disable-component-update', '--disable-sync'
    ]
  });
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
      assert.doesNotMatch(
          await page.locator('main, aside')
              .evaluateAll((parts) => parts.map((part) => part.innerHTML).join()),
          /NaN|undefined|Infinity|∞/);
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

  search(text) {
    return this.page.getByLabel('Find a lot or machine').fill(text);
  }

  follow(selector, name) {
    return this.page.locator(selector).getByRole('button', {name, exact: true}).first().click();
  }

  // Waits until the chart has followed.
  async resize(width, height) {
    await this.page.setViewportSize({width, height});
    await this.page.waitForFunction(
        () => document.querySelector('#lanes').clientWidth ===
            document.querySelector('#gantt').clientWidth);
  }

  // Whether a reader sees all of it, and nothing covers it.
  inSight(locator) {
    return locator.evaluate((element) => {
      const {left, right, top, bottom} = element.getBoundingClientRect();
      const target = element.ownerSVGElement ?? element;
      return [[left + 2, top + 2], [right - 2, bottom - 2]].every(
          ([x, y]) => target.contains(document.elementFromPoint(x, y)));
    });
  }

  // The text of each page that the browser prints, as Poppler reads it.
  async print() {
    const file = path.join(folder, 'printed.pdf');
    await this.page.pdf({path: file, preferCSSPageSize: true});
    return execFileSync('pdftotext', ['-layout', file, '-'], {encoding: 'utf8'})
        .split('\f')
        .slice(0, -1);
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

  // On the chart, where a card opens only once no second click has come.
  async click(x, y) {
    const card = await this.page.$eval('#card', (element) => element.innerHTML);
    await this.page.mouse.click(x, y);
    await this.page.waitForFunction(
        (before) => document.querySelector('#card').innerHTML !== before, card);
  }

  async clickAt(machine, time) {
    await this.page.locator('#gantt').scrollIntoViewIfNeeded();
    const {x, y} = await this.locate(machine, time);
    await this.click(x, y);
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

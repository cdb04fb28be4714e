// Runs `fabsched study` as a user would, and reads its files and its page.
import assert from 'node:assert/strict';
import {spawn, spawnSync} from 'node:child_process';
import {once} from 'node:events';
import fs from 'node:fs';
import os from 'node:os';
import path from 'node:path';
import readline from 'node:readline';
import {test} from 'node:test';
import {pathToFileURL} from 'node:url';
import {launchBrowser} from '../report/report_page.mjs';

const cwd = fs.mkdtempSync(path.join(os.tmpdir(), 'fabsched-study-'));
process.on('exit', () => fs.rmSync(cwd, {recursive: true}));

const study = (...args) => spawnSync(process.env.FABSCHED, ['study', ...args], {cwd, encoding: 'utf8'});
const read = (file) => fs.readFileSync(path.join(cwd, file), 'utf8');

function rows(file) {
  const [columns, ...lines] = read(file).trim().split('\n').map((line) => line.split(','));
  return lines.map((cells) => Object.fromEntries(columns.map((column, i) => [column, cells[i]])));
}

async function firstMatch(stream, pattern) {
  for await (const line of readline.createInterface({input: stream})) {
    if (!pattern.test(line)) continue;
    setImmediate(() => stream.resume());
    return line.match(pattern);
  }
  assert.fail(`No line matches ${pattern}`);
}

test('a small study', async (suite) => {
  const run = study('--runs', '2', '--jobs', '12');
  assert.equal(run.status, 0, run.stderr);

  await suite.test('prints its summaries and its progress', () => {
    assert.match(run.stdout, /^paper-cuckoo .*^johnson .*^crossover_rate /ms);
    assert.match(run.stderr, /100%.*fabsched-study\/study\.html/s);
  });

  await suite.test('names the problems that it solves', () => {
    const row = rows('fabsched-study/compare_runs.csv').find(({algorithm}) => algorithm === 'paper-pso');
    const fabsched = (input, ...args) => spawnSync(process.env.FABSCHED, args, {input}).stdout;
    const problem = fabsched('', 'generate', '--jobs', row.jobs, '--seed', row.problem_seed,
        '--machines', `${row.stage1_machines},${row.stage2_machines}`);
    const result = JSON.parse(fabsched(problem, 'solve', '-', '--algorithm', row.algorithm,
        '--seed', row.seed, '--work-limit', row.evaluations, '--format', 'json'));
    assert.ok(Math.abs(result.schedule.makespan - row.makespan) < 1e-6);
  });

  await suite.test('has curves that never rise, and that end at the means of the comparison', () => {
    const points = rows('fabsched-study/convergence.csv').filter(({algorithm}) => algorithm !== 'eda-de');
    const scores = rows('fabsched-study/compare.csv').slice(-7);
    assert.equal(points.length, 6 * 9);
    points.forEach(({algorithm, generation, mean}, i) => {
      if (generation !== '0') assert.ok(Number(mean) <= Number(points[i - 1].mean));
      if (generation === '250') assert.equal(mean, scores.find((row) => row.algorithm === algorithm).mean);
    });
  });

  await suite.test('writes a page that stands alone and shows every figure', async () => {
    const browser = await launchBrowser();
    try {
      const page = await browser.newPage({viewport: {width: 390, height: 800}});
      const faults = [];
      page.on('pageerror', (error) => faults.push(error.message));
      page.on('request', (request) => request.isNavigationRequest() || faults.push(request.url()));
      await page.goto(pathToFileURL(path.join(cwd, 'fabsched-study/study.html')).href);
      const count = (selector) => page.locator(selector).count();
      assert.deepEqual(await page.locator('#compare-summary td:nth-child(3)').allTextContents(),
          rows('fabsched-study/compare_summary.csv').map(({mean}) => Number(mean).toFixed(2)));
      assert.equal(await count('#boxes rect'), 6);
      assert.equal(await count('#curves polyline'), 6);
      await page.check('#curves input');
      assert.equal(await count('#curves polyline'), 7);
      assert.equal(await count('#rule-tables tbody tr'), 12);
      assert.equal(await count('#designs polyline'), 10);
      assert.deepEqual(await page.evaluate('fiveNumbers([9, 1, 5, 3])'), [1, 2.5, 4, 6, 9]);
      assert.doesNotMatch(await page.locator('main').innerHTML(), /NaN|undefined|Infinity/);
      assert.equal(await page.evaluate('document.documentElement.scrollWidth'), 390);
      assert.deepEqual(faults, []);
    } finally {
      await browser.close();
    }
  });

  await suite.test('gets the same results from a server', async () => {
    const server = spawn(process.env.FABSCHED_SERVER,
        ['--listen', '127.0.0.1:0', '--metrics-listen', '127.0.0.1:0']);
    const closed = once(server, 'close');
    try {
      const [, address] = await firstMatch(server.stderr, /"listen":"([^"]+)"/);
      const remote = study('taguchi', '--runs', '2', '--server', address, '--concurrency', '5', '--out', 'a/b');
      assert.equal(remote.status, 0, remote.stderr);
      assert.equal(read('a/b/taguchi.csv'), read('fabsched-study/taguchi.csv'));
    } finally {
      server.kill('SIGKILL');
      await closed;
    }
  });
});

test('Ctrl-C keeps the finished problems', async () => {
  const child = spawn(process.env.FABSCHED,
      ['study', 'rules', '--runs', '8', '--concurrency', '1', '--out', 'part'], {cwd});
  const closed = once(child, 'exit');
  await firstMatch(child.stderr, /%/);
  child.kill('SIGINT');
  assert.deepEqual(await closed, [0, null]);
  const left = Number(rows('part/settings.csv')[0].unfinished_problems);
  assert.ok(left > 0);
  assert.equal(rows('part/rules.csv').length, 3 * (12 - left));
});

test('bad usage is refused before anything runs', () => {
  fs.writeFileSync(path.join(cwd, 'file'), '');
  for (const [args, cause] of [
    [['anova'], /anova/],
    [['--runs', '1'], /--runs/],
    [['--seed', '0x10'], /--seed: "0x10" is not a number from 0/],
    [['--out', ''], /--out/],
    [['--jobs', '30,0'], /--jobs/],
    [['--quick', '--runs', '3'], /--quick/],
    [['--out', 'file/folder'], /--out: cannot write file\/folder/],
  ]) {
    const run = study(...args);
    assert.equal(run.status, 2);
    assert.match(run.stderr, cause);
  }
});

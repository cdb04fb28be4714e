// The cost, or the makespan, and its lower bound against search time.

/**
 * Most of the gain comes early, so time is on a log scale.
 * @param {number} first
 * @param {number} last
 */
function logTicks(first, last) {
  const ticks = [];
  for (let power = Math.floor(Math.log10(first)); 10 ** power <= last; ++power) {
    ticks.push(...[1, 2, 5].map((factor) => factor * 10 ** power));
  }
  return ticks.filter((tick) => tick >= first && tick <= last);
}

/** @param {number[][]} points Each value holds until the next. @param {number} right */
function stepPath(points, right) {
  return points.map(([x, y], index) => index ? `H${x}V${y}` : `M${x} ${y}`).join('') + `H${right}`;
}

/**
 * What the search was bringing down, and how to write it. Its gains count from `zero`.
 * @typedef {{name: string, better: string, zero: number, format: (value: number) => string,
 *     ticks: (low: number, high: number) => Tick[],
 *     points: {seconds: number, value: number, bound: number, overrun: number}[]}} Score
 * @param {Model} model @param {CurvePoint[]} curve @return {Score}
 */
function scoreOf({problem, clock, start}, curve) {
  if (problem.objective) {
    return {
      name: 'Cost',
      better: 'cheaper',
      zero: 0,
      format: formatCost,
      ticks: (low, high) => roundTicks(low, high, 6),
      points: curve.map((point) => ({...point, value: point.cost, bound: point.costLowerBound})),
    };
  }
  return {
    name: 'Makespan',
    better: 'shorter',
    zero: start,
    format: (time) => clock.moment(time),
    ticks: (low, high) => clock.ticks(low, high, 440),
    points: curve.map((point) => ({...point, value: point.makespan, bound: point.lowerBound})),
  };
}

/** @param {Score} score @param {Model} model */
function describeConvergence({name, better, zero, format, points}, model) {
  const {clock} = model;
  const [first, last] = [points[0], points[points.length - 1]];
  const best = points.find(({value, overrun}) => value === last.value && overrun === last.overrun);
  const came = `The first schedule came after ${formatSeconds(first.seconds)}`;
  if (!best || best === first) return `${came}, and none was ${better}.`;
  const text = `${came}, with a ${name.toLowerCase()} of ${format(first.value)}. The best came ` +
      `after ${formatSeconds(best.seconds)}, and`;
  if (last.overrun < first.overrun && !pricesLimits(model)) {
    return `${text} cut the overrun from ${clock.duration(first.overrun)} to ${
        clock.duration(last.overrun)}, which counts before any cost.`;
  }
  return `${text} is ${formatPercent((first.value - last.value) / (first.value - zero))} ${
      better}.`;
}

/** @param {Model} model @param {CurvePoint[]} curve */
function drawConvergence(model, curve) {
  find('#convergence').hidden = curve.length === 0 || model.batches.length === 0;
  if (find('#convergence').hidden) return;
  const score = scoreOf(model, curve);
  const {points} = score;
  find('#score-name').textContent = score.name;
  find('#overrun-key').hidden = points.every(({overrun}) => overrun === 0);
  find('#curve-note').textContent = describeConvergence(score, model);

  const highest = points.reduce((most, {value}) => Math.max(most, value), 0);
  const lowest = points.reduce((least, {bound}) => Math.min(least, bound), highest);
  const margin = Math.max((highest - lowest) * 0.08, (highest - score.zero) * 1e-3) || 1;
  const [low, high] = [Math.max(0, lowest - margin), highest + margin];
  const levels = score.ticks(low, high);

  const picture = find('#curve');
  const {clientWidth: width, clientHeight: height} = picture;
  const left = 12 + Math.max(0, ...levels.map(({label}) => textWidth(label)));
  const [right, top, bottom] = [width - 24, 8, height - 24];
  const first = Math.max(curve[0].seconds, 1e-5) / 1.3;
  const last = Math.max(curve[curve.length - 1].seconds * 1.02, first * 4);
  /** @param {number} seconds */
  const x = (seconds) =>
      left + (right - left) * Math.log(Math.max(seconds / first, 1)) / Math.log(last / first);
  /** @param {number} value */
  const y = (value) => bottom - (bottom - top) * ((value - low) / (high - low));

  resize(picture, width, height);
  picture.replaceChildren();
  for (const {value, label} of levels) {
    picture.append(
        svg('path', {class: 'grid', d: `M${left} ${y(value)}H${right}`}),
        svg('text', {class: 'right', x: left - 8, y: y(value) + 4}, label));
  }
  let labelled = -Infinity;
  for (const tick of logTicks(first, last)) {
    if (x(tick) < labelled + 56) continue;
    labelled = x(tick);
    picture.append(
        svg('path', {class: 'grid', d: `M${labelled} ${top}V${bottom}`}),
        svg('text', {class: 'centred', x: labelled, y: height - 6}, formatSeconds(tick)));
  }

  const upper = points.map(({seconds, value}) => [x(seconds), y(value)]);
  const lower = points.map(({seconds, bound}) => [x(seconds), y(bound)]);
  const back = lower.map(([pointX, pointY]) => `V${pointY}H${pointX}`).reverse().join('');
  picture.append(
      svg('path', {class: 'gap', d: `${stepPath(upper, right)}${back}Z`}),
      svg('path', {class: 'bound', d: stepPath(lower, right)}),
      svg('path', {class: 'makespan', d: stepPath(upper, right)}));
  points.forEach(({seconds, value, overrun}, index) => {
    if (value === points[index - 1]?.value && overrun === points[index - 1].overrun) return;
    const title = `${score.format(value)} after ${formatSeconds(seconds)}${
        overrun > 0 ? `, with an overrun of ${model.clock.duration(overrun)}` : ''}`;
    const [cx, cy] = upper[index];
    picture.append(svg(
        'circle', {class: overrun > 0 ? 'overrun' : '', cx, cy, r: 3}, svg('title', {}, title)));
  });
}

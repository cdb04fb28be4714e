// The makespan and the lower bound against search time.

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

/** @param {Model} model @param {CurvePoint[]} curve */
function describeConvergence(model, curve) {
  const [first, last] = [curve[0], curve[curve.length - 1]];
  const best = curve.find((point) => point.makespan === last.makespan) ?? last;
  const text = `The first schedule came after ${formatSeconds(first.seconds)}`;
  if (best === first) return `${text}, and none was shorter.`;
  const gain = (first.makespan - last.makespan) / (first.makespan - model.offset - model.start);
  return `${text} and ended at ${
             formatTime(model, first.makespan - model.offset)}. The best came ` +
      `after ${formatSeconds(best.seconds)}, and is ${formatPercent(gain)} shorter.`;
}

/** @param {Model} model @param {CurvePoint[]} curve */
function drawConvergence(model, curve) {
  find('#convergence').hidden = curve.length === 0 || model.batches.length === 0;
  if (find('#convergence').hidden) return;
  find('#curve-note').textContent = describeConvergence(model, curve);

  const highest = curve.reduce((most, point) => Math.max(most, point.makespan), 0) - model.offset;
  const lowest = curve[0].lowerBound - model.offset;
  const margin = Math.max((highest - lowest) * 0.08, highest * 1e-3) || 1;
  const [low, high] = [Math.max(0, lowest - margin), highest + margin];
  const levels = roundTicks(low, high, 6);

  const picture = find('#curve');
  const {clientWidth: width, clientHeight: height} = picture;
  const left = 12 + Math.max(...levels.map(({label}) => textWidth(label)));
  const [right, top, bottom] = [width - 24, 8, height - 24];
  const first = Math.max(curve[0].seconds, 1e-5) / 1.3;
  const last = Math.max(curve[curve.length - 1].seconds * 1.02, first * 4);
  /** @param {number} seconds */
  const x = (seconds) =>
      left + (right - left) * Math.log(Math.max(seconds / first, 1)) / Math.log(last / first);
  /** @param {number} time */
  const y = (time) => bottom - (bottom - top) * ((time - low) / (high - low));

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

  const upper = curve.map((point) => [x(point.seconds), y(point.makespan - model.offset)]);
  const lower = curve.map((point) => [x(point.seconds), y(point.lowerBound - model.offset)]);
  const back = lower.map(([pointX, pointY]) => `V${pointY}H${pointX}`).reverse().join('');
  picture.append(
      svg('path', {class: 'gap', d: `${stepPath(upper, right)}${back}Z`}),
      svg('path', {class: 'bound', d: stepPath(lower, right)}),
      svg('path', {class: 'makespan', d: stepPath(upper, right)}));
  curve.forEach(({seconds, makespan}, index) => {
    if (makespan === curve[index - 1]?.makespan) return;
    const title = `${formatTime(model, makespan - model.offset)} after ${formatSeconds(seconds)}`;
    const [cx, cy] = upper[index];
    picture.append(svg('circle', {cx, cy, r: 3}, svg('title', {}, title)));
  });
}

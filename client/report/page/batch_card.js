// What the page says about one batch: briefly under the pointer, and in full once it is chosen.

const MOST_LOTS_IN_TOOLTIP = 24;

/** @param {Model} model @param {Operation} operation */
function describeOperation(model, {batch, stage, machine, position, start, end, normal, wear}) {
  const waited = batch.operations[0].machine === machine ? 0 : start - batch.operations[0].end;
  const facts = [
    `${formatDuration(model, normal)} normal` +
        (wear > 0 ? ` + ${formatDuration(model, wear)} wear` : ''),
    `fill ${formatNumber(batch.size)} of ${formatNumber(stage.capacity)}`,
    ...(waited > 0 ? [`after a wait of ${formatDuration(model, waited)}`] : []),
  ];
  return html(
      'p', '', html('b', '', machine.name),
      `, position ${formatNumber(position)}: ${formatTime(model, start)} to ${
          formatTime(model, end)}`,
      html('br', ''), html('span', 'note', facts.join(' · ')));
}

/** @param {Model} model @param {Batch} batch */
function describeBatch(model, batch) {
  const facts = [`Batch ${batch.number}`, counted(batch.jobs.length, 'lot')];
  if (batch.family) facts.push(printable(batch.family));
  return [
    html('h3', '', html('i', `key tone-${batch.tone}`), facts.join(' · ')),
    ...(batch.started ? [html('p', 'note', 'Already in or past stage 1')] : []),
    ...batch.operations.map((operation) => describeOperation(model, operation)),
  ];
}

/**
 * @param {Model} model @param {Batch} batch @param {(job: Job) => boolean} isFound
 * @param {MouseEvent} pointer
 */
function showTooltip(model, batch, isFound, pointer) {
  const chips =
      batch.jobs.slice(0, MOST_LOTS_IN_TOOLTIP)
          .map((job) => html('li', isFound(job) ? 'found' : '', shorten(printable(job.id), 360)));
  const more = batch.jobs.length - chips.length;
  if (more > 0) chips.push(html('li', 'note', `and ${formatNumber(more)} more: click for all`));
  const [title, ...rest] = describeBatch(model, batch);
  const tooltip = find('#tooltip');
  tooltip.replaceChildren(title, html('ul', 'chips', ...chips), ...rest);
  tooltip.hidden = false;

  // Stage 2 lies to the right of stage 1, so the left side leaves the link in sight more often.
  const {offsetWidth: width, offsetHeight: height} = tooltip;
  const {clientX: x, clientY: y} = pointer;
  const left = x - width - 24 > 0 ? x - width - 24 : x + 24;
  tooltip.style.left = `${clamp(left, 8, innerWidth - width - 8)}px`;
  tooltip.style.top =
      `${clamp(y + 24 + height < innerHeight ? y + 24 : y - height - 24, 8, innerHeight)}px`;
}

/** @param {Model} model @param {Batch|undefined} batch @param {(job: Job) => boolean} isFound */
function showDetails(model, batch, isFound) {
  find('#details').hidden = !batch;
  if (!batch) return;
  const columns = [
    'Lot', 'Size', ...model.stages.map((_, index) => `Stage ${index + 1} time`),
    'Deterioration rate', 'Released'
  ];
  const rows = batch.jobs.map((job) => {
    const released = job.releaseTime - model.offset;
    const cells = [
      printable(job.id),
      ...[job.size, ...job.stageTimes, job.deteriorationRate].map((value) => formatNumber(value)),
      released > model.start ? formatTime(model, released) : 'from the start',
    ];
    return html('tr', isFound(job) ? 'found' : '', ...cells.map((cell) => html('td', '', cell)));
  });
  const head = html('thead', '', html('tr', '', ...columns.map((name) => html('th', '', name))));
  find('#details')
      .replaceChildren(
          ...describeBatch(model, batch),
          html('div', 'scroller', html('table', '', head, html('tbody', '', ...rows))));
}

// The parts of the page that are text and tables.

/** @type {Record<string, string|undefined>} */
const STOP_REASONS = {
  STOP_REASON_TIME_LIMIT: 'reached its time limit',
  STOP_REASON_WORK_LIMIT: 'reached its work limit',
  STOP_REASON_GENERATION_LIMIT: 'reached its generation limit',
  STOP_REASON_STALLED: 'stopped improving',
  STOP_REASON_GAP_LIMIT: 'reached its gap limit',
  STOP_REASON_OPTIMAL: 'proved it optimal',
  STOP_REASON_SERVER_SHUTDOWN: 'was ended by a server shutdown',
};

/** @param {Model} model @param {Result} result */
function showHeader(model, result) {
  document.title = find('#title').textContent = `Schedule for ${counted(model.jobCount, 'lot')}`;
  const machines = counted(sum(model.stages, (stage) => stage.machines.length), 'machine');
  let text = `${counted(model.batches.length, 'batch', 'batches')} on ${machines} in ` +
      `${counted(model.stages.length, 'stage')}.`;
  if (result.progress?.elapsed) {
    text += ` The search ${STOP_REASONS[result.stopReason] ?? 'was stopped'} after ` +
        `${formatSeconds(parseFloat(result.progress.elapsed))}.`;
  }
  find('#subtitle').textContent = text;
}

/** @param {Model} model @param {Result} result */
function showFigures(model, result) {
  const usage = measureUsage(model, model.stages.flatMap((stage) => stage.machines));
  const optimal = result.gap === 0 || result.stopReason === 'STOP_REASON_OPTIMAL';
  const [sign, decimals] = [model.offset > 0 ? '+' : '', Math.max(2, model.decimals)];
  const figures = [
    [
      'Makespan', sign + formatNumber(model.makespan, decimals),
      model.offset > 0 ? `${formatNumber(model.offset + model.makespan)} on your clock` :
                         'When the last batch ends'
    ],
    ['Lower bound', sign + formatNumber(model.lowerBound, decimals), 'None can end sooner'],
    ['Gap', formatPercent(result.gap), optimal ? 'Proved optimal' : 'The most left to gain'],
    ['Fill', formatPercent(usage.fill), 'Of batch capacity'],
    ['Lost to wear', formatPercent(usage.wearShare), 'Of all machines’ run time'],
  ];
  for (const [name, value, note] of figures) {
    find('#figures')
        .append(html(
            'div', '', html('dt', '', name), html('dd', 'value', value), html('dd', 'note', note)));
  }
}

/**
 * The page says lot where the service says job. Names in quotes stay as they are.
 * @param {string} description
 */
function inLots(description) {
  return description.replace(
      /"(?:\\.|[^"\\])*"|\bjob(?=s?\b)/g, (match) => match === 'job' ? 'lot' : match);
}

/** @param {Result} result */
function showRepairs({repairs = []}) {
  const shown = 8;
  find('#repairs').hidden = repairs.length === 0;
  for (const {description, jobIds} of repairs) {
    const ids =
        jobIds.slice(0, shown).map(printable).join(', ') + (jobIds.length > shown ? ', …' : '');
    find('#repairs ul')
        .append(html('li', '', printable(inLots(description)), ' ', html('span', 'note', ids)));
  }
}

/** @param {Model} model */
function showLegend({families, stages, batches, start}) {
  /** @param {string} key @param {string} name */
  const add = (key, name) => find('#legend').append(html('li', '', html('i', `key ${key}`), name));
  const names = families.length > 1 ? families.slice(0, FAMILY_TONES) : ['Normal time'];
  names.forEach((name, tone) => add(`tone-${tone}`, printable(name) || 'No family'));
  if (families.length > FAMILY_TONES) {
    add(`tone-${FAMILY_TONES}`,
        counted(families.length - FAMILY_TONES, 'other family', 'other families'));
  }
  add('wear', 'Added by wear');
  if (stages.some((stage) => stage.machines.some((machine) => machine.available > start))) {
    add('unavailable', 'Not yet available');
  }
  if (batches.some((batch) => batch.started)) add('started', 'Started earlier');
  add('bound', 'Lower bound');
  add('makespan', 'Makespan');
}

/** @param {Model} model */
function showClock({offset}) {
  if (offset === 0) return;
  let text = `Times count from the first start, at ${formatNumber(offset)} on your clock`;
  // The unit is the caller's secret, so a date is only offered.
  const milliseconds = [1000 * offset, offset].find((time) => time > 1e12 && time < 4e12);
  if (milliseconds) {
    const date = new Date(milliseconds).toISOString().slice(0, 19).replace('T', ' ');
    text += ` (${date} UTC, if that is Unix time)`;
  }
  find('#clock').textContent = `${text}.`;
  find('#clock').hidden = false;
}

/** @param {number} share @param {string} tone */
function shareCell(share, tone) {
  const meter = html('span', `meter ${tone}`);
  meter.style.setProperty('--share', `${100 * share || 0}%`);
  return html('td', '', formatPercent(share), meter);
}

/**
 * @param {Model} model
 * @param {string} name
 * @param {Machine[]} machines
 * @param {string} className
 */
function usageRow(model, name, machines, className) {
  const usage = measureUsage(model, machines);
  const row = html(
      'tr', className, html('td', '', name), html('td', '', formatNumber(usage.batches)),
      html('td', '', formatNumber(usage.jobs)), shareCell(usage.utilisation, 'tone-0'),
      shareCell(usage.fill, 'tone-1'), html('td', '', formatDuration(model, usage.wear)),
      shareCell(usage.wearShare, ''),
      html('td', '', usage.batches > 0 ? formatTime(model, usage.end) : '–'));
  row.title = name;
  return row;
}

/** @param {Model} model */
function showMachines(model) {
  for (const {name, machines} of model.stages) {
    find('#machines table')
        .append(html(
            'tbody', '', usageRow(model, name, machines, 'total'),
            ...machines.map((machine) => usageRow(model, machine.name, [machine], ''))));
  }
}

// What is wrong with a step, or special about it, in the words that every part of the page uses.

/** @param {Visit} visit */
function isLast(visit) {
  return visit === visit.lot.visits.at(-1);
}

/** Whether the lot starts here too late, or ends here after its deadline. @param {Visit} visit */
function overruns(visit) {
  return visit.overrun > 0 || (isLast(visit) && visit.lot.deadlineOverrun > 0);
}

/** @param {Visit} visit */
function endsLate(visit) {
  return isLast(visit) && visit.lot.tardiness > 0;
}

/** A bare number would be taken for a time. @param {string} id */
function nameStepId(id) {
  return (/^\d/.test(id) ? 'step ' : '') + printable(id);
}

/** @param {Visit} visit */
function nameStep({step, operation}) {
  return nameStepId(step?.id ?? '') || operation.machine.stage.shortName;
}

/** @param {Visit} visit @param {StartLimit} limit */
function nameLimit(visit, {kind, fromStep}) {
  if (kind === 'queueLimit')
    return `From ${nameStepId(visit.lot.job.steps[fromStep].id)} to ${nameStep(visit)}`;
  return `${kind === 'maxWait' ? 'Wait for' : 'Start of'} ${nameStep(visit)}`;
}

/** @param {Clock} clock @param {Period} period */
function describePeriod(clock, {start, end}) {
  return `${clock.moment(start)} to ${clock.moment(end)}`;
}

/** @param {'overrun'|'late'|'moved'|'plain'} kind @param {string} text */
function verdict(kind, text) {
  return html('span', `verdict ${kind}`, text);
}

/** @param {Model} model @param {Visit} visit */
function verdictsOnVisit(model, visit) {
  const {clock} = model;
  const {lot, limits, movedFrom} = visit;
  const overrun = limits.reduce((most, limit) => Math.max(most, limit.overrun), 0);
  const missed = isLast(visit) ? lot.deadlineOverrun : 0;
  return [
    ...(overrun > 0 ? [verdict('overrun', `waits ${clock.duration(overrun)} too long`)] : []),
    ...(missed > 0 ? [verdict('overrun', `${clock.duration(missed)} past its deadline`)] : []),
    ...(endsLate(visit) ? [verdict('late', `${clock.duration(lot.tardiness)} late`)] : []),
    ...(movedFrom ? [verdict('moved', 'moved')] : []),
  ];
}

/** @param {Operation} operation */
function verdictsOnBatch({pinned, shortOf}) {
  return [
    ...(pinned ? [verdict('plain', 'pinned')] : []),
    ...(shortOf > 0 ? [verdict('plain', `short (under ${formatNumber(shortOf)})`)] : []),
  ];
}

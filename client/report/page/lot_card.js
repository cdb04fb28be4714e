// A lot's way through its batches, with each wait against its limit.

const MOST_MATES_SHOWN = 6;

/** @param {Model} model @param {Lot} lot */
function describeLot({clock, start}, {job, release, started, end}) {
  const arrival = started ? 'Already in or past stage 1, which ends at' : 'Released at';
  const facts = [
    // A release long before the chart matters only to a timer that is running.
    ...(release > 0 || start === 0 ? [`${arrival} ${clock.moment(release)}`] : []),
    `Ends at ${clock.moment(end)}`,
    ...(job.dueTime === undefined ? [] : [`Due at ${clock.moment(job.dueTime)}`]),
    ...(job.deadline === undefined ? [] : [`Deadline ${clock.moment(job.deadline)}`]),
    `Size ${formatNumber(job.size)}`,
    ...(job.weight === undefined ? [] : [`Weight ${formatNumber(job.weight)}`]),
  ];
  return facts.join(' · ');
}

/** @param {Visit} visit */
function listMates({lot, operation}) {
  const mates = operation.visits.filter((visit) => visit.lot !== lot);
  const more = mates.length - MOST_MATES_SHOWN;
  return html(
      'span', 'mates', ...mates.slice(0, MOST_MATES_SHOWN).map((mate) => lotLink(mate.lot)),
      more > 0 ? `and ${formatNumber(more)} more` :
          mates.length > 0 ? '' :
                             '–');
}

/** @param {Model} model @param {Lot} lot */
function showLot(model, lot) {
  const {clock} = model;
  const rows = lot.visits.map((visit) => {
    const {batch, machine, family, tone, start, end} = visit.operation;
    const place = machine.stage.name + (visit.stepName && ` · ${visit.stepName}`);
    return tableRow([
      html('span', '', place, ...verdictsOn(clock, visit)), machine.name,
      html(
          'span', '', html('i', `key tone-${tone}`),
          `${batch.number}${family && ` · ${printable(family)}`}`),
      listMates(visit), describeWait(clock, visit), clock.moment(start), clock.moment(end)
    ]);
  });
  const titles = ['Stage', 'Machine', 'Batch', 'With', 'Waits', 'Starts', 'Ends'];
  find('#details')
      .replaceChildren(
          html('h3', '', `Lot ${lot.name}`), html('p', 'note', describeLot(model, lot)),
          table(titles, 4, html('tbody', '', ...rows)));
}

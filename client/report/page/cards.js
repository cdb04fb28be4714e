// The card at the foot of the window, and the tooltip.

/** @typedef {{title: Cell[], body: Cell[]}} Card */

const PAUSE_NAMES = {
  down: 'Downtime',
  notFree: 'Not yet free',
  cleaning: 'Cleaning',
  setup: 'Set-up'
};

/** @param {Model} model @param {Pause} pause @return {Card} */
function pauseCard({clock}, pause) {
  const {kind, machine, operation, end} = pause;
  const when = kind === 'notFree' ?
      `until ${clock.moment(end)}` :
      `${describePeriod(clock, pause)} (${clock.duration(lengthOf(pause))})`;
  const next = operation ?? machine.operations.find(({start}) => start >= end);
  const then = next ?
      [
        'Before ', link(next, `batch ${next.batch.number}`),
        next.family && `, ${printable(next.family)}`
      ] :
      [];
  return {
    title: [PAUSE_NAMES[kind]],
    body: [html('p', '', link(machine), `, ${when}`), html('p', 'note', ...then)]
  };
}

/** @param {Model} model @param {Subject} subject @param {Lot[]} found @return {Card} */
function cardOf(model, subject, found) {
  switch (subject.kind) {
    case 'lot':
      return lotCard(model, subject);
    case 'skipped':
      return {
        title: [`Lot ${subject.name}`, verdict('overrun', 'skipped')],
        body: [html('p', '', subject.cause)]
      };
    case 'machine':
      return machineSheet(model, subject);
    case 'batch':
      return batchCard(model, subject, found);
    default:
      return pauseCard(model, subject);
  }
}

/** @param {Card} [card] Without one, the card closes. */
function showCard(card) {
  find('#details').hidden = !card;
  find('#details h3').replaceChildren(...card?.title ?? []);
  find('#card').replaceChildren(...card?.body ?? []);
  find('#card').scrollTop = 0;
  keepClearOfCard();
}

/** Tells the styles of the page and the chart how much room it takes. */
function keepClearOfCard() {
  document.documentElement.style.setProperty('--card', `${find('#details').offsetHeight}px`);
}

/**
 * @param {Model} model @param {Operation|Pause} subject @param {Lot[]} found
 * @param {MouseEvent} pointer
 */
function showTooltip(model, subject, found, pointer) {
  const {title, body} =
      subject.kind === 'batch' ? batchTooltip(model, subject, found) : pauseCard(model, subject);
  const tooltip = find('#tooltip');
  tooltip.replaceChildren(html('h3', '', ...title), ...body);
  tooltip.hidden = false;

  // Later stages lie to the right, so the left side leaves the links in sight more often.
  const {offsetWidth: width, offsetHeight: height} = tooltip;
  const {clientX: x, clientY: y} = pointer;
  const left = x - width - 24 > 0 ? x - width - 24 : x + 24;
  tooltip.style.left = `${clamp(left, 8, innerWidth - width - 8)}px`;
  tooltip.style.top =
      `${clamp(y + 24 + height < innerHeight ? y + 24 : y - height - 24, 8, innerHeight)}px`;
}

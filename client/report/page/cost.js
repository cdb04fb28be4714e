// The cost, term by term.

/** @type {[Term, string][]} */
const TERMS = [
  ['tardiness', 'Tardiness'],
  ['lateJobs', 'Late lots'],
  ['flowTime', 'Flow time'],
  ['makespan', 'Makespan'],
  ['machineTime', 'Machine time'],
  ['setupCost', 'Set-up cost'],
  ['movedJobs', 'Moved lots'],
  ['weightedOverrun', 'Weighted overrun'],
  ['missedLimits', 'Missed limits'],
];

/** @type {Record<number, string|undefined>} */
const UNIT_NAMES = {
  1: 'seconds',
  60: 'minutes',
  3600: 'hours'
};

/** @param {Model} model */
function showCost(model) {
  const {problem: {objective}, result, clock} = model;
  const measures = result.schedule?.measures;
  if (!objective || !measures) return;
  // The makespan counts from when work can first start, which only the service knows.
  const others = sum(TERMS, ([term]) => term === 'makespan' ? 0 : objective[term] * measures[term]);
  const amounts = {...measures, makespan: Math.max(0, measures.cost - others) / objective.makespan};

  // Overrun that is not priced comes before the cost, so it is no term of weight 0.
  const unlisted =
      ['makespan', ...(pricesLimits(model) ? [] : ['weightedOverrun', 'missedLimits'])];
  const rows =
      TERMS.filter(([term]) => objective[term] > 0 || amounts[term] > 0 && !unlisted.includes(term))
          .sort(([a], [b]) => Math.sign(objective[b]) - Math.sign(objective[a]))
          .map(([term, name]) => {
            const amount = formatCost(amounts[term]);
            if (objective[term] === 0) return tableRow([name, amount, '0', '–', ''], 'note');
            const cost = objective[term] * amounts[term];
            const share = cost / measures.cost;
            return tableRow([
              name, amount, formatNumber(objective[term]), formatCost(cost),
              metered(formatPercent(share), share, 'tone-0')
            ]);
          });
  const total = tableRow(['Cost', '', '', formatCost(measures.cost), ''], 'total');
  const bound = tableRow(['Lower bound', '', '', formatCost(result.costLowerBound), '']);
  reveal(
      '#cost',
      table(
          ['Term', 'Amount', 'Weight', 'Cost', 'Share'], 1,
          html('tbody', '', ...rows, total, bound)));
  const unit = clock instanceof WallClock && UNIT_NAMES[clock.unit];
  find('#cost').append(html(
      'p', 'note', 'Tardiness, late lots and flow time count each lot by its weight.',
      pricesLimits(model) ? ' So do weighted overrun and missed limits.' : '',
      unit ? ` Times are in ${unit}.` : ''));
}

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
  /**
   * @type {{name: string, cost: string, amount?: string, weight?: string, share?: number, style?:
   *     string}[]}
   */
  const rows =
      TERMS.filter(([term]) => objective[term] > 0 || amounts[term] > 0 && !unlisted.includes(term))
          .sort(([a], [b]) => Math.sign(objective[b]) - Math.sign(objective[a]))
          .map(([term, name]) => {
            const [amount, weight] = [formatCost(amounts[term]), formatNumber(objective[term])];
            if (objective[term] === 0) return {name, amount, weight, cost: '–', style: 'note'};
            const cost = objective[term] * amounts[term];
            return {name, amount, weight, cost: formatCost(cost), share: cost / measures.cost};
          });
  rows.push(
      {name: 'Cost', cost: formatCost(measures.cost), style: 'total'},
      {name: 'Lower bound', cost: formatCost(result.costLowerBound)});
  reveal(
      '#cost',
      table(
          [
            {title: 'Term', style: 'text', cell: ({name}) => name},
            {title: 'Amount', cell: ({amount = ''}) => amount},
            {title: 'Weight', style: 'minor', cell: ({weight = ''}) => weight},
            {title: 'Cost', cell: ({cost}) => cost},
            {
              title: 'Share',
              cell: ({share}) =>
                  share === undefined ? '' : metered(formatPercent(share), share, 'tone-0')
            },
          ],
          rows, ({style = ''}) => style));
  const unit = clock instanceof WallClock && UNIT_NAMES[clock.unit];
  find('#cost').append(html(
      'p', 'note', 'Tardiness, late lots and flow time count each lot by its weight.',
      pricesLimits(model) ? ' So do weighted overrun and missed limits.' : '',
      unit ? ` Times are in ${unit}.` : ''));
}

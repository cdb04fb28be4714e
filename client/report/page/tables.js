// The pieces of the page's tables.

/** @typedef {Node|string} Cell */

const MOST_ROWS_AT_FIRST = 100;

/** @param {Cell[]} cells @param {string} [className] */
function tableRow(cells, className = '') {
  return html('tr', className, ...cells.map((cell) => html('td', '', cell)));
}

/**
 * @param {string[]} titles
 * @param {number} textColumns So many are aligned to the left, and the rest to the right.
 * @param {...HTMLElement} bodies
 */
function table(titles, textColumns, ...bodies) {
  const head = html('thead', '', html('tr', '', ...titles.map((title) => html('th', '', title))));
  return html('div', 'scroller', html('table', `text-${textColumns}`, head, ...bodies));
}

/**
 * Fills a section with a row for each item. Of thousands, most are made only on request.
 * @template T
 * @param {string} section @param {string[]} titles @param {number} textColumns
 * @param {T[]} items @param {(item: T) => Cell[]} cellsOf
 */
function showList(section, titles, textColumns, items, cellsOf) {
  const body = html('tbody', '');
  /** @param {T[]} some */
  const add = (some) => some.forEach((item) => body.append(tableRow(cellsOf(item))));
  add(items.slice(0, MOST_ROWS_AT_FIRST));
  if (items.length > MOST_ROWS_AT_FIRST) {
    const button = html('button', 'link', `List all ${formatNumber(items.length)}`);
    const last = body.appendChild(tableRow([button]));
    button.addEventListener('click', () => {
      last.remove();
      add(items.slice(MOST_ROWS_AT_FIRST));
    });
  }
  find(`${section} h2`).append(html('span', 'note', formatNumber(items.length)));
  reveal(section, table(titles, textColumns, body));
}

/** @param {Cell} text @param {number} share From 0 to 1. @param {string} tone */
function metered(text, share, tone) {
  const meter = html('span', `meter ${tone}`);
  meter.style.setProperty('--share', `${100 * clamp(share, 0, 1) || 0}%`);
  return html('span', '', text, meter);
}

/** A lot's name, which shows its way when it is clicked. @param {Lot} lot */
function lotLink(lot) {
  const button = html('button', 'link', lot.name);
  button.addEventListener(
      'click', () => document.dispatchEvent(new CustomEvent('follow-lot', {detail: lot})));
  return button;
}

/** @param {'overrun'|'late'|'moved'|'kept'} kind @param {string} text */
function verdict(kind, text) {
  return html('span', `verdict ${kind}`, text);
}

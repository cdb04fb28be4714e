// The page's tables, and the pieces of their cells.

/** @typedef {Node|string} Cell */

/**
 * A column is aligned to the right, unless its style has "text". A phone leaves out those that
 * have "minor", and "prose" wraps.
 * @template T
 * @typedef {{title: string, cell: (item: T) => Cell, style?: string, unused?: boolean}} Column
 */

const ROWS_AT_FIRST = 6;

/**
 * @template T @param {Column<T>[]} columns @param {T[]} items
 * @param {(item: T) => string} [classOf] A row's class.
 */
function table(columns, items, classOf = () => '') {
  const used = columns.filter(({unused}) => !unused);
  const head = html('tr', '', ...used.map(({title, style = ''}) => html('th', style, title)));
  const body = html('tbody', '');
  for (const item of items) {
    body.append(html(
        'tr', classOf(item), ...used.map(({cell, style = ''}) => html('td', style, cell(item)))));
  }
  return html('div', 'scroller', html('table', '', html('thead', '', head), body));
}

/**
 * Fills a section with a table of its first items, and a button for the rest. Print has them all.
 * @template T
 * @param {string} section @param {string} count @param {Column<T>[]} columns @param {T[]} items
 */
function showList(section, count, columns, items) {
  const list = html('div', '');
  // A button that hid a single row would take as much room.
  const few = items.length > ROWS_AT_FIRST + 1 ? items.slice(0, ROWS_AT_FIRST) : items;
  let open = false;
  const toggle = button('more', '', () => {
    open = !open;
    fill(open);
    if (!open) toggle.scrollIntoView({block: 'nearest'});
  });
  /** @param {boolean} all */
  const fill = (all) => {
    list.replaceChildren(table(columns, all ? items : few));
    toggle.textContent = all ? 'Show fewer' : `Show all ${formatNumber(items.length)}`;
  };
  fill(open);
  find(`${section} h2`).append(html('span', 'note', count));
  reveal(section, list);
  if (few === items) return;
  list.after(toggle);
  addEventListener('beforeprint', () => fill(true));
  addEventListener('afterprint', () => fill(open));
}

/** @param {Cell} text @param {number} share From 0 to 1. @param {string} tone */
function metered(text, share, tone) {
  const meter = html('span', `meter ${tone}`);
  meter.style.setProperty('--share', `${100 * clamp(share, 0, 1) || 0}%`);
  return span(text, meter);
}

/** Text that opens a subject's card. @param {Subject} subject @param {string} [text] */
function link(subject, text = 'name' in subject ? subject.name : '') {
  return button(
      'link', text, () => document.dispatchEvent(new CustomEvent('choose', {detail: subject})));
}

/**
 * With commas. Beyond `most`, a button counts the rest and shows them.
 * @template T @param {T[]} items @param {(item: T) => Cell} show
 */
function listed(items, show, most = 6) {
  const list = span();
  /** @param {T[]} some */
  const fill = (some) => {
    list.replaceChildren();
    for (const [index, item] of some.entries()) {
      // Or a line might start with a comma.
      list.append(
          index > 0 ? ' ' : '',
          html('span', 'item', show(item), index + 1 < some.length ? ',' : ''));
    }
  };
  const cut = items.length > most + 1;
  fill(cut ? items.slice(0, most) : items);
  if (cut)
    list.append(
        ' and ',
        button('link rest', `${formatNumber(items.length - most)} more`, () => fill(items)));
  return list;
}

// Numbers as text, and text into the page. The scripts of this folder share one scope.

const LOCALE = 'en-US';

const compareNames = new Intl.Collator(LOCALE, {numeric: true}).compare;

/** @type {Record<string, Intl.NumberFormat|undefined>} */
const numberFormats = {};

/** Writes out the characters that would hide or reorder text. @param {string} text */
function printable(text) {
  return text.replace(
      /[\p{Cc}\u2028-\u202e\u2066-\u2069]/gu,
      (character) => '\\u' + character.charCodeAt(0).toString(16).padStart(4, '0'));
}

/** @param {number} value @param {number} [most] Decimals. @param {number} [least] */
function formatNumber(value, most = Math.abs(value) < 1 ? 6 : 2, least = 0) {
  if (Math.abs(value) >= 1e15 || most > 12) return value.toExponential(3);
  // Making a format costs far more than using one.
  const format = numberFormats[`${least}-${most}`] ??=
      new Intl.NumberFormat(LOCALE, {minimumFractionDigits: least, maximumFractionDigits: most});
  return format.format(value);
}

/** @param {number} cost */
function formatCost(cost) {
  return cost >= 1000 ? formatNumber(cost, 0) : formatNumber(cost);
}

/** @param {number} share From 0 to 1; NaN if there is nothing to take a share of. */
function formatPercent(share) {
  if (!Number.isFinite(share)) return '–';
  return share > 0 && share < 0.0005 ? '<0.1%' : `${(100 * share).toFixed(1)}%`;
}

/** @param {number} seconds */
function formatSeconds(seconds) {
  const [value, unit] = seconds < 0.9995 ? [1000 * seconds, 'ms'] : [seconds, 's'];
  return `${value.toLocaleString(LOCALE, {maximumSignificantDigits: 3})} ${unit}`;
}

/** @param {number} count @param {string} singular @param {string} [plural] */
function counted(count, singular, plural = singular + 's') {
  return `${formatNumber(count)} ${count === 1 ? singular : plural}`;
}

/**
 * About `count` round values from `from` to `to`, for an axis.
 * @param {number} from @param {number} to @param {number} count
 */
function roundTicks(from, to, count) {
  const rough = (to - from) / Math.max(count, 1);
  const power = 10 ** Math.floor(Math.log10(rough));
  const step = power * ([1, 2, 5].find((factor) => factor * power >= rough) ?? 10);
  const first = Math.ceil(from / step);
  const decimals = Math.max(0, Math.ceil(-Math.log10(step) - 1e-9));
  return Array.from({length: Math.floor(to / step) - first + 1}, (_, index) => {
    const value = (first + index) * step;
    return {value, label: value === 0 ? '0' : formatNumber(value, decimals)};
  });
}

/** @param {number} value @param {number} least @param {number} most */
function clamp(value, least, most) {
  return Math.max(least, Math.min(most, value));
}

/** @template T @param {T[]} items @param {(item: T) => number} measure */
function sum(items, measure) {
  return items.reduce((total, item) => total + measure(item), 0);
}

/** @template T, K @param {T[]} items @param {(item: T) => K} keyOf */
function groupBy(items, keyOf) {
  /** @type {Map<K, T[]>} */
  const groups = new Map();
  for (const item of items) {
    const key = keyOf(item);
    if (!groups.has(key)) groups.set(key, []);
    groups.get(key)?.push(item);
  }
  return groups;
}

/** @param {string} selector Of an element that report.html has. */
function find(selector) {
  return /** @type {HTMLElement} */ (document.querySelector(selector));
}

/** Fills a section that is hidden until then. @param {string} selector @param {Node} content */
function reveal(selector, content) {
  find(selector).append(content);
  find(selector).hidden = false;
}

/**
 * Strings become text nodes, so that no id is ever read as markup.
 * @param {string} tag @param {string} className @param {...(Node|string)} children
 */
function html(tag, className, ...children) {
  const element = document.createElement(tag);
  if (className) element.className = className;
  element.append(...children);
  return element;
}

/** @param {...(Node|string)} children */
function span(...children) {
  return html('span', '', ...children);
}

/** @param {string} className @param {string} text @param {() => void} onClick */
function button(className, text, onClick) {
  const element = html('button', className, text);
  element.addEventListener('click', onClick);
  return element;
}

/**
 * @param {string} tag @param {Record<string, string|number>} attributes
 * @param {...(Node|string)} children
 */
function svg(tag, attributes, ...children) {
  const element = document.createElementNS('http://www.w3.org/2000/svg', tag);
  for (const [name, value] of Object.entries(attributes)) element.setAttribute(name, `${value}`);
  element.append(...children);
  return element;
}

/** @param {Element} picture An SVG element. @param {number} width @param {number} height */
function resize(picture, width, height) {
  picture.setAttribute('width', `${width}`);
  picture.setAttribute('height', `${height}`);
  picture.setAttribute('viewBox', `0 0 ${width} ${height}`);
}

const ruler =
    /** @type {CanvasRenderingContext2D} */ (document.createElement('canvas').getContext('2d'));
ruler.font = `12px ${getComputedStyle(document.body).fontFamily}`;

/** @type {Map<string, number>} Every frame of a drag measures the same labels again. */
const textWidths = new Map();

/** In the charts' font. @param {string} text */
function textWidth(text) {
  const width = textWidths.get(text) ?? ruler.measureText(text).width;
  textWidths.set(text, width);
  return width;
}

/**
 * Cuts out the middle, since names tend to differ at the end.
 * @param {string} text
 * @param {number} width
 */
function shorten(text, width) {
  const characters = [...text];
  let short = text;
  for (let kept = Math.min(characters.length >> 1, 20); kept > 0 && textWidth(short) > width;
       --kept) {
    short = `${characters.slice(0, kept).join('')}…${characters.slice(-kept).join('')}`;
  }
  return short;
}

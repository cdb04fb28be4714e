// The problem's times as text: plain numbers, or dates and hours if its clock is known.

/**
 * @typedef {{value: number, label: string, major?: boolean}} Tick
 * @typedef {NumberClock|WallClock} Clock
 */

const [MINUTE, HOUR, DAY] = [60, 3600, 86400];

/** @param {number} unixSeconds @return {string} Such as 2026-12-21 10:00:00. */
function formatIsoTime(unixSeconds) {
  return new Date(1000 * unixSeconds).toISOString().slice(0, 19).replace('T', ' ');
}

/** One that stands for "never" has none. @param {number} unixSeconds */
function hasDate(unixSeconds) {
  return unixSeconds > -1e10 && unixSeconds < 2e11;
}

class NumberClock {
  /** @param {number} start @param {number} end @param {boolean} whole Whether all times are. */
  constructor(start, end, whole) {
    const span = end - start;
    // On a clock such as Unix time, every label would be the same ten digits.
    this.offset = start > Math.max(1e5, 10 * span) ? start : 0;
    // One precision for all times, so that columns line up.
    this.decimals =
        whole || span === 0 ? 0 : Math.max(3 - Math.floor(Math.log10(span)), span < 1e4 ? 1 : 0);
  }

  /** One that is not zero never looks like zero. @param {number} length */
  duration(length) {
    const least = 10 ** -this.decimals;
    if (length > 0 && length < least / 2) return `<${formatNumber(least, this.decimals)}`;
    return formatNumber(length, this.decimals, this.decimals);
  }

  /** Signed if it is not on the caller's own clock. @param {number} time */
  moment(time) {
    return this.signed(time, this.duration(time - this.offset));
  }

  /** @param {number} time @param {string} text */
  signed(time, text) {
    return this.offset > 0 && time >= this.offset ? `+${text}` : text;
  }

  /** @param {number} from @param {number} to @param {number} width In pixels. @return {Tick[]} */
  ticks(from, to, width) {
    const room = Math.max(70, textWidth(formatNumber(to - this.offset, 3)) + 16);
    return roundTicks(from - this.offset, to - this.offset, width / room).map(({value, label}) => {
      const time = value + this.offset;
      return {value: time, label: this.signed(time, label)};
    });
  }

  describe() {
    if (this.offset === 0) return '';
    // The unit is the caller's secret, so a date is only offered.
    const seconds = [this.offset, this.offset / 1000].find((time) => time > 1e9 && time < 4e9);
    const date = seconds ? ` (${formatIsoTime(seconds)} UTC, if that is Unix time)` : '';
    return `Times count from ${formatNumber(this.offset)} on your clock${date}.`;
  }
}

const TICK_STEPS = [
  ...[1, 5, 15, 30], ...[1, 2, 5, 10, 15, 30].map((count) => count * MINUTE),
  ...[1, 2, 3, 4, 6, 12].map((count) => count * HOUR), ...[1, 2, 7].map((count) => count * DAY)
];

/** Shows the time where the report was written, wherever it is read. */
class WallClock {
  /** @param {ClockMessage} message @param {number} start @param {number} end */
  constructor({unit, offsets}, start, end) {
    this.unit = unit;
    this.offsets = offsets;
    this.start = start;
    this.end = end;
    this.showsSeconds = (end - start) * unit < HOUR;
  }

  /** From UTC, in seconds. @param {number} time */
  offsetAt(time) {
    const unix = time * this.unit;
    return (this.offsets.filter(({from}) => from <= unix).at(-1) ?? this.offsets[0]).offset;
  }

  /** @param {number} time @param {number} precision In seconds. */
  read(time, precision) {
    const rounded = Math.round(time * this.unit / precision) * precision;
    const local = rounded + this.offsetAt(rounded / this.unit);
    const date = new Date(1000 * local);
    const [weekday, , month] = date.toUTCString().split(/,? /);
    return {
      weekday,
      day: `${date.getUTCDate()} ${month}`,
      year: date.getUTCFullYear(),
      hour: formatIsoTime(local).slice(11, precision < MINUTE ? 19 : 16),
    };
  }

  /** @param {number} time */
  moment(time) {
    if (!hasDate(time * this.unit)) return formatNumber(time);
    const {day, year, hour} = this.read(time, this.showsSeconds ? 1 : MINUTE);
    const far = Math.abs(time - this.start) * this.unit > 180 * DAY;
    return far ? `${day} ${year} ${hour}` : `${day} ${hour}`;
  }

  /** @param {number} length @return {string} */
  duration(length) {
    if (length < 0) return `−${this.duration(-length)}`;
    const seconds = length * this.unit;
    if (seconds > 0 && seconds < 1) return '<1 s';
    const inSeconds = this.showsSeconds || (seconds > 0 && seconds < MINUTE - 0.5);
    if (inSeconds) return `${formatNumber(seconds, 0)} s`;
    const minutes = Math.round(seconds / MINUTE);
    if (minutes < 60) return `${minutes} min`;
    return `${formatNumber(Math.floor(minutes / 60))} h${
        minutes % 60 ? ` ${minutes % 60} min` : ''}`;
  }

  /** @param {number} from @param {number} to @param {number} width In pixels. @return {Tick[]} */
  ticks(from, to, width) {
    const rough = (to - from) * this.unit / Math.max(width / 78, 1);
    const step = TICK_STEPS.find((each) => each >= rough) ?? Math.ceil(rough / DAY) * DAY;
    // Round hours of each offset in turn, so that the night on which the clocks change is right.
    return this.offsets.flatMap(({from: since, offset}, index) => {
      const until = this.offsets[index + 1]?.from ?? Infinity;
      const first = Math.max(from * this.unit, index > 0 ? since : -Infinity);
      const last = Math.min(to * this.unit, until - rough);
      const ticks = [];
      for (let local = Math.ceil((first + offset) / step) * step; local - offset <= last;
           local += step) {
        const value = (local - offset) / this.unit;
        const {weekday, day, hour} = this.read(value, Math.min(step, MINUTE));
        const major = local % DAY === 0;
        ticks.push({value, major, label: major ? `${weekday} ${day}` : hour});
      }
      return ticks;
    });
  }

  describe() {
    const {weekday, day, year, hour} = this.read(this.start, MINUTE);
    const [first, last] = [this.start, this.end].map((time) => {
      const offset = this.offsetAt(time);
      return `UTC${offset < 0 ? '−' : '+'}${formatIsoTime(Math.abs(offset)).slice(11, 16)}`;
    });
    return `The plan starts on ${weekday} ${day} ${year} at ${hour}. Times are ${first}${
        last === first ? '' : `, and ${last} once the clocks have changed`}.`;
  }
}

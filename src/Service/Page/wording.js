// How figures are spelled: with a decimal point and no grouping, as in the report, whatever the browser's language.
/** @import { Series } from './types.js' */

/** The most series that the page shows. The report has the same limit. */
export const SHOWN_SERIES = 20;

/**
 * A number to some significant digits. Its whole part is never rounded off.
 * @param {number} value
 * @param {number} digits
 */
export function number(value, digits) {
  const size = Math.abs(value);
  if (size === 0) {
    return '0';
  }

  if (size < 1e-4 || size >= 1e10) {
    return Number(value.toPrecision(digits)).toExponential().replace('+', '');
  }

  return String(Number(value.toFixed(Math.max(0, digits - 1 - Math.floor(Math.log10(size))))));
}

/** @param {Series} series */
export const nameWithUnit = ({ name, unit }) => (unit ? `${name} (${unit})` : name);

/** @param {Series} series */
export function censoring(series) {
  const sides = Object.entries({ left: series.leftCensored, right: series.rightCensored, interval: series.intervalCensored });
  return sides.filter(([, count]) => count > 0).map(([side, count]) => `${count} ${side}-censored`).join(', ');
}

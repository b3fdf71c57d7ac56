// The answer in brief: design values with their intervals, and what to know before signing them.
/** @import { Answer, Design, Estimate, Fitted, ProcedureResult, Quantile } from './types.js' */
import { element, problem, sentences, table } from './dom.js';
import { censoring, nameWithUnit, number, SHOWN_SERIES } from './wording.js';

/** @param {Answer} answer */
export function answerView({ json, warnings }) {
  /** @type {{series?: Fitted[], results?: ProcedureResult[]}} */
  const { series = [], results = [] } = JSON.parse(json);
  const views = [...series.slice(0, SHOWN_SERIES).flatMap(fitView), ...results.slice(0, SHOWN_SERIES).flatMap(procedureView)];
  const count = series.length + results.length;

  // The tool's warnings repeat those of the series, after the series' name.
  const said = views.flatMap(view => [...view.querySelectorAll('li'), view]).map(own => own.textContent).filter(text => text !== '');
  const others = warnings.filter(warning => !said.some(text => warning.endsWith(`: ${text}`) || warning === text));
  if (count > SHOWN_SERIES) {
    others.unshift(`These are the first ${SHOWN_SERIES} of ${count} series. The workbook and the JSON hold them all.`);
  }

  return [...sentences('warnings', 'Warnings on the run', others), ...views];
}

/** @param {Fitted} series */
function fitView(series) {
  const { design, summary, error } = series;
  const size = [`${series.n} values`, censoring(series), `${series.tail} tail`].filter(Boolean).join(', ');
  const heading = element('h3', {}, nameWithUnit(series), ' ', element('small', {}, error ? '' : size));
  const notes = sentences('notes', 'Notes on the data', series.notes);
  if (!design) {
    return [heading, element('p', { class: 'problem' }, element('strong', {}, 'No design value. '), error ?? summary ?? ''), ...notes];
  }

  return [
    heading,
    element('dl', { class: 'values' }, ...cards(series, design)),
    ...sentences('warnings', 'Warnings', [...design.warnings, ...warningsOfPool(series, design)]),
    ...(summary ? [element('p', { class: 'summary' }, summary)] : []),
    ...notes,
  ];
}

/**
 * The warnings on the fits that the design value rests on, each once.
 * @param {Fitted} series
 * @param {Design} design
 */
function warningsOfPool(series, design) {
  const pooled = series.fits.filter(fit => fit.pooled);
  return [...new Set(pooled.flatMap(fit => fit.warnings))].filter(warning => !design.warnings.includes(warning))
    .map(warning => `${pooled.filter(fit => fit.warnings.includes(warning)).map(fit => fit.family).join(', ')}: ${warning}`);
}

/**
 * @param {Fitted} series
 * @param {Design} design
 */
function cards(series, design) {
  const side = series.tail === 'lower' ? 'at or below' : 'above';
  const chance = series.peaks ? 'Probability in a year' : 'Probability';
  return [
    ...design.quantiles.map(own => card(rarity(own, series), own.value, series.unit, own, series.level)),
    ...design.designLife.map(own => card('Design-life level', own.value, series.unit, own, series.level)),
    ...design.exceedances.map(own => card(`${chance} of a value ${side} ${own.x}`, own.probability, null, own, series.level)),
  ];
}

/**
 * @param {Quantile} quantile
 * @param {Fitted} series
 */
function rarity({ p, returnPeriod }, { peaks, tail }) {
  const probability = `p = ${number(p, p > 0.999 ? 12 : 5)}`;
  if (returnPeriod === null) {
    return probability;
  }

  const period = number(returnPeriod, 6);
  return peaks ? `Once in ${period} years` : `1-in-${period} ${tail === 'lower' ? 'low value' : 'value'} (${probability})`;
}

/**
 * @param {string} label
 * @param {number | null} value
 * @param {string | null} unit
 * @param {Estimate} estimate
 * @param {number | null} level
 */
function card(label, value, unit, { lower, upper, at }, level) {
  const digits = digitsFor(value, lower, upper);
  const where = at ? ` at ${Object.entries(at).map(([name, own]) => `${name} ${number(own, 8)}`).join(', ')}` : '';

  /** @param {number | null} figure */
  const spell = figure => (figure === null ? 'unbounded' : number(figure, digits));
  const interval = level === null || (lower ?? upper) === null
    ? 'No interval'
    : `${number(100 * level, 6)}% interval: ${spell(lower)} to ${spell(upper)}`;
  return element('div', {},
    element('dt', {}, label + where),
    element('dd', { class: 'value' }, value === null ? 'Not finite' : spell(value), ...(unit ? [element('small', {}, unit)] : [])),
    element('dd', {}, interval));
}

/**
 * Four digits, or as many as it takes to tell the ends of a narrow interval apart.
 * @param {number | null} value
 * @param {number | null} lower
 * @param {number | null} upper
 */
function digitsFor(value, lower, upper) {
  if (value === null || lower === null || upper === null || lower === upper) {
    return 7;
  }

  return Math.min(15, Math.max(4, 2 + Math.ceil(Math.log10(Math.abs(value / (upper - lower))))));
}

/** @param {ProcedureResult} result */
function procedureView({ name, summary, values, error, warnings, notes, conventions }) {
  const rows = Object.entries(values).map(([key, value]) => [key, typeof value === 'number' ? number(value, 7) : String(value ?? 'undefined')]);
  const answer = summary ? element('p', { class: 'summary answer' }, summary) : table('Values', ['Figure', 'Value'], rows);
  return [
    element('h3', {}, name),
    error ? problem(error) : answer,
    ...sentences('warnings', 'Warnings', warnings),
    ...sentences('notes', 'Notes', notes),
    ...sentences('notes', 'Conventions', conventions),
  ];
}

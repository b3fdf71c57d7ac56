// Shows how the data were read: their first rows, and the series that the reader found.
/** @import { Data, Description, Flag, Preview } from './types.js' */
import { offerColumns, pointToControls } from './controls.js';
import { element, messageOf, part, problem, sentences, table } from './dom.js';
import { post } from './service.js';
import { censoring, nameWithUnit, number, SHOWN_SERIES } from './wording.js';

const SHOWN_COLUMNS = 50;
const TYPING_PAUSE = 250;

let underWay = new AbortController();

/** @type {{data: Data, flags: string} | null} */
let shown = null;

/**
 * Reads the data again, unless these are the data and flags that are shown.
 * @param {Data} data
 * @param {Flag[]} flags
 */
export function showReading(data, flags) {
  if (shown?.data === data && shown.flags === JSON.stringify(flags)) {
    return;
  }

  const signal = restart();
  if (shown?.data !== data) {
    part('rows').replaceChildren(element('h3', {}, titleOf(data)));
    part('found').replaceChildren(element('p', {}, 'Reading…'));
  }

  shown = { data, flags: JSON.stringify(flags) };
  part('found').ariaBusy = 'true';
  setTimeout(() => signal.aborted || read(data, flags, signal), TYPING_PAUSE);
}

/**
 * Says why the data cannot be read with the controls as they stand.
 * @param {Data} data
 * @param {string} message
 */
export function showReadingProblem(data, message) {
  restart();
  if (shown?.data !== data) {
    part('rows').replaceChildren(element('h3', {}, titleOf(data)));
  }

  shown = { data, flags: '' };
  if (part('found').textContent !== message) {
    showFound([problem(message)]);
  }

  part('found').ariaBusy = 'false';
}

function restart() {
  underWay.abort();
  underWay = new AbortController();
  return underWay.signal;
}

/** @param {Data} data */
const titleOf = data => (data.isPasted ? 'Pasted data' : data.name);

/**
 * @param {Data} data
 * @param {Flag[]} flags
 * @param {AbortSignal} signal
 */
async function read(data, flags, signal) {
  /** @param {string} command */
  async function ask(command) {
    const answer = await (await post({ data, words: [command], flags }, 'json', signal)).json();
    signal.throwIfAborted();
    return answer;
  }

  try {
    /** @type {Preview} */
    const preview = await ask('preview');
    offerColumns(preview);
    showRows(data, preview);

    // A file that is no table may still be known to a plugin's reader.
    showFound(describe((await ask('describe')).series));
  } catch (error) {
    if (!signal.aborted) {
      showReadingProblem(data, messageOf(error));
    }
  }
}

/** @param {Node[]} content */
function showFound(content) {
  part('found').replaceChildren(...content);
  pointToControls(part('found').innerText);
  part('found').ariaBusy = 'false';
}

/**
 * @param {Data} data
 * @param {Preview} preview
 */
function showRows(data, { columns, rows }) {
  const names = columns.slice(0, SHOWN_COLUMNS).map(column => column.label);
  const cells = rows.map(row => [String(row.line), ...names.map((_, i) => row.cells[i] ?? '')]);
  const extent = columns.length > SHOWN_COLUMNS ? `first rows and ${SHOWN_COLUMNS} columns` : 'first rows';
  part('rows').replaceChildren(element('h3', {}, titleOf(data)));
  if (rows.length > 0) {
    part('rows').firstElementChild?.append(' ', element('small', {}, extent));
    part('rows').append(table('First rows', ['Line', ...names], cells));
  }
}

/** @param {Description[]} all */
function describe(all) {
  const first = all.slice(0, SHOWN_SERIES);
  const rows = first.map(series => [
    nameWithUnit(series),
    String(series.n),
    censoring(series) || 'none',
    String(series.missing ?? 0),
    series.min === null || series.max === null ? '' : `${number(series.min, 10)} to ${number(series.max, 10)}`,
  ]);

  /** @param {(series: Description) => string[]} pick */
  const gather = pick => first.flatMap(series => pick(series).map(text => (all.length > 1 ? `${series.name}: ${text}` : text)));
  return [
    element('h3', {}, `${all.length} series found${all.length > first.length ? `, of which these are the first ${first.length}` : ''}`),
    table('Series found', ['Series', 'Values', 'Censored', 'Missing', 'Range of exact values'], rows),
    ...gather(series => (series.error ? [series.error] : [])).map(problem),
    ...sentences('warnings', 'Notes on the reading', gather(series => series.notes)),
  ];
}

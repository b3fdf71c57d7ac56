// The form: what it offers, and the flags that it stands for.
/** @import { Catalog, Flag, Preview } from './types.js' */
import { element, find, part, say } from './dom.js';
import { parseFlags } from './flags.js';
import { readSettings, showSettings } from './settings.js';

/** @typedef {HTMLInputElement | HTMLSelectElement} Control */

/** @param {string} id */
const select = id => find(id, HTMLSelectElement);

/** @param {string} id */
const typed = id => find(id, HTMLInputElement).value.trim();

/**
 * @param {string} id
 * @param {string} selector
 * @returns {Control[]}
 */
const controlsIn = (id, selector) => [.../** @type {NodeListOf<Control>} */ (part(id).querySelectorAll(selector))];

const columnLists = () => controlsIn('controls', '[data-columns]').map(list => select(list.id));
const chosenFamilies = () => controlsIn('families', ':checked').map(box => box.value);

/** @param {Catalog} catalog */
export function offerCatalog({ families, procedures }) {
  part('families').append(...families.map(id => element('label', { class: 'tick' }, element('input', { type: 'checkbox', value: id }), id)));
  select('procedure').append(...procedures.map(({ id, title }) => new Option(`${title} (${id})`, id)));
  select('procedure').addEventListener('input', () => {
    showSettings(procedures.find(({ id }) => id === select('procedure').value)?.settings ?? []);
  });
  select('sheet').addEventListener('input', () => columnLists().forEach(list => list.value = ''));
}

/** @param {Preview} preview */
export function offerColumns({ sheets, columns }) {
  offer(select('sheet'), sheets.map(name => ({ label: name, key: name })));
  show('sheet', sheets.length > 1);
  columnLists().forEach(list => offer(list, columns));
}

/** Forgets what was chosen for the last file. */
export function resetReading() {
  controlsIn('reading-controls', 'input, select').forEach(control => control.value = '');
  offerColumns({ sheets: [], columns: [], rows: [], error: null });
}

/** Shows the controls that apply to what is chosen. A hidden one gives no flag. */
export function arrange() {
  const hasStatus = !['', 'none'].includes(select('status').value);
  const isFit = select('procedure').value === '';
  show('meaning', hasStatus);
  show('failed-code', hasStatus && select('meaning').value === 'code');
  show('time', select('blocks').value !== '');
  show('tail', isFit);
  part('family-choice').hidden = !isFit;
  part('own-tables').hidden = isFit;
  say('chosen-families', chosenFamilies().join(', ') || 'every suitable one');
}

/**
 * Says which controls stand for the flags that the reader's text names, and unfolds them.
 * @param {string} text
 */
export function pointToControls(text) {
  /** @type {string[]} */
  const flags = text.match(/--[a-z-]+/g) ?? [];
  const named = controlsIn('reading-controls', '[name]').filter(control => flags.includes(`--${control.name}`) && !control.parentElement?.hidden);
  named.forEach(control => control.closest('details')?.setAttribute('open', ''));
  const pointers = named.map(control => `--${control.name} is “${control.labels?.[0]?.textContent}”`);
  say('pointers', pointers.length > 0 ? `Among the controls below, ${pointers.join(', and ')}.` : '');
}

/**
 * The command and its flags.
 * @returns {{words: string[], flags: Flag[]}}
 * @throws {Error} If the controls are incomplete.
 */
export function readControls() {
  const procedure = select('procedure').value;
  const [extreme = '', block = ''] = select('blocks').value.split(' ');
  const named = controlsIn('controls', '[name]').filter(control => !control.parentElement?.hidden);

  /** @type {Flag[]} */
  const flags = [
    ...named.map(control => /** @type {Flag} */ ([control.name, control.value.trim()])),
    statusFlag(),
    [extreme, block],
    ['family', procedure ? '' : chosenFamilies().join(',')],
    ['return-period', typed('periods').split(/[\s,;]+/).filter(Boolean).join(',')],
    ...readSettings(),
  ];
  return {
    words: procedure ? ['run', procedure] : ['fit'],
    flags: [...flags.filter(([, value]) => value !== ''), ...parseFlags(typed('further'))],
  };
}

/** @returns {Flag} */
function statusFlag() {
  const column = select('status').value;
  const meaning = select('meaning').value;
  if (column === '' || column === 'none') {
    return ['event', column];
  }

  // Programs disagree on whether 1 is a failure, so there is no default.
  if (meaning === '') {
    throw new Error('Say what the status column holds, under "In that column".');
  }

  if (meaning === 'code' && typed('failed-code') === '') {
    throw new Error('Give the code of a failure in the status column.');
  }

  return [meaning === 'censored' ? 'censored' : 'event', column];
}

/**
 * @param {string} id
 * @param {boolean} isShown
 */
function show(id, isShown) {
  part(id).parentElement?.toggleAttribute('hidden', !isShown);
}

/**
 * Replaces the options that came from the file. A choice that the file no longer has is kept, so that the reader
 * objects to it and no other column takes its place in silence.
 * @param {HTMLSelectElement} list
 * @param {Preview['columns']} items
 */
function offer(list, items) {
  const chosen = list.value;
  const offered = JSON.stringify(items);

  // Replacing the options would close the list while the user has it open.
  if (list.dataset.offered === offered && !list.querySelector('[data-lost]')) {
    return;
  }

  list.dataset.offered = offered;
  list.querySelectorAll('[data-given]').forEach(option => option.remove());
  list.append(...items.map(({ label, key }) => element('option', { value: key, 'data-given': '' }, label)));
  if (![...list.options].some(option => option.value === chosen)) {
    list.append(element('option', { value: chosen, 'data-given': '', 'data-lost': '' }, `${chosen} (not found)`));
  }

  list.value = chosen;
}

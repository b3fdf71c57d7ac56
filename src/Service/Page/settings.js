// A procedure's own settings, as controls that are built from the description of the API.
/** @import { Flag, Parameter } from './types.js' */
import { element, part } from './dom.js';

// Every procedure has these. The first two have controls of their own, and the rest can be given as further flags.
const COMMON = new Set(['return-period', 'level', 'p', 'details', 'replicates', 'seed', 'threads']);

/** @param {Parameter[]} settings */
export function showSettings(settings) {
  part('settings').replaceChildren(...settings.filter(setting => !COMMON.has(setting.name)).map(field));
}

/** @returns {Flag[]} */
export function readSettings() {
  /** @type {NodeListOf<HTMLInputElement | HTMLSelectElement>} */
  const controls = part('settings').querySelectorAll('input, select');

  /** @type {Flag[]} */
  const flags = [];
  for (const control of controls) {
    const name = control.dataset.flag ?? '';
    if (control instanceof HTMLInputElement && control.type === 'checkbox') {
      if (control.checked) {
        flags.push([name, null]);
      }
    } else if (control.value.trim() !== '') {
      flags.push([name, control.value.trim()]);
    }
  }

  return flags;
}

/** @param {Parameter} setting */
function field({ name, description, schema }) {
  const [, text = description, form = ''] = /^(.*) Form: (.*)$/s.exec(description) ?? [];
  const id = `setting-${name}`;
  const title = name.charAt(0).toUpperCase() + name.slice(1).replaceAll('-', ' ');
  const attributes = { id, 'data-flag': name, 'aria-describedby': `${id}-hint` };
  const hint = element('small', { id: `${id}-hint` }, text);
  if (schema.type === 'boolean') {
    return element('div', { class: 'field' }, element('label', { class: 'tick' }, element('input', { ...attributes, type: 'checkbox' }), title), hint);
  }

  // In a form such as none|LIMIT, the capitals stand for a value that must be typed.
  const isChoice = form.includes('|') && form === form.toLowerCase();
  const control = isChoice
    ? element('select', attributes, new Option('Default', ''), ...form.split('|').map(choice => new Option(choice)))
    : element('input', { ...attributes, type: 'text', placeholder: form, spellcheck: 'false' });
  return element('div', { class: 'field' }, element('label', { for: id }, title), control, hint);
}

// Every text enters the page as a text node, so nothing from a file can become markup.

/**
 * @template {HTMLElement} T
 * @param {string} id
 * @param {new () => T} kind
 * @returns {T}
 */
export function find(id, kind) {
  const found = document.getElementById(id);
  if (!(found instanceof kind)) {
    throw new Error(`The page has no ${kind.name} #${id}.`);
  }

  return found;
}

/** @param {string} id */
export const part = id => find(id, HTMLElement);

/**
 * @template {keyof HTMLElementTagNameMap} K
 * @param {K} tag
 * @param {Record<string, string>} attributes
 * @param {...(Node | string)} children
 */
export function element(tag, attributes, ...children) {
  const made = document.createElement(tag);
  Object.entries(attributes).forEach(([name, value]) => made.setAttribute(name, value));
  made.append(...children);
  return made;
}

/**
 * Sets a text only if it is new, since a live region announces every change.
 * @param {string} id
 * @param {string} text
 */
export function say(id, text) {
  if (part(id).textContent !== text) {
    part(id).textContent = text;
  }
}

/**
 * A table that scrolls sideways by itself, also by keyboard.
 * @param {string} label
 * @param {string[]} names
 * @param {string[][]} rows
 */
export function table(label, names, rows) {
  const head = element('tr', {}, ...names.map(name => element('th', { scope: 'col' }, name)));
  const body = rows.map(cells => element('tr', {}, ...cells.map(cell => element('td', {}, cell))));
  return element('div', { class: 'table', role: 'region', tabindex: '0', 'aria-label': label },
    element('table', {}, element('thead', {}, head), element('tbody', {}, ...body)));
}

/**
 * A titled list, or nothing if there are no sentences.
 * @param {'warnings' | 'notes'} kind
 * @param {string} title
 * @param {string[]} items
 */
export function sentences(kind, title, items) {
  const list = element('ul', {}, ...items.map(item => element('li', {}, item)));
  return items.length === 0 ? [] : [element('div', { class: kind }, element('strong', {}, title), list)];
}

/** @param {string} text */
export const problem = text => element('p', { class: 'problem' }, text);

/** @param {unknown} error */
export const messageOf = error => (error instanceof Error ? error.message : String(error));

/**
 * @param {string} name
 * @param {Blob} content
 */
export function download(name, content) {
  const address = URL.createObjectURL(content);
  element('a', { href: address, download: name }).click();
  setTimeout(() => URL.revokeObjectURL(address), 60_000);
}

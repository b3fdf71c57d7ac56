// Flags as text: read from what the user types, and written for a shell.
/** @import { Flag, Job } from './types.js' */

/**
 * Reads flags as the manual writes them. Quotes hold a value together, and a backslash is an ordinary character.
 * @param {string} text
 * @returns {Flag[]}
 */
export function parseFlags(text) {
  const word = /(?:[^\s"']|"[^"]*"|'[^']*')+/g;
  if (text.replace(word, '').trim() !== '') {
    throw new Error('Further flags: a quotation mark is not closed.');
  }

  /** @type {Flag[]} */
  const flags = [];
  for (const typed of text.match(word) ?? []) {
    const plain = typed.replace(/"([^"]*)"|'([^']*)'/g, '$1$2');
    const [, name, value] = /^--([^=]+)(?:=(.*))?$/.exec(plain) ?? [];
    const last = flags.at(-1);
    if (name === 'format') {
      throw new Error('Further flags: leave out --format. The result has a download for each form.');
    } else if (name !== undefined && typed.startsWith('--')) {
      flags.push([name, value ?? null]);
    } else if (last?.[1] === null) {
      last[1] = plain;
    } else {
      throw new Error(`Further flags: '${plain}' belongs to no flag. Start a flag with --, and put a value with spaces in quotes.`);
    }
  }

  return flags;
}

/** @param {string} word */
function forPosix(word) {
  return /^[\w.,/-][\w.,/=:+-]*$/.test(word) ? word : `'${word.replaceAll("'", "'\\''")}'`;
}

/**
 * PowerShell takes typographic single quotes for plain ones, and a bare comma for a list.
 * @param {string} word
 */
function forPowerShell(word) {
  return /^(--[\w-]+|\w[\w.-]*)$/.test(word) ? word : `'${word.replace(/['\u2018-\u201b]/g, '$&$&')}'`;
}

/**
 * The Command Prompt expands %NAME% and %NAME:…% even within quotes, so there each % stands outside them. A quotation mark is
 * doubled, which keeps & and | inside the quotes, and so are the backslashes before one.
 * @param {string} word
 */
function forCommandPrompt(word) {
  /** @param {string} piece */
  const quote = piece => `"${piece.replace(/\\+(?="|$)/g, '$&$&').replaceAll('"', '""')}"`;
  if (/%.*[%:]/.test(word)) {
    return word.split('%').map(piece => piece && quote(piece)).join('^%');
  }

  return /^[\w.-]+$/.test(word) ? word : quote(word);
}

/** @type {Record<string, (word: string) => string>} */
const QUOTING = { posix: forPosix, cmd: forCommandPrompt, powershell: forPowerShell };

/** @param {Flag} flag */
function wordsOf([name, value]) {
  if (value === null || value === '') {
    return [`--${name}`];
  }

  // On its own, such a value could be taken for a flag.
  return value.startsWith('-') ? [`--${name}=${value}`] : [`--${name}`, value];
}

/**
 * The command that does a job, when it is run in the file's folder.
 * @param {Job} job
 * @param {string} shell
 */
export function commandLine({ data, words, flags }, shell) {
  const file = data.name.startsWith('-') ? `./${data.name}` : data.name;
  return ['tailfit', ...words, file, ...flags.flatMap(wordsOf)].map(QUOTING[shell] ?? forPosix).join(' ');
}

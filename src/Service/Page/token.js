// The service's token, which is held in memory only.
import { find, part, say } from './dom.js';

const form = find('token-form', HTMLFormElement);
const input = find('token', HTMLInputElement);
let token = '';

/** @type {Promise<void> | null} */
let question = null;

/** @returns {Record<string, string>} */
export const authorization = () => (token ? { Authorization: `Bearer ${token}` } : {});

/** Waits until a token is given. Requests that are refused together share one question. */
export function askForToken() {
  question ??= new Promise(resolve => {
    say('token-problem', token ? 'The service did not accept that token.' : '');
    form.hidden = false;
    input.focus();
    form.onsubmit = event => {
      event.preventDefault();
      token = input.value.trim();
      input.value = '';
      form.hidden = true;
      question = null;
      part('file').focus();
      resolve();
    };
  });
  return question;
}

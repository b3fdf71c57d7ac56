// The command that does what the controls say.
/** @import { Job } from './types.js' */
import { download, find, part, say } from './dom.js';
import { commandLine } from './flags.js';

const shell = find('shell', HTMLSelectElement);

/** @type {Job | null} */
let shown = null;

/** @param {Job | null} job */
export function showCommand(job) {
  shown = job;
  part('terminal').hidden = job === null;
  part('save-pasted').hidden = !job?.data.isPasted;
  say('command', job ? commandLine(job, shell.value) : '');
  say('copy-status', '');
}

export function watchCommand() {
  shell.value = navigator.userAgent.includes('Windows') ? 'cmd' : 'posix';
  shell.addEventListener('change', () => showCommand(shown));
  part('copy').addEventListener('click', copy);
  part('save-pasted').addEventListener('click', () => shown && download(shown.data.name, shown.data.content));
}

async function copy() {
  try {
    await navigator.clipboard.writeText(part('command').textContent);
    say('copy-status', "Copied. Run it in the file's folder.");
  } catch {
    // A page that another machine serves without HTTPS has no clipboard.
    getSelection()?.selectAllChildren(part('command'));
    say('copy-status', 'The command is selected. Press Ctrl+C to copy it.');
  }
}

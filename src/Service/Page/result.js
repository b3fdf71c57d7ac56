// The result on the page, its downloads, and whether it still belongs to the controls.
/** @import { Answer, Job } from './types.js' */
import { answerView } from './answer.js';
import { download, element, find, messageOf, part, say } from './dom.js';
import { pluginState, post } from './service.js';

/** @typedef {{job: Job, answer: Answer, plugins: string}} Result */

/** @type {Result | null} */
let result = null;

/** @type {AbortController | null} */
let workbook = null;

/** @param {Result} latest */
export function showResult(latest) {
  result = latest;
  workbook?.abort();
  say('save-problem', '');
  say('save-status', '');
  part('answer').replaceChildren(...answerView(latest.answer));
  part('report').replaceChildren(...reportView(latest.answer.html));
  part('save-report').hidden = latest.answer.html === null;
  part('result').hidden = false;
}

/**
 * Marks the result as stale, and withholds its downloads, unless it is the result of this job.
 * @param {Job | null} job What the controls now stand for.
 */
export function compareResult(job) {
  const isStale = result !== null && !(job && isSame(job, result.job));
  part('result').classList.toggle('stale', isStale);
  say('stale', isStale ? 'Out of date: the data or the settings have changed since this result. Run again.' : '');
  ['save-report', 'save-workbook', 'save-json'].forEach(id => find(id, HTMLButtonElement).disabled = isStale);

  // A screen reader would otherwise read the old values as if they held.
  part('answer').inert = isStale;
  if (isStale) {
    workbook?.abort();
  }
}

export function watchDownloads() {
  part('save-report').addEventListener('click', () => save('report.html', result?.answer.html ?? '', 'text/html'));
  part('save-json').addEventListener('click', () => save('result.json', result?.answer.json ?? '', 'application/json'));
  part('save-workbook').addEventListener('click', saveWorkbook);
  part('cancel-workbook').addEventListener('click', () => {
    part('save-workbook').focus();
    workbook?.abort();
  });
}

/**
 * @param {Job} one
 * @param {Job} other
 */
const isSame = (one, other) => one.data === other.data && JSON.stringify([one.words, one.flags]) === JSON.stringify([other.words, other.flags]);

/** @param {string | null} html */
function reportView(html) {
  if (html === null) {
    return [];
  }

  // In such a frame, a link within the report would otherwise lead to this page.
  const srcdoc = html.replaceAll('<a href="#', '<a href="about:srcdoc#');
  return [element('h3', {}, 'Report and plots'), element('iframe', { title: 'Report and plots', sandbox: '', srcdoc })];
}

/**
 * The ending keeps a download from taking the name of the data file.
 * @param {string} ending
 * @param {BlobPart} content
 * @param {string} type
 */
function save(ending, content, type) {
  const name = `${result?.job.data.name.replace(/(\.[^.]*)?(\.gz)?$/i, '')}-${ending}`;
  download(name, new Blob([content], { type }));
  say('save-status', `Downloaded ${name}.`);
}

// The workbook takes a second run. With the same bytes, flags, seed and plugins, that gives the same numbers.
async function saveWorkbook() {
  if (!result || workbook) {
    return;
  }

  const { job, plugins } = result;
  const { signal } = workbook = new AbortController();
  say('save-problem', '');
  say('save-status', 'Making the workbook…');
  part('cancel-workbook').hidden = false;
  try {
    const content = await (await post(job, 'xlsx', signal)).blob();
    if (await pluginState() !== plugins) {
      throw new Error("The service's plugins have changed since this result, so the workbook might differ from it. Run again.");
    }

    signal.throwIfAborted();
    save('result.xlsx', content, content.type);
  } catch (error) {
    say('save-status', '');
    say('save-problem', signal.aborted ? '' : messageOf(error));
  } finally {
    workbook = null;
    part('cancel-workbook').hidden = true;
  }
}

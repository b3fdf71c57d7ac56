// Joins the parts. After every change, all that is shown is brought in line with the data and the controls.
/** @import { Catalog, Data, Job } from './types.js' */
import { showCommand, watchCommand } from './command.js';
import { arrange, offerCatalog, readControls, resetReading } from './controls.js';
import { messageOf, part, say } from './dom.js';
import { showReading, showReadingProblem } from './reading.js';
import { compareResult, showResult, watchDownloads } from './result.js';
import { cancelRun, runJob } from './running.js';
import { loadCatalog } from './service.js';
import { watchSources } from './source.js';

/** @type {Data | null} */
let data = null;

/** @type {Job | null} */
let job = null;

/** Why the controls stand for no job. */
let objection = '';

/** @param {Catalog} catalog */
function update(catalog) {
  arrange();
  part('reading').hidden = part('analysis').hidden = data === null;
  try {
    job = data && { data, ...readControls() };
  } catch (error) {
    job = null;
    objection = messageOf(error);
  }

  if (job) {
    showReading(job.data, job.flags.filter(([name]) => catalog.inputFlags.has(name)));
  } else if (data) {
    showReadingProblem(data, objection);
  }

  say('run-problem', '');
  if (part('cancel').hidden) {
    say('run-status', '');
  }

  compareResult(job);
  showCommand(job);
}

/** @param {Event} event */
async function submit(event) {
  event.preventDefault();
  if (!job) {
    say('run-problem', objection);
    return;
  }

  const started = job;
  const result = await runJob(started);
  if (result) {
    showResult(result);
    compareResult(job);

    // Someone who has gone on to change the controls keeps their place.
    if (job === started) {
      part('result-title').focus({ preventScroll: true });
      part('result-title').scrollIntoView();
    }
  }
}

/** @param {Catalog} catalog */
function start(catalog) {
  offerCatalog(catalog);
  watchSources(given => {
    // Pasted text that is being corrected keeps its choice of columns.
    if (!(given?.isPasted && data?.isPasted)) {
      resetReading();
    }

    data = given;
    cancelRun();
    update(catalog);
  });
  watchDownloads();
  watchCommand();
  part('controls').addEventListener('input', () => update(catalog));
  part('controls').addEventListener('submit', submit);
  part('cancel').addEventListener('click', cancelRun);
  part('steps').hidden = false;
  part('file').focus();
}

loadCatalog().then(start, error => say('start-problem', `${messageOf(error)} Load the page again to retry.`));

// One run at a time, with its progress and a way to cancel it.
/** @import { Job } from './types.js' */
import { find, messageOf, part, say } from './dom.js';
import { pluginState, run } from './service.js';

const progress = find('progress', HTMLProgressElement);

/** @type {AbortController | null} */
let underWay = null;

export function cancelRun() {
  underWay?.abort();
}

/**
 * @param {Job} job
 * @returns The result, or null if there is none. The page then says why.
 */
export async function runJob(job) {
  if (underWay) {
    return null;
  }

  const { signal } = underWay = new AbortController();
  showRunning(true);
  say('run-problem', '');
  say('run-status', 'Running…');
  try {
    const plugins = await pluginState();
    const answer = await run(job, signal, showProgress);
    signal.throwIfAborted();
    say('run-status', 'Done.');
    return { job, answer, plugins };
  } catch (error) {
    say('run-status', signal.aborted ? 'Cancelled.' : '');
    say('run-problem', signal.aborted ? '' : messageOf(error));
    return null;
  } finally {
    underWay = null;
    showRunning(false);
  }
}

/** @param {boolean} isRunning */
function showRunning(isRunning) {
  if (document.activeElement === part('cancel')) {
    part('run').focus();
  }

  // A button that is disabled outright would lose the keyboard's focus.
  part('run').ariaDisabled = String(isRunning);
  part('cancel').hidden = progress.hidden = !isRunning;
  progress.removeAttribute('value');
}

/**
 * @param {number} done
 * @param {number} total
 */
function showProgress(done, total) {
  // More work may follow what is known so far, so an empty or a full bar would mislead.
  if (done > 0 && done < total) {
    progress.value = done / total;
  } else {
    progress.removeAttribute('value');
  }
}

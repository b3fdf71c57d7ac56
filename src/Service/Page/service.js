// The calls to the service. Each fails with an Error whose message is fit to show.
/** @import { Answer, Catalog, Job, Operation, Plugin } from './types.js' */
import { askForToken, authorization } from './token.js';

const UNREACHABLE = 'The service did not answer. It may have been stopped, or the file may be larger than it takes.';

/**
 * @param {string} address
 * @param {RequestInit} request
 * @returns {Promise<Response>}
 */
async function call(address, request = {}) {
  const response = await fetch(address, { ...request, headers: { ...request.headers, ...authorization() } }).catch(cause => {
    throw new Error(UNREACHABLE, { cause });
  });
  if (response.status === 401) {
    await askForToken();
    return call(address, request);
  }

  if (!response.ok) {
    // A proxy in between may answer with something other than a problem document.
    const refusal = await response.json().catch(() => ({}));
    throw new Error(refusal.detail ?? `The service answered with status ${response.status}.`);
  }

  return response;
}

/**
 * @param {Job} job
 * @param {string} format
 * @param {AbortSignal} signal
 */
export function post({ data, words, flags }, format, signal) {
  const query = new URLSearchParams([...flags.map(([name, value]) => [name, value ?? '']), ['format', format]]);

  // RFC 8187 wants these four escaped too.
  const name = encodeURIComponent(data.name).replace(/['()*]/g, mark => `%${mark.charCodeAt(0).toString(16)}`);
  const headers = { 'Content-Type': 'application/octet-stream', 'Content-Disposition': `attachment; filename*=UTF-8''${name}` };
  return call(`v1/${words.map(encodeURIComponent).join('/')}?${query}`, { method: 'POST', body: data.content, headers, signal });
}

/**
 * Runs a job. Aborting the request also ends the service's work on it.
 * @param {Job} job
 * @param {AbortSignal} signal
 * @param {(done: number, total: number) => void} onProgress
 * @returns {Promise<Answer>}
 */
export async function run(job, signal, onProgress) {
  const { body } = await post(job, 'events', signal);
  const reader = body?.pipeThrough(new TextDecoderStream()).getReader();
  let unfinished = '';
  let answer;
  for (let chunk; (chunk = await reader?.read().catch(() => null)) && !chunk.done;) {
    const lines = (unfinished + chunk.value).split('\n');
    unfinished = lines.pop() ?? '';
    for (const event of lines.map(line => JSON.parse(line))) {
      if (event.problem) {
        throw new Error(event.problem.detail);
      } else if (event.progress) {
        onProgress(event.progress.done, event.progress.total);
      } else {
        answer = event;
      }
    }
  }

  if (!answer) {
    throw new Error('The connection to the service broke before the result came.');
  }

  return answer;
}

/** @returns {Promise<Plugin[]>} */
async function loadPlugins() {
  return (await (await call('v1/plugins')).json()).plugins;
}

/** A text that changes whenever the service takes up or drops a plugin. */
export async function pluginState() {
  return JSON.stringify((await loadPlugins()).map(plugin => [plugin.name, plugin.hash]));
}

/** @returns {Promise<Catalog>} */
export async function loadCatalog() {
  const plugins = await loadPlugins();

  /** @type {{paths: Record<string, {post: Operation} | undefined>}} */
  const { paths } = await (await call('openapi.json')).json();
  const inputFlags = new Set(paths['/v1/preview']?.post.parameters.map(parameter => parameter.name));
  const procedures = plugins.flatMap(plugin => plugin.procedures).flatMap(id => {
    const operation = paths[`/v1/run/${id}`]?.post;
    return operation ? [{ id, title: operation.summary, settings: operation.parameters.filter(own => !inputFlags.has(own.name)) }] : [];
  });
  return { families: plugins.flatMap(plugin => plugin.families).sort(), procedures, inputFlags };
}

// Where the data come from: a file that is chosen or dropped, or pasted text.
/** @import { Data } from './types.js' */
import { find, say } from './dom.js';

/** @param {(data: Data | null) => void} onData */
export function watchSources(onData) {
  const chooser = find('file', HTMLInputElement);
  const pasted = find('paste', HTMLTextAreaElement);

  // Counts what was given, so that a slow file cannot replace later data.
  let given = 0;

  /** @param {File[]} files */
  async function takeFiles(files) {
    const [file] = files;
    if (!file || files.length > 1) {
      say('data-problem', 'Give one file at a time.');
      return;
    }

    // The bytes are copied, so that every answer rests on the same ones even if the file is saved again meanwhile.
    const turn = ++given;
    const bytes = await file.arrayBuffer().catch(() => null);
    if (turn === given) {
      pasted.value = '';
      say('data-problem', bytes ? '' : `${file.name} cannot be read. It may be a folder, or locked by another program.`);
      onData(bytes && { name: file.name, content: new Blob([bytes]), isPasted: false });
    }
  }

  function takePasted() {
    given++;
    say('data-problem', '');
    onData(pasted.value.trim() === '' ? null : { name: 'pasted.txt', content: new Blob([pasted.value]), isPasted: true });
  }

  chooser.addEventListener('change', () => {
    takeFiles([...chooser.files ?? []]);

    // Otherwise choosing the same file again, after it was corrected, would do nothing.
    chooser.value = '';
  });
  pasted.addEventListener('input', takePasted);

  // A drop anywhere counts, since the browser would otherwise leave the page for the file.
  document.addEventListener('dragover', event => {
    if (event.dataTransfer?.types.includes('Files')) {
      event.preventDefault();
      document.body.classList.add('dragging');
    }
  });
  document.addEventListener('dragleave', () => document.body.classList.remove('dragging'));
  document.addEventListener('drop', event => {
    document.body.classList.remove('dragging');
    if (event.dataTransfer?.types.includes('Files')) {
      event.preventDefault();
      takeFiles([...event.dataTransfer.files]);
    }
  });
}

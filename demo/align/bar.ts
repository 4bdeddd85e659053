// The bar that offers to time the words from the sound, and shows how that went.
import type { Alignment } from 'aura-player/audio';
import { byId, make } from '../dom.js';
import { hasTimedParts, linesIn } from '../nodes.js';
import type { StripEditor } from '../strip/editor.js';
import { clockOf } from '../strip/paint.js';
import { canDecodeWhole } from '../strip/waveform.js';
import { OWN, type Studio } from '../studio.js';
import { reportPlayFailure } from '../toast.js';

const LANGUAGES =
  'cs de el en es fi fr hr hu id it ja ja-Latn ko ms nl pl pt pt-PT ro ru sv tr uk zh zh-Latn'.split(
    ' ',
  );
const OFFER = 'Time each word from the sound, on this device. Nothing is uploaded.';

const languageNames = new Intl.DisplayNames('en', { type: 'language' });

function nameOf(language: string): string {
  try {
    return languageNames.of(language) ?? language;
  } catch {
    // A file may give anything as its language, and that is then shown as it is.
    return language;
  }
}

const counted = (count: number): string => `${count} ${count === 1 ? 'line' : 'lines'}`;

export function mountAlignment(studio: Studio, strip: StripEditor): void {
  const bar = byId('align');
  const status = byId('align-status');
  const progress = byId<HTMLProgressElement>('align-progress');
  const language = byId<HTMLSelectElement>('align-language');
  const start = byId('align-start');
  const undo = byId('align-undo');
  let running: AbortController | undefined;
  /** The last run that was written into this work, and the source that it left. */
  let done: { result: Alignment; source: string } | undefined;
  let message = '';
  let hasFailed = false;
  /** Whether the visitor opened or closed the bar. Otherwise it shows when there is work for it. */
  let isWanted: boolean | undefined;
  let listed = '';

  const wordless = (): ReturnType<typeof linesIn> =>
    linesIn(studio.compiled?.document).filter(
      (line) => !hasTimedParts(line) && /[\p{L}\p{N}]/u.test(line.text ?? ''),
    );
  const hasLines = (): boolean => linesIn(studio.compiled?.document).length > 0;
  const wouldOverwrite = (): boolean => done !== undefined || wordless().length === 0;

  function show(): void {
    const isOffered = studio.id === OWN && wordless().some((line) => line.start !== undefined);
    bar.hidden = !(isWanted ?? isOffered);
    byId('align-open').setAttribute('aria-expanded', String(!bar.hidden));
    const text = message || (hasLines() ? OFFER : 'Open lyrics or captions first.');
    if (status.textContent !== text) status.textContent = text;
    status.classList.toggle('error', hasFailed);
    progress.hidden = !running;
    language.hidden = Boolean(running);
    // One button starts and stops, so that the focus stays on it.
    start.textContent = running ? 'Stop' : wouldOverwrite() ? 'Time again' : 'Make word karaoke';
    start.title = !running && wouldOverwrite() ? 'Replaces the word times that are there' : '';
    start.classList.toggle('primary', !running && !done);
    start.setAttribute('aria-disabled', String(!hasLines()));
    undo.hidden = Boolean(running) || done?.source !== studio.source;
    const warnings = done?.result.warnings ?? [];
    byId('align-warnings').replaceChildren(...warnings.map((each) => make('li', {}, each)));
  }

  function listDoubtful(): void {
    const lines = strip.doubtful;
    const paths = lines.map(({ path, start: time }) => `${path} ${time}`).join();
    byId('align-doubts').hidden = lines.length === 0;
    if (paths === listed) return;
    listed = paths;
    const buttons = lines.map(({ start: time, label }, i) => {
      const onclick = (): void => {
        strip.visit(strip.doubtful[i]);
        byId('selected-whole').focus();
        byId('strip').scrollIntoView({ block: 'nearest' });
      };
      return make('button', { onclick }, `${clockOf(time)} `, make('bdi', {}, label));
    });
    byId('align-doubts').replaceChildren(make('span', {}, 'To check:'), ...buttons);
  }

  function say(text: string, isFailure = false): void {
    message = text;
    hasFailed = isFailure;
    show();
  }

  async function alignWork(signal: AbortSignal): Promise<string> {
    const { sound, player } = studio;
    const before = studio.checked.compiled?.document;
    if (!before) throw new Error('The source has errors. Fix them first.');
    if (sound instanceof File && !canDecodeWhole(sound, player.duration))
      throw new Error('This is over 300 MiB or an hour long. The command “aura align” takes it.');
    const overwrite = wouldOverwrite();
    const request = { document: before, language: language.value || undefined, overwrite };
    const { runAligner } = await import('./run.js');
    const result = await runAligner(request, sound, signal, (share) => {
      if (signal.aborted) return;
      progress.value = share;
      if (share > 0) say('Timing the words…');
    });
    if (result.mismatched)
      throw new Error(
        'The sound does not seem to hold these words, so nothing was changed. Check the song, the lyrics and the language.',
      );
    await studio.revise({ kind: 'alignment', before, after: result.document });
    signal.throwIfAborted();
    done = { result, source: studio.source };
    player.play().catch(reportPlayFailure);
    const doubtful = result.lines.filter(({ estimated }) => estimated).length;
    const doubts = doubtful > 0 ? `${counted(doubtful)} to check` : 'none doubtful';
    return `Timed ${counted(result.lines.length)} in ${nameOf(result.language)}, with ${doubts}.`;
  }

  async function run(): Promise<void> {
    running = new AbortController();
    const { signal } = running;
    isWanted = true;
    progress.removeAttribute('value');
    say('Loading the aligner and the sound…');
    try {
      const summary = await alignWork(signal);
      running = undefined;
      say(summary);
    } catch (error) {
      if (signal.aborted) return;
      running = undefined;
      say((error as Error).message, true);
    }
  }

  function stop(): void {
    running?.abort();
    running = undefined;
  }

  const options = LANGUAGES.map((tag) => make('option', { value: tag }, nameOf(tag)));
  language.append(...options.sort((a, b) => a.text.localeCompare(b.text)));
  start.onclick = () => {
    if (running) {
      stop();
      say('Stopped.');
    } else if (hasLines()) void run();
  };
  undo.onclick = async () => {
    start.focus();
    await studio.step('undo');
  };
  byId('align-open').onclick = () => {
    isWanted = true;
    show();
    start.focus();
  };
  byId('align-close').onclick = () => {
    stop();
    isWanted = false;
    say('');
    byId('align-open').focus({ preventScroll: true });
  };
  studio.on('opened', () => {
    stop();
    done = undefined;
    isWanted = undefined;
    language.value = '';
    say('');
  });
  studio.on('checked', () => {
    // The result is of no more interest once it has been undone.
    if (done && !running && studio.history.redoes(done.source)) {
      done = undefined;
      message = '';
    }
    show();
  });
  strip.addEventListener('change', listDoubtful);
}

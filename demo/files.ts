// Takes the files that are dropped on the page or chosen in the dialog.
import { compiler } from './compiler.js';
import { byId } from './dom.js';
import { recall } from './shelf.js';
import { OWN, type Own, type Studio } from './studio.js';
import { showPane } from './tabs.js';
import { toast } from './toast.js';

/** Systems disagree on the types of some containers, and give none for others. */
const isMedia = ({ type, name }: File): boolean =>
  /^(audio|video)\//.test(type) ||
  /\.(mp[34]|m4[abv]|aac|wav|flac|og[agv]|opus|webm|mkv|mov)$/i.test(name);

/** An ID must serve as a file's name everywhere. */
const idOf = ({ name }: File): string =>
  name
    .replace(/\.[^.]*$/, '')
    .replace(/[^\p{L}\p{M}\p{N}_-]+/gu, '-')
    .replace(/^-|-$/g, '') || 'timeline';

async function take(
  files: File[],
  studio: Studio,
  offerWords: (text: string) => void,
): Promise<void> {
  const [media, text] = [files.find(isMedia), files.find((file) => !isMedia(file))];
  const parts: Own = media ? { media, name: idOf(media) } : {};
  const notes = files
    .filter((file) => file !== media && file !== text)
    .map(({ name }) => `${name} was left out: one media file and one timeline open at a time.`);
  const opened = await (text &&
    compiler.open(text).catch(({ message }) => void notes.push(message)));
  if (opened && 'source' in opened) {
    Object.assign(parts, { source: opened.source, name: idOf(text!) });
    notes.push(...opened.notes);
  }
  const more = notes.length > 1 ? ` (and ${notes.length - 1} more)` : '';
  const note = notes[0] ? `${notes[0]}${more}` : '';
  if (opened && 'plain' in opened) offerWords(opened.plain);
  if (!media && parts.source === undefined) return opened ? showPane('tap') : toast(note);
  const undo = await studio.own(parts);
  const hasText = !(opened && 'plain' in opened) && (await recall(`source/${OWN}`)) !== undefined;
  showPane(hasText ? 'source' : 'tap');
  const names = [media, parts.source === undefined ? undefined : text].flatMap(
    (file) => file?.name ?? [],
  );
  toast(`Opened ${names.join(' and ')}. ${note}`, undo);
  studio.player.muted = false;
  // A browser that wants a click first leaves it to the play button.
  if (hasText) studio.player.play().catch(() => {});
}

export function takeFiles(studio: Studio, offerWords: (text: string) => void): void {
  const [input, veil] = [byId<HTMLInputElement>('files'), byId('drop')];
  const hasFiles = ({ dataTransfer }: DragEvent): boolean =>
    !!dataTransfer?.types.includes('Files');
  byId('open').onclick = () => input.click();
  input.onchange = () => {
    if (input.files!.length > 0) void take([...input.files!], studio, offerWords);
    input.value = '';
  };
  addEventListener('dragover', (event) => {
    if (!hasFiles(event)) return;
    event.preventDefault();
    veil.hidden = false;
  });
  addEventListener('dragleave', ({ relatedTarget }) => (veil.hidden ||= !relatedTarget));
  // Capturing keeps the editor from pasting the file's text.
  addEventListener(
    'drop',
    (event) => {
      veil.hidden = true;
      if (!hasFiles(event)) return;
      event.preventDefault();
      event.stopPropagation();
      void take([...event.dataTransfer!.files], studio, offerWords);
    },
    { capture: true },
  );
}

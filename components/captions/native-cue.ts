// Turns a cue into the browser's own, as far as WebVTT can say it.
import { marked } from '../view/dom.js';
import type { Cue } from './cues.js';
import { pivotOf, placementOf, roomOf, type Placement } from './placement.js';

const escape = (text: string): string =>
  text.replaceAll('&', '&amp;').replaceAll('<', '&lt;').replaceAll('>', '&gt;');

/** WebVTT spells `i`, `ruby` and `rt` as HTML does. */
function cueText(piece: Node | string): string {
  if (typeof piece === 'string') return escape(piece);
  if (!(piece instanceof Element)) return escape(piece.textContent!);
  return `<${piece.localName}>${Array.from(piece.childNodes, cueText).join('')}</${piece.localName}>`;
}

/** WebVTT's `position` runs along the text, and its `line` across it. */
function settingsOf(placement: Placement, rtl: boolean): Partial<VTTCue> {
  const { x, y, width, align, anchor, vertical = '' } = placement;
  const [across, down] = pivotOf(placement, rtl);
  const settings: Partial<VTTCue> = { align, vertical };
  const [position, line] = vertical ? [y, x] : [x, y];
  const [along, aside] = vertical ? [down, across] : [across, down];
  if (position !== undefined || width) {
    const size = 100 * roomOf(placement, rtl);
    settings.size = size;
    settings.position = position ?? 50 + (along - 0.5) * size;
    settings.positionAlign = (['line-left', 'center', 'line-right'] as const)[2 * along];
  }
  if (line !== undefined || (!vertical && anchor === 'middle')) {
    settings.snapToLines = false;
    settings.line = line ?? 50;
    settings.lineAlign = (['start', 'center', 'end'] as const)[2 * aside];
  } else if (vertical || anchor === 'top') settings.line = 0;
  return settings;
}

/** One for each line, at the times of the timeline. */
export function nativeCues({ name, lines }: Cue): VTTCue[] {
  const [lead] = lines;
  const settings = settingsOf(placementOf(lead!.fields), lead!.rtl);
  return lines.map((line) => {
    const prefix = name && line === lead ? escape(`${name}: `) : '';
    const text = prefix + marked(line, 0, line.text.length).map(cueText).join('');
    return Object.assign(new VTTCue(line.start, line.end, text), settings);
  });
}

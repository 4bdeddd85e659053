// A course page. The player needs only its markup; this script adds a list of chapters beside it.
import 'aura-player';
import { openTimeline } from 'aura-player/timeline';

const player = document.querySelector('aura-player')!;
const list = document.querySelector('#chapters')!;
const template = document.querySelector<HTMLTemplateElement>('#chapter')!;

const { src } = player.querySelector<HTMLTrackElement>('track[kind="chapters"]')!;
const chapters = (await openTimeline(src)).between(0, Infinity, { level: 'line' });

for (const { text = '', start, end } of chapters) {
  const row = document.importNode(template.content, true);
  const button = row.querySelector('button')!;
  row.querySelector('span')!.textContent = text;
  row.querySelector('time')!.textContent = new Date(start * 1000).toISOString().slice(15, 19);
  button.addEventListener('click', () => {
    player.currentTime = start;
    player.scrollIntoView({ block: 'nearest' });
    player.play().catch((error: Error) => {
      // Pausing before the chapter has begun is no failure.
      if (error.name !== 'AbortError') throw error;
    });
  });
  const mark = (): void => {
    button.ariaCurrent = String(start <= player.currentTime && player.currentTime < end);
  };
  player.addEventListener('timeupdate', mark);
  mark();
  list.append(row);
}

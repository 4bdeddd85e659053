// The menu of chapters.
import { formatTime } from 'media-chrome/utils/time.js';
import { icon } from '../icons.js';
import type { Menu } from './menu.js';

export const chapters: Menu = {
  offered: ({ programme }) => programme.chapters.length > 1,
  name: ({ words }) => words.label('chapters', 'Chapters'),
  face: () => icon('chapters'),
  sections(deck) {
    const current = deck.chapterAt(deck.media.currentTime);
    const items = deck.programme.chapters.map((chapter) => {
      const start = Math.max(0, chapter.start + deck.player.offset);
      return {
        text: deck.titleOf(chapter),
        note: formatTime(start),
        checked: chapter === current,
        choose: () => deck.seek(start),
      };
    });
    return [{ title: this.name(deck), items }];
  },
};

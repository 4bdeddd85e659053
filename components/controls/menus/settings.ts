// The menu of settings: the timing of the text, and the look of captions.
import {
  CAPTION_CHOICES,
  captionLook,
  setCaptionLook,
  type CaptionLook,
} from '../../captions/look.js';
import type { Deck } from '../deck.js';
import { icon } from '../icons.js';
import type { Menu, Section } from './menu.js';
import { offsetSection } from './offset.js';

const TITLES: Record<keyof CaptionLook, string> = {
  size: 'Caption size',
  color: 'Caption colour',
  background: 'Caption background',
};

const capitalised = (word: string): string => word[0]!.toUpperCase() + word.slice(1);

function lookSections({ words }: Deck): Section[] {
  const look = captionLook();
  return (Object.keys(TITLES) as (keyof CaptionLook)[]).map((setting) => {
    const key = `caption${capitalised(setting)}`;
    return {
      title: words.label(key, TITLES[setting]),
      inline: true,
      items: Object.entries(CAPTION_CHOICES[setting]).map(([choice, english]) => ({
        text: words.label(key + capitalised(choice), english),
        checked: look[setting] === choice,
        choose: () => setCaptionLook({ [setting]: choice }),
      })),
    };
  });
}

export const settings: Menu = {
  offered: ({ programme }) => programme.hasText,
  name: ({ words }) => words.label('settings', 'Settings'),
  face: () => icon('settings'),
  sections: (deck) => [
    offsetSection(deck),
    ...(deck.view === 'captions' ? lookSections(deck) : []),
  ],
};

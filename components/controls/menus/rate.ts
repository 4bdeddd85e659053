// The menu of playback rates.
import type { Deck } from '../deck.js';
import type { Menu } from './menu.js';

export const RATES = [0.5, 0.75, 1, 1.25, 1.5, 1.75, 2];

export const rateText = ({ words, media }: Deck, value = media.playbackRate): string =>
  `${words.number(value, { maximumFractionDigits: 2 })}×`;

export const rateTitle = ({ words }: Deck): string => words.label('speed', 'Speed');

export const rate: Menu = {
  offered: () => true,
  name: (deck) => `${rateTitle(deck)} ${rateText(deck)}`,
  face: (deck) => rateText(deck),
  sections: (deck) => [
    {
      title: rateTitle(deck),
      items: [...new Set([...RATES, deck.media.playbackRate])]
        .sort((a, b) => a - b)
        .map((value) => ({
          text: rateText(deck, value),
          checked: value === deck.media.playbackRate,
          choose: () => deck.ask('mediaplaybackraterequest', value),
        })),
    },
  ],
};

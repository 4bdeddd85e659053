// The examples, whose files `npm run song` and `npm run examples` make.
import type { AuraPlayer } from 'aura-player';
import type { Pane } from './tabs.js';

export interface Example {
  label: string;
  media: string;
  timeline: string;
  pane: Pane;
  attributes?: Partial<Pick<AuraPlayer, 'view' | 'translation'>>;
  /** One file with the whole sound, for the waveform of a stream. */
  sound?: string;
  vast?: string;
}

export const EXAMPLES: Record<string, Example> = {
  karaoke: { label: 'Karaoke', media: 'song/song.mp3', timeline: 'song/song.aura', pane: 'stage' },
  film: {
    label: 'Video with an ad',
    media: 'examples/film.m3u8',
    timeline: 'examples/film.aura',
    pane: 'source',
    sound: 'examples/film.mp4',
    vast: 'examples/vast.xml',
  },
  podcast: {
    label: 'Podcast',
    media: 'examples/podcast.mp3',
    timeline: 'examples/podcast.aura',
    pane: 'source',
    attributes: { view: 'transcript' },
  },
  arabic: {
    label: 'Arabic',
    media: 'examples/arabic.mp3',
    timeline: 'examples/arabic.aura',
    pane: 'source',
    attributes: { translation: 'en' },
  },
  japanese: {
    label: 'Japanese',
    media: 'examples/japanese.mp3',
    timeline: 'examples/japanese.aura',
    pane: 'source',
    attributes: { translation: 'en' },
  },
  lights: {
    label: 'Light show',
    media: 'song/song.mp3',
    timeline: 'examples/lights.aura',
    pane: 'stage',
  },
};

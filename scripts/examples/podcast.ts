// A short talk between two synthetic voices, in chapters.
import { interval, numbered, print, quoted } from '../song/aura-text.js';
import type { Stereo } from '../song/signal.js';
import { speak } from './speech.js';

const VOICES = { Host: 'en-us+f3', Guest: 'en-gb' };

const CHAPTERS: Record<string, [keyof typeof VOICES, string][]> = {
  'Why tides turn': [
    ['Host', 'Welcome to Slack Water, a very short programme about the sea.'],
    ['Host', 'Why does the tide come in twice a day?'],
    ['Guest', 'The Moon pulls hardest on the near side of the Earth, and least on the far side.'],
    ['Guest', 'That stretches the ocean into two bulges, and we turn through both.'],
  ],
  'Springs and neaps': [
    ['Host', 'And why are some tides so much bigger?'],
    ['Guest', 'The Sun pulls too.'],
    ['Guest', 'At new moon and full moon they line up, and we get a spring tide.'],
    ['Host', 'Which has nothing to do with the season.'],
    ['Guest', 'Nothing at all.'],
  ],
  'The quiet minutes': [
    ['Host', 'So what is slack water?'],
    ['Guest', 'The few minutes when the current stops, before it runs the other way.'],
    ['Host', 'A good moment to stop. Thank you for listening.'],
  ],
};

export function recordPodcast(): { sound: Stereo; aura: string } {
  const script = Object.entries(CHAPTERS).flatMap(([chapter, turns]) =>
    turns.map(([speaker, text], i) => ({
      chapter,
      speaker,
      text,
      voice: VOICES[speaker],
      after: i === 0 ? 900 : 400,
    })),
  );
  const { sound, lines } = speak(script, 1000);
  const chapters = Object.keys(CHAPTERS).map((title) => {
    const own = lines.filter(({ chapter }) => chapter === title);
    return { title: quoted(title), time: interval({ start: own[0]!.start, end: own.at(-1)!.end }) };
  });
  const aura = print({
    schema: { kind: 'audio::podcast', lang: 'en' },
    manifest: { name: '"Slack Water"', creator: '"Synthetic voices"' },
    lines: numbered(
      'line',
      lines.map((line) => ({
        speaker: line.speaker,
        text: quoted(line.text),
        time: interval(line),
      })),
    ),
    support: { chapters: numbered('chapter', chapters) },
  });
  return { sound, aura };
}

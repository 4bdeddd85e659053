// What browser tests need to play real audio and to record what an engine says of it.
import { expect } from 'vitest';
import { wav } from '../../../scripts/wav.js';

export const toneUrl = (seconds) =>
  URL.createObjectURL(new Blob([wav(seconds)], { type: 'audio/wav' }));
export const textUrl = (text) => URL.createObjectURL(new Blob([text]));
export const once = (target, type) =>
  new Promise((resolve) => target.addEventListener(type, resolve, { once: true }));
export const sleep = (ms) => new Promise((resolve) => setTimeout(resolve, ms));
export const eventually = (read) => expect.poll(read, { timeout: 15_000, interval: 10 });

export async function seek(media, time) {
  const seeked = once(media, 'seeked');
  media.currentTime = time;
  await seeked;
}

/** Lines from `{ name: 'start~end' }`. */
export const linesOf = (times) =>
  Object.entries(times)
    .map(([name, time]) => `line/${name}::\n  text -> ${name}\n  time -> ${time}\n`)
    .join('');

/** Events at points, from `{ action: 'time' }`. Each sends `test::action`. */
export const eventsOf = (times) =>
  `support::\n  events::\n${Object.entries(times)
    .map(
      ([name, time]) =>
        `    event/${name}::\n      trigger -> @time/${time}\n      signal -> test::${name}\n`,
    )
    .join('')}`;

/** Logs `+name`, `-name` and `!action`, leaving out the enters and exits of support nodes. */
export function record(target, media) {
  const log = [];
  const early = [];
  const note = (word, due) => {
    log.push(word);
    if (media.currentTime < due - 1e-5) early.push(`${word} at ${media.currentTime}`);
  };
  const name = ({ path }) => path.split('/').at(-1);
  target.addEventListener(
    'aura-enter',
    ({ detail: { node } }) => node.class !== 'content' || note(`+${name(node)}`, node.start),
  );
  target.addEventListener(
    'aura-exit',
    ({ detail: { node } }) => node.class !== 'content' || note(`-${name(node)}`, node.end),
  );
  target.addEventListener('aura-signal', ({ detail }) =>
    note(`!${detail.signal.action}`, detail.time),
  );
  return { log, early };
}

// A session for a test to append to, and its rows.
import { createDocument } from '../../document/build.js';
import { validate } from '../../formats/json/validate.js';
import { readAppended } from '../../loading/read-appended.js';
import { Session } from '../session.js';

/** A session, with a stand-in for the page's end of its clock. */
export async function sessionOf(nodes = [], audience = {}) {
  const steps = [];
  const clock = { postMessage: (sent) => steps.push(...sent), close() {} };
  const session = new Session(clock);
  const complete = readAppended(nodes, { rootCount: 0, find: () => -1 }, validate);
  await session.load(
    createDocument({ meta: { lang: 'en' }, entities: {} }, complete),
    {},
    audience,
  );
  let number = 0;
  /** Tells the session that the media is paused at `time`, in an epoch that began at `from`. */
  const sample = (from, time, more = {}) => {
    if (time === from) number++;
    const epoch = { number, from, passed: false, afterEnd: false, ...more };
    clock.onmessage({ data: { epoch, time, stamp: 0, limit: Infinity, rate: 0 } });
    return steps.splice(0);
  };
  return Object.assign(session, { sample });
}

export const allRows = (session) =>
  session.rows([...session.outline().starts.keys()], { translation: 'fr' });

/** Numbers and versions are a session's own. */
const played = (session, from) =>
  JSON.stringify([session.sample(from, from), session.sample(from, 60_000)], (key, value) =>
    ['id', 'version', 'epoch'].includes(key) ? undefined : value,
  );

export async function answersOf(session, paths, time) {
  return {
    duration: session.timeline.duration,
    all: session.select('**'),
    words: session.select('line/*/**', { level: 'word' }),
    at: session.between(time, time),
    between: [session.between(time, time + 3), session.between(0, 99, { class: 'translation' })],
    nodes: paths.flatMap((path) => [
      session.node(path),
      session.node(`@${path}/word/1`),
      session.startOf(path),
    ]),
    metadata: await session.metadata(),
    credits: session.credits(),
    signals: await session.signals(),
    outline: session.outline(),
    texts: session.texts(),
    rows: allRows(session),
    steps: played(session, time * 1000),
  };
}

// Asks the worker for what a show runs on: the events, their triggers, and the tempo.
import {
  intervalsOf,
  isTimed,
  textsOf,
  type Interval,
  type TimedNode,
} from '../../document/model.js';
import { Beats } from '../../playback/show/beats.js';
import { cuesOf, type Cue } from '../../playback/show/cue-sheet.js';
import type { EngineTimeline } from '../engine-timeline.js';

const moodOf = (text: string): string =>
  text
    .replace(/^@mood\//, '')
    .toLowerCase()
    .replace(/[^\p{L}\p{N}]+/gu, '-');

export async function readShow(timeline: EngineTimeline): Promise<{ cues: Cue[]; beats: Beats }> {
  const [nodes, inOrder] = await Promise.all([
    timeline.between(0, Infinity, { class: ['event', 'tempo', 'mood'] }),
    timeline.select('support/event/**'),
  ]);
  const of = (name: string): TimedNode[] => nodes.filter((node) => node.class === name);
  const listed = new Set(inOrder.map(({ path }) => path));
  const events = [
    ...of('event').filter(({ path }) => !listed.has(path)),
    ...inOrder.filter(isTimed),
  ];

  // Only a strobe takes its length from its trigger.
  const strobes = events.filter(({ fields }) =>
    textsOf(fields.signal).some((text) => /^lights::strobe/i.test(text)),
  );
  const triggers = new Set(strobes.flatMap(({ fields }) => textsOf(fields.trigger)));
  const spans = new Map<string, Interval[]>();
  const lookUps = [...triggers].map(async (trigger) => {
    const found = trigger.startsWith('@mood/')
      ? of('mood').filter(({ fields }) =>
          textsOf(fields.descriptors).map(moodOf).includes(moodOf(trigger)),
        )
      : [await timeline.node(trigger)];
    spans.set(
      trigger,
      found.flatMap((node) => (node ? intervalsOf(node) : [])),
    );
  });
  await Promise.all(lookUps);
  const spansOf = ({ fields }: TimedNode): Interval[] =>
    textsOf(fields.trigger).flatMap((trigger) => spans.get(trigger) ?? []);
  return { cues: cuesOf(events, spansOf), beats: new Beats(of('tempo')) };
}

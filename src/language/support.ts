// Works out when each support node is active, which often follows from another node.
import type { SupportClass } from '../document/classes.js';
import { MAX_DEPTH, MAX_MILLISECONDS } from '../document/limits.js';
import {
  intervalsOf,
  isFields,
  isTimed,
  listOf,
  setIntervals,
  toMilliseconds,
  type DocumentNode,
  type Interval,
  type Value,
} from '../document/model.js';
import { excerpt, type Report } from '../document/report.js';
import { parseTime } from '../document/time.js';
import type { Finder } from './finder.js';
import { pastLimit } from './intervals.js';
import { warnUntimed } from './nodes.js';
import type { Outline } from './outline.js';
import { slugOf } from './reference.js';
import { fieldOf, type Block } from './syntax.js';

const point = (time: number): Interval => ({ start: time, end: time });
const isCondition = (value: Value): boolean => String(value).startsWith('condition::');
const moodOf = (value: Value): string => slugOf(String(value).replace(/^@mood\//, ''));

const HINTS: Partial<Record<SupportClass, string>> = {
  instrument: 'List its intervals under active::.',
  translation: 'Give it a time, or a source that has one.',
  sample: 'Give it used-at, the moment at which it is heard in this work.',
  explainer: 'Give it a target that has a time.',
  instruction: 'Give it a target that has a time.',
  event: 'Give it a trigger that has a time.',
};

/** `duration` is the length that the work declares, if it does. */
export function timeSupport(
  outline: Outline,
  finder: Finder,
  duration: Value | undefined,
  report: Report,
): void {
  const blocks = new Map<DocumentNode, Block>();
  let length = typeof duration === 'number' ? duration : 0;
  outline.nodes.forEach((node, i) => {
    if (node.class !== 'content') blocks.set(node, outline.blocks[i]!);
    length = Math.max(length, node.end ?? 0);
  });
  const whole = [{ start: 0, end: length }];
  const moods = [...blocks.keys()].filter((node) => node.class === 'mood');
  const [open, done] = [new Set<DocumentNode>(), new Set<DocumentNode>()];

  /** The intervals of a time, a mood or a node. */
  function lookUp(reference: Value): Interval[] {
    const text = String(reference);
    if (text.startsWith('@time/')) return [point(parseTime(text.slice(6)) / 1000)];
    const nodes = text.startsWith('@mood/')
      ? moods.filter(({ fields }) => listOf(fields.descriptors).map(moodOf).includes(moodOf(text)))
      : listOfNode(text.startsWith('@') ? finder.exact(text.slice(1)) : undefined);
    return nodes.flatMap((node) => intervalsOf(settle(node)));
  }

  const ownOr = (node: DocumentNode, key: string): Interval[] =>
    isTimed(node) ? intervalsOf(node) : listOf(node.fields[key]).flatMap(lookUp);

  function onlyStart(node: DocumentNode, block: Block): Interval[] {
    if (intervalsOf(node).some(({ start, end }) => end > start)) {
      const message = `A ${node.class} is a point, so only the start of this interval is used.`;
      report.warn(fieldOf(block, 'time')!, 'not-a-point', message);
    }
    return intervalsOf(node).map(({ start }) => point(start));
  }

  const rules: Partial<Record<SupportClass, (node: DocumentNode, block: Block) => Interval[]>> = {
    slot: onlyStart,
    anchor: onlyStart,
    explainer: (node) => ownOr(node, 'target'),
    instruction: (node) => ownOr(node, 'target'),
    rights: (node) => (node.fields.scope === 'document' ? whole : intervalsOf(node)),
    translation(node) {
      const [, , locale, ...name] = node.path.split('/');
      node.fields.locale ??= locale!;
      // A translation that is named as exactly one content node is needs no `source`.
      const named = node.fields.source || isTimed(node) ? [] : finder.find(name.join('/'));
      if (named.length === 1 && named[0]!.class === 'content')
        node.fields.source = `@${named[0]!.path}`;
      return ownOr(node, 'source');
    },
    sample({ fields: { time, 'used-at': usedAt } }) {
      const span = isFields(time) ? Number(time.end) - Number(time.start) || 0 : 0;
      return listOf(usedAt)
        .filter((start) => typeof start === 'number')
        .map((start) => ({ start, end: toMilliseconds(start + span) / 1000 }));
    },
    event(node, block) {
      const triggers = listOf(node.fields.trigger).filter((trigger) => !isCondition(trigger));
      const spans =
        triggers.length > 0 ? triggers.flatMap(lookUp) : isTimed(node) ? intervalsOf(node) : whole;
      const { at, trigger } = node.fields;
      if (!at && !trigger && !isTimed(node)) return [];
      return listOf(at ?? 'onset').flatMap((moment) => {
        if (moment === 'onset') return spans.map(({ start }) => point(start));
        if (moment === 'offset') return spans.map(({ end }) => point(end));
        if (moment === 'peak')
          return spans.map(({ start, end }) => point(toMilliseconds((start + end) / 2) / 1000));
        const points = lookUp(moment).map(({ start }) => point(start));
        if (!String(moment).startsWith('@time/') || triggers.length === 0) return points;
        const time = points[0]!.start;
        if (spans.some(({ start, end }) => time === start || (time > start && time < end)))
          return points;
        const message = `${moment} is outside the trigger of "${excerpt(node.path)}", so it never fires there.`;
        report.warn(fieldOf(block, 'at')!, 'outside-trigger', message);
        return [];
      });
    },
  };

  function settle(node: DocumentNode): DocumentNode {
    const block = blocks.get(node);
    if (!block || done.has(node)) return node;
    if (open.has(node) || open.size > MAX_DEPTH) {
      const how = open.has(node) ? 'on itself' : `on a chain of more than ${MAX_DEPTH} nodes`;
      report.error(block, 'timing-cycle', `The time of "${excerpt(node.path)}" depends ${how}.`);
      return node;
    }
    open.add(node);
    const nodeClass = node.class as SupportClass;
    const intervals = rules[nodeClass]?.(node, block) ?? intervalsOf(node);
    node.start = node.end = undefined;
    if (node.windows) delete node.windows;
    setIntervals(node, intervals);
    if (!isTimed(node)) warnUntimed(node, block, report, HINTS[nodeClass]);
    else if (toMilliseconds(node.end) > MAX_MILLISECONDS) {
      report.error(block, 'limit-exceeded', pastLimit(`"${excerpt(node.path)}"`));
    }
    if (node.text === undefined) delete node.text;
    open.delete(node);
    done.add(node);
    return node;
  }

  for (const node of blocks.keys()) settle(node);
}

function listOfNode(node: DocumentNode | undefined): DocumentNode[] {
  return node ? [node] : [];
}

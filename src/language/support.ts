// Works out when each support node is active, which often follows from another node.
import { commandOf } from '../document/actions.js';
import type { SupportClass } from '../document/classes.js';
import { groupBy } from '../document/group.js';
import { MAX_DEPTH, MAX_MILLISECONDS } from '../document/limits.js';
import { setIntervals } from '../document/build.js';
import {
  intervalsOf,
  isFields,
  isTimed,
  listOf,
  textOf,
  textsOf,
  toMilliseconds,
  type DocumentNode,
  type Interval,
  type Value,
} from '../document/model.js';
import { excerpt } from '../document/report.js';
import { parseSignal } from '../document/signal.js';
import { beatTimes, passagesOf, type BeatUnit, type Passage } from '../document/tempo.js';
import { parseTime } from '../document/time.js';
import { intervalOfTrigger } from '../document/trigger.js';
import { LINE_SIZE } from './budget.js';
import { pastLimit } from './intervals.js';
import { warnUntimed } from './nodes.js';
import type { Outline } from './outline.js';
import { moodOf } from './reference.js';
import type { Scope } from './resolve.js';
import { fieldOf, type Block } from './syntax.js';

const point = (time: number): Interval => ({ start: time, end: time });

const MOMENTS = new Map<string, (span: Interval) => number>([
  ['onset', ({ start }) => start],
  ['offset', ({ end }) => end],
  ['peak', ({ start, end }) => toMilliseconds((start + end) / 2) / 1000],
]);

const HINTS: Partial<Record<SupportClass, string>> = {
  instrument: 'List its intervals under active::.',
  translation: 'Give it a time, or a source that has one.',
  sample: 'Give it used-at, the moment at which it is heard in this work.',
  explainer: 'Give it a target that has a time.',
  instruction: 'Give it a target that has a time.',
  event: 'Give it a trigger that has a time.',
};

/** A pre-roll and a post-roll are placed by their kind, and need no time. */
const isAtAnEnd = (node: DocumentNode): boolean =>
  node.class === 'slot' && (node.fields.kind === 'pre-roll' || node.fields.kind === 'post-roll');

/** `duration` is the length that the work declares, if it does. */
export function timeSupport(outline: Outline, scope: Scope, duration: Value | undefined): void {
  new Timing(outline, scope, typeof duration === 'number' ? duration : 0).settleAll();
}

class Timing {
  /** The support nodes whose time is still to be worked out. */
  readonly #waiting = new Map<DocumentNode, Block>();
  readonly #open = new Set<DocumentNode>();
  readonly #moods: Map<string, { node: DocumentNode }[]>;
  readonly #whole: Interval;
  readonly #passages: Passage[];

  constructor(
    { nodes, blocks }: Outline,
    private readonly scope: Scope,
    duration: number,
  ) {
    let end = duration;
    nodes.forEach((node, i) => {
      if (node.class !== 'content') this.#waiting.set(node, blocks[i]!);
      end = Math.max(end, node.end ?? 0);
      if (node.class === 'sample') for (const use of usesOf(node)) end = Math.max(end, use.end);
    });
    this.#whole = { start: 0, end };
    const described = [...this.#waiting.keys()]
      .filter((node) => node.class === 'mood')
      .flatMap((node) => textsOf(node.fields.descriptors).map((mood) => ({ mood, node })));
    this.#moods = groupBy(described, ({ mood }) => moodOf(mood));
    const tempo = nodes.filter((node) => node.class === 'tempo').filter(isTimed);
    this.#passages = passagesOf(tempo.sort((a, b) => a.start - b.start));
  }

  settleAll(): void {
    for (const node of this.#waiting.keys()) this.#settle(node);
  }

  #settle(node: DocumentNode): DocumentNode {
    const block = this.#waiting.get(node);
    if (!block) return node;
    const { report } = this.scope.sources;
    const name = `"${excerpt(node.path)}"`;
    if (this.#open.has(node)) {
      report.error(block, 'timing-cycle', `The time of ${name} depends on itself.`);
      return node;
    }
    if (this.#open.add(node).size > MAX_DEPTH)
      report.refuse(block, `Times depend on one another more than ${MAX_DEPTH} deep`);
    const intervals = this.#intervals(node, block);
    node.end = undefined;
    node.start = undefined;
    if (node.windows) delete node.windows;
    setIntervals(node, intervals);
    if (!isTimed(node) && isAtAnEnd(node)) {
      delete node.start;
      delete node.end;
    } else if (!isTimed(node)) warnUntimed(node, block, report, HINTS[node.class as SupportClass]);
    else if (toMilliseconds(node.end) > MAX_MILLISECONDS)
      report.error(block, 'limit-exceeded', pastLimit(name));
    if (node.text === undefined) delete node.text;
    this.#open.delete(node);
    this.#waiting.delete(node);
    return node;
  }

  #intervals(node: DocumentNode, block: Block): Interval[] {
    switch (node.class) {
      case 'slot':
      case 'anchor':
        return this.#onlyStarts(node, block);
      case 'explainer':
      case 'instruction':
        return this.#ownOr(node, block, 'target');
      case 'translation':
        this.#completeTranslation(node);
        return this.#ownOr(node, block, 'source');
      case 'rights':
        return node.fields.scope === 'document' ? [this.#whole] : intervalsOf(node);
      case 'sample':
        return usesOf(node);
      case 'event':
        return this.#firings(node, block);
      default:
        return intervalsOf(node);
    }
  }

  /** The intervals of a time, an interval, a mood or a node. */
  #lookUp(reference: string, block: Block): Interval[] {
    const written = intervalOfTrigger(reference);
    if (written) return [written];
    const time = reference.startsWith('@time/') ? parseTime(reference.slice(6)) : NaN;
    if (time >= 0) return [point(time / 1000)];
    const nodes = reference.startsWith('@mood/')
      ? (this.#moods.get(moodOf(reference)) ?? []).map(({ node }) => node)
      : [reference.startsWith('@') ? this.scope.finder.exact(reference.slice(1)) : undefined];
    const intervals = nodes.flatMap((node) => (node ? intervalsOf(this.#settle(node)) : []));
    this.scope.sources.budget.spend(block, (nodes.length + intervals.length) * LINE_SIZE);
    return intervals;
  }

  #ownOr(node: DocumentNode, block: Block, key: string): Interval[] {
    if (isTimed(node)) return intervalsOf(node);
    return textsOf(node.fields[key]).flatMap((reference) => this.#lookUp(reference, block));
  }

  #onlyStarts(node: DocumentNode, block: Block): Interval[] {
    if (intervalsOf(node).some(({ start, end }) => end > start)) {
      const message = `This ${node.class} is a point, so only the start of its interval is used.`;
      this.scope.sources.report.warn(fieldOf(block, 'time')!, 'not-a-point', message);
    }
    return intervalsOf(node).map(({ start }) => point(start));
  }

  /** Its path gives the locale, and the source too where it is named as just one content node is. */
  #completeTranslation(node: DocumentNode): void {
    const [, , locale, ...name] = node.path.split('/');
    node.fields.locale ??= locale!;
    if (node.fields.source || isTimed(node)) return;
    const named = this.scope.finder.find(name.join('/'));
    if (named.length === 1 && named[0]!.class === 'content')
      node.fields.source = `@${named[0]!.path}`;
  }

  #firings(node: DocumentNode, block: Block): Interval[] {
    const { at, trigger } = node.fields;
    if (!at && !trigger && !isTimed(node)) return [];
    const { report, budget } = this.scope.sources;
    this.#checkTempo(node, block);
    // A condition is checked during playback, and has no time of its own.
    const triggers = textsOf(trigger).filter((each) => !each.startsWith('condition::'));
    const own = isTimed(node) ? intervalsOf(node) : [this.#whole];
    const spans = triggers.length > 0 ? triggers.flatMap((each) => this.#lookUp(each, block)) : own;
    return textsOf(at ?? 'onset').flatMap((moment) => {
      budget.spend(block, spans.length * LINE_SIZE);
      if (moment === 'beat' || moment === 'bar') return this.#beatsOf(spans, moment, block);
      const within = MOMENTS.get(moment);
      if (within) return spans.map((span) => point(within(span)));
      const points = this.#lookUp(moment, block).map(({ start }) => point(start));
      const time = moment.startsWith('@time/') ? points[0]?.start : undefined;
      if (time === undefined || triggers.length === 0) return points;
      if (spans.some(({ start, end }) => time === start || (time > start && time < end)))
        return points;
      const message = `${moment} is outside the trigger of "${excerpt(node.path)}", so it never fires there.`;
      report.warn(fieldOf(block, 'at')!, 'outside-trigger', message);
      return [];
    });
  }

  #beatsOf(spans: Interval[], unit: BeatUnit, block: Block): Interval[] {
    const points: Interval[] = [];
    for (const span of spans) {
      const start = toMilliseconds(span.start);
      // A point holds the beat that falls on it.
      const end = Math.max(start + 1, toMilliseconds(span.end));
      for (const time of beatTimes(this.#passages, unit, start, end)) {
        this.scope.sources.budget.spend(block, LINE_SIZE);
        points.push(point(time / 1000));
      }
    }
    return points;
  }

  #checkTempo({ fields, path }: DocumentNode, block: Block): void {
    if (this.#passages.length > 0) return;
    const warn = (outcome: string): void =>
      this.scope.sources.report.warn(
        block,
        'no-tempo',
        `"${excerpt(path)}" counts beats in a work with no tempo, so ${outcome}.`,
        'Add a node with bpm and time under tempo::.',
      );
    if (textsOf(fields.at).some((moment) => moment === 'beat' || moment === 'bar'))
      warn('it has none to fire on');
    else if (textsOf(fields.signal).some(countsBeats)) warn('120 a minute is assumed');
  }
}

function countsBeats(text: string): boolean {
  const signal = /beat|bar/i.test(text) ? parseSignal(text) : undefined;
  let counts = false;
  const command =
    signal &&
    commandOf(signal, () => {
      counts = true;
      return 0;
    });
  return counts || (command?.kind === 'effect' && typeof command.effect.period === 'object');
}

/** A sample is heard from each `used-at`, for as long as its `time` in the source work lasts. */
function usesOf({ fields: { time, 'used-at': usedAt } }: DocumentNode): Interval[] {
  const length = isFields(time) ? Number(textOf(time.end)) - Number(textOf(time.start)) : 0;
  return listOf(usedAt)
    .filter((start) => typeof start === 'number')
    .map((start) => ({ start, end: toMilliseconds(start + (length > 0 ? length : 0)) / 1000 }));
}

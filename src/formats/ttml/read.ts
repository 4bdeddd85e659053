// Reads TTML: broadcast IMSC and DFXP, and Apple's lyrics, whose times are absolute at every level.
import { excerpt, type Report, type SourceText } from '../../document/report.js';
import { tidy } from '../cues/composer.js';
import { present, type Cue, type Sheet, type Translation } from '../cues/sheet.js';
import {
  fitted,
  inherit,
  isTimedElement,
  voiceOf,
  type Active,
  type Context,
  type Inherited,
  type Voice,
} from './paragraph.js';
import { Styles, type Style } from './styles.js';
import { timeReader } from './times.js';
import { elementsOf, findAll, parse, type Element } from './xml.js';

const ALWAYS: Active = { start: 0, end: Infinity };
const PLAIN: Inherited = { italic: false, preserve: false };

/** What a paragraph takes from the elements around it. */
interface Surroundings extends Inherited {
  style: Style;
  region?: string;
  agent?: string;
  section?: Cue['section'];
  timed: boolean;
}

const textOf = (element: Element | undefined): string =>
  tidy(
    element?.children
      .filter((child) => typeof child === 'string')
      .join('')
      .replaceAll('\n', ' ') ?? '',
  );

/** The translations and romanisations in Apple's head, by the key of their line. */
function glossesOf(
  head: Element | undefined,
  context: Context,
): Map<string | undefined, { lead: Translation; backing?: Translation }[]> {
  const glosses = new Map();
  for (const kind of ['translation', 'transliteration']) {
    for (const group of findAll(head, `itunes:${kind}`)) {
      const tag = group.attributes.get('xml:lang');
      const locale = kind === 'translation' ? (tag ?? 'und') : context.roman;
      for (const text of findAll(group, 'itunes:text')) {
        // Spans here often stand in Apple's namespace, for want of a declaration of their own.
        const asTtml = (element: Element): Element => ({
          ...element,
          name: element.name.replace('itunes:', ''),
          children: element.children.map((child) =>
            typeof child === 'string' ? child : asTtml(child),
          ),
        });
        const voice = voiceOf(asTtml(text), ALWAYS, PLAIN, context);
        const key = text.attributes.get('for');
        if (!glosses.has(key)) glosses.set(key, []);
        glosses.get(key).push({
          lead: { locale, text: voice.text },
          backing: voice.backing[0] && { locale, text: voice.backing[0].text },
        });
      }
    }
  }
  return glosses;
}

/** A named agent is a speaker. Unnamed ones have no name to show, and are told apart by their side. */
function castOf(
  head: Element | undefined,
): (id: string | undefined) => Pick<Cue, 'speaker' | 'fields'> {
  const agents = new Map(
    findAll(head, 'ttm:agent').map((agent) => [agent.attributes.get('xml:id'), agent]),
  );
  const sides = new Map<string, string | undefined>();
  let people = 0;
  return (id) => {
    if (!id) return {};
    const names = id.split(/\s+/).map((each) => textOf(findAll(agents.get(each), 'ttm:name')[0]));
    if (names.every(Boolean)) return { speaker: names.join(', ') };
    if (!sides.has(id))
      sides.set(
        id,
        agents.get(id)?.attributes.get('type') === 'group'
          ? 'center'
          : people++ % 2
            ? 'right'
            : undefined,
      );
    return { fields: present({ voice: id, side: sides.get(id) }) };
  };
}

export async function read(source: SourceText, report: Report): Promise<Sheet> {
  const { root, apple } = await parse(source, report);
  const [head, body] = ['head', 'body'].map((name) =>
    elementsOf(root).find((child) => child.name === name),
  );
  const readTime = timeReader(root);
  const styles = new Styles(root, head);
  const lang = root.attributes.get('xml:lang');
  const context: Context = {
    styles,
    roman: `${lang?.split('-')[0] || 'und'}-Latn`,
    timeOf({ attributes, offset }, parent, within, previous) {
      const [begin, end, dur] = ['begin', 'end', 'dur'].map((key) => {
        const time = attributes.has(key) ? readTime(attributes.get(key)!) : undefined;
        if (Number.isNaN(time))
          report.warn(
            { source, offset },
            'bad-cue',
            `"${excerpt(attributes.get(key)!)}" is not a time; what it times is skipped.`,
          );
        return time;
      });
      const origin = apple
        ? 0
        : parent.attributes.get('timeContainer') === 'seq'
          ? previous
          : within.start;
      const start = begin === undefined && apple ? within.start : origin + (begin ?? 0);
      const own = Math.min(origin + (end ?? Infinity), start + (dur ?? Infinity));
      return { start, end: apple && own !== Infinity ? own : Math.min(own, within.end) };
    },
  };
  const [glosses, cast] = [glossesOf(head, context), castOf(head)];
  const divided = body !== undefined && elementsOf(body).length > 1;
  const cues: Cue[] = [];

  function take(paragraph: Element, active: Active, around: Surroundings): void {
    const { offset, attributes } = paragraph;
    const region = styles.ofRegion(around.region);
    const italic =
      around.style.fontStyle || !region.fontStyle ? around.italic : region.fontStyle !== 'normal';
    let voice = voiceOf(paragraph, active, { ...around, italic }, context);
    if (!isTimedElement(paragraph) || active.end === Infinity)
      voice = { ...fitted(voice), ...(isTimedElement(paragraph) && { start: active.start }) };
    if (!around.timed && !voice.pieces?.length) {
      if (voice.text)
        report.warn({ source, offset }, 'bad-cue', 'This paragraph has no time, and is skipped.');
      return;
    }
    const { speaker, fields } = cast(around.agent);
    const own = glosses.get(attributes.get('itunes:key')) ?? [];
    const add = (
      { start, end, text, pieces, italics, ruby, translations }: Voice,
      more: Cue['fields'],
      extra: (Translation | undefined)[],
    ): void => {
      if (isNaN(start + end)) return;
      const all = [...translations, ...extra.filter((each) => each !== undefined)];
      const times = { start: Math.round(start), end: isFinite(end) ? Math.round(end) : undefined };
      cues.push({
        ...times,
        offset,
        text,
        pieces,
        italics,
        ruby,
        speaker,
        translations: all,
        section: around.section,
        fields: { ...fields, ...more },
      });
    };
    add(
      voice,
      styles.placement({ ...region, ...around.style }),
      own.map(({ lead }) => lead),
    );
    voice.backing.forEach((each, i) =>
      add(each, { role: 'background' }, i === 0 ? own.map(({ backing }) => backing) : []),
    );
  }

  /** Gives the time at which the element's content ends, from which a sequence goes on. */
  function visit(element: Element, active: Active, outer: Surroundings): number {
    const { attributes, name } = element;
    const part = attributes.get('itunes:songPart') ?? attributes.get('itunes:song-part');
    const around: Surroundings = {
      ...inherit(element, outer, styles),
      style: { ...outer.style, ...styles.of(element) },
      region: attributes.get('region') ?? outer.region,
      agent: attributes.get('ttm:agent') ?? outer.agent,
      section: name === 'div' && apple && (part || divided) ? { name: part } : outer.section,
      timed: outer.timed || (isTimedElement(element) && name !== 'body') || attributes.has('begin'),
    };
    if (name === 'p') take(element, active, around);
    let previous = active.start;
    for (const child of name === 'p' ? [] : elementsOf(element)) {
      if (child.name === 'div' || child.name === 'p')
        previous = visit(child, context.timeOf(child, element, active, previous), around);
    }
    return attributes.has('end') || attributes.has('dur') ? active.end : previous;
  }

  // Apple's `dur` on the body is the length of the song, and cuts nothing off.
  if (body)
    visit(body, apple ? ALWAYS : context.timeOf(body, root, ALWAYS, 0), {
      ...inherit(root, PLAIN, styles),
      style: {},
      timed: false,
    });
  const listed = (key: string): string[] =>
    findAll(head, 'other:meta')
      .filter(({ attributes }) => attributes.get('key') === key)
      .map(({ attributes }) => attributes.get('value') ?? '');
  const writers = findAll(head, 'itunes:songwriter').map(textOf).filter(Boolean);
  const duration = apple ? Math.round(readTime(body?.attributes.get('dur') ?? '')) / 1000 : NaN;
  const meta = present({
    kind: apple ? 'audio::music' : 'video::movie',
    lang,
    name: textOf(findAll(head, 'ttm:title')[0]) || listed('musicName')[0],
    creator: listed('artists').join(', '),
    album: listed('album')[0],
    duration: duration <= 1_800_000 ? duration : undefined,
    credits:
      writers.length > 0 ? { writer: writers.length === 1 ? writers[0]! : writers } : undefined,
  });
  return { meta, cues };
}

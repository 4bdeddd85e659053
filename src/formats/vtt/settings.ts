// WebVTT's cue settings and regions, to and from the placement fields of a line.
import type { Fields } from '../../document/model.js';
import { percent, present } from '../cues/sheet.js';

/** The height of a line of captions, in percent of the picture's. */
const LINE = 5.33;
const ANCHORS = new Map([
  ['start', 'top'],
  ['center', 'middle'],
  ['end', 'bottom'],
]);
/** How far into its box the place that `position` names stands. */
const SIDES = new Map(
  Object.entries({
    start: 0,
    left: 0,
    'line-left': 0,
    center: 0.5,
    end: 1,
    right: 1,
    'line-right': 1,
  }),
);

function settingsOf(text: string): Map<string, string[]> {
  const pairs = text.split(/\s+/).map((setting) => /^(\w+):(.+)$/.exec(setting));
  return new Map(pairs.flatMap((pair) => (pair ? [[pair[1]!, pair[2]!.split(',')]] : [])));
}

function percentOf(text = ''): number | undefined {
  return /^\d+(\.\d+)?%$/.test(text) && parseFloat(text) <= 100
    ? percent(parseFloat(text))
    : undefined;
}

/** A region's name, and the place of its bottom left corner, from which its cues rise. */
export function regionOf(text: string): [id: string, place: Fields] {
  const settings = settingsOf(text);
  const width = percentOf(settings.get('width')?.[0]) ?? 100;
  const height = LINE * (Number(settings.get('lines')?.[0]) || 3);
  const [[ownX = 0, ownY = 100], [x = 0, y = 100]] = ['regionanchor', 'viewportanchor'].map(
    (key) => settings.get(key)?.map(percentOf) ?? [],
  ) as [number[], number[]];
  return [
    settings.get('id')?.join() ?? '',
    { x: x - (ownX * width) / 100, y: percent(y + ((100 - ownY) * height) / 100), width },
  ];
}

export function placementOf(text: string, regions: Map<string, Fields>): Fields {
  const settings = settingsOf(text);
  const one = (key: string, allowed: string[]): string | undefined =>
    allowed.find((value) => value === settings.get(key)?.[0]);
  const align = one('align', ['start', 'end', 'left', 'right']);
  const vertical = one('vertical', ['rl', 'lr']);
  const [line = '', edge = 'start'] = settings.get('line') ?? [];
  const [position, side = ''] = settings.get('position') ?? [];
  const width = percentOf(settings.get('size')?.[0]);
  const own = SIDES.get(align ?? 'center')!;
  const region = regions.get(settings.get('region')?.join() ?? '');
  if (region && !vertical && !line && width === undefined) {
    return present({
      ...region,
      x: percent(Number(region.x) + own * Number(region.width)),
      align,
      anchor: 'bottom',
    });
  }

  let along = percentOf(position);
  if (along !== undefined && width !== undefined)
    along = percent(along + (own - (SIDES.get(side) ?? own)) * width);
  let across = percentOf(line);
  let anchor = across === undefined ? undefined : ANCHORS.get(edge);
  // A whole number counts lines from the first edge, and a negative one from the other.
  const rows = /^-?\d+(\.\d+)?$/.test(line) ? Math.round(+line) : undefined;
  if (rows !== undefined && rows !== -1) {
    anchor = rows < 0 ? 'bottom' : 'top';
    if (rows !== 0) across = percent(rows < 0 ? 100 + (rows + 1) * LINE : rows * LINE);
  }
  if (!vertical) return present({ x: along, y: across, width, align, anchor });
  const counted = vertical === 'rl' && rows !== undefined && across !== undefined;
  return present({
    x: counted ? percent(100 - across!) : across,
    y: along,
    width,
    align,
    vertical,
  });
}

export function settingsFor({ x, y, width, align, anchor, vertical }: Fields): string {
  const [along, across] = vertical ? [y, x] : [x, y];
  const edge = [...ANCHORS].find(([, name]) => name === anchor && name !== 'top')?.[0];
  const unplaced = anchor === 'top' ? '0' : anchor === 'middle' ? '50%,center' : undefined;
  const share = (value: unknown): string | undefined =>
    typeof value === 'number' ? `${percent(value)}%` : undefined;
  const line = share(across) ? [share(across), edge].filter(Boolean).join() : unplaced;
  const word = (value: unknown): string | undefined =>
    typeof value === 'string' && /^\w+$/.test(value) ? value : undefined;
  const settings = present({
    vertical: word(vertical),
    line,
    position: share(along),
    size: share(width),
    align: word(align),
  });
  return Object.entries(settings)
    .map(([key, value]) => ` ${key}:${value}`)
    .join('');
}

// The signal actions that the player knows: the parameters that each takes, and what it means.
import 'culori/css';
import { converter, parse as parseColour } from 'culori/fn';
import type { Signal } from './signal.js';
import { parseTime } from './time.js';

/** Durations are milliseconds. `fixture` is a name or a group in lower case, and absent means all. */
export type Command =
  | {
      kind: 'light';
      fixture: string | undefined;
      colour?: number[];
      level?: number;
      duration: number;
    }
  | { kind: 'strobe'; fixture: string | undefined; duration?: number; hz?: number }
  | { kind: 'pulse'; duration: number; strength: number }
  | { kind: 'pin'; pin: number; level: number };

function levelOf(text: string): number | undefined {
  const match = /^(\d{1,9}(?:\.\d+)?|\.\d+)(%?)$/.exec(text);
  const level = match ? +match[1]! / (match[2] ? 100 : 1) : NaN;
  return level <= 1 ? level : undefined;
}

const toRgb = converter('rgb');

/** Bytes, clipped to what sRGB can show. A transparent colour is a dimmer one. */
function colourOf(text: string): number[] | undefined {
  try {
    // The library also takes hex digits with no `#`, which CSS does not.
    const colour =
      text.length > 200 || /^[\da-f]+$/i.test(text)
        ? undefined
        : toRgb(parseColour(text.toLowerCase()));
    return (
      colour &&
      [colour.r, colour.g, colour.b].map((part) =>
        Math.round(255 * Math.min(1, Math.max(0, part || 0)) * (colour.alpha ?? 1)),
      )
    );
  } catch {
    return undefined;
  }
}

const STATES = new Map(Object.entries({ high: 1, low: 0, 1: 1, 0: 0 }));

const PARAMETERS = {
  level: { read: levelOf, is: 'a level from 0 to 1' },
  colour: { read: colourOf, is: 'a CSS colour' },
  target: {
    read: (text: string) => levelOf(text) ?? colourOf(text),
    is: 'a CSS colour or a level from 0 to 1',
  },
  duration: {
    read: (text: string) => (parseTime(text) >= 0 ? parseTime(text) : undefined),
    is: 'a duration such as 80ms or 2s',
  },
  pin: {
    read: (text: string) => (/^\d+$/.test(text) && +text < 128 ? +text : undefined),
    is: 'a pin number from 0 to 127',
  },
  state: { read: (text: string) => STATES.get(text.toLowerCase()), is: 'HIGH or LOW' },
  name: { read: (text: string) => text || undefined, is: 'a name' },
  fixture: {
    read: (text: string) => text.replace(/^"(.*)"$/, '$1').toLowerCase() || undefined,
    is: 'the name of a fixture or a group',
  },
  hz: {
    read: (text: string) => (+text > 0 && +text <= 30 ? +text : undefined),
    is: 'a rate above 0 and up to 30',
  },
};

type Parameter = keyof typeof PARAMETERS;
type Values = { [P in Parameter]?: ReturnType<(typeof PARAMETERS)[P]['read']> };

interface Action {
  required?: Parameter[];
  optional?: Parameter[];
  /** Written `name=value`, after the others. */
  named?: Parameter[];
  means?(values: Values): Command;
}

const light = ({ fixture, target, colour, level, duration = 0 }: Values): Command => ({
  kind: 'light',
  fixture,
  duration,
  ...(typeof target === 'number' ? { level: target } : { colour: target ?? colour, level }),
});

const ACTIONS = new Map<string, Action>([
  ['lights::dim', { required: ['level'], named: ['fixture'], means: light }],
  ['lights::colour', { required: ['colour'], named: ['fixture'], means: light }],
  ['lights::color', { required: ['colour'], named: ['fixture'], means: light }],
  ['lights::fade', { required: ['target', 'duration'], named: ['fixture'], means: light }],
  [
    'lights::strobe',
    {
      optional: ['duration'],
      named: ['fixture', 'hz'],
      means: ({ fixture, duration, hz }) => ({ kind: 'strobe', fixture, duration, hz }),
    },
  ],
  [
    'haptic::pulse',
    {
      optional: ['duration', 'level'],
      means: ({ duration = 80, level = 1 }) => ({ kind: 'pulse', duration, strength: level }),
    },
  ],
  [
    'iot::gpio',
    {
      required: ['pin', 'state'],
      means: ({ pin, state }) => ({ kind: 'pin', pin: pin!, level: state! }),
    },
  ],
  [
    'iot::pwm',
    {
      required: ['pin', 'level'],
      means: ({ pin, level }) => ({ kind: 'pin', pin: pin!, level: level! }),
    },
  ],
  ['ar::overlay', { required: ['name'] }],
  ['display::credits', {}],
  ['player::insert-ad', {}],
  ['player::pause', {}],
  ['player::skip', {}],
]);

/** The values of a known action's parameters, or what is wrong with them. */
function valuesOf(
  name: string,
  { required = [], optional = [], named = [] }: Action,
  params: string[],
): Values | string {
  const given: [Parameter, string][] = [];
  const plain = params.filter((param) => {
    const [, key, text] = /^(\w+) ?= ?(.*)$/s.exec(param) ?? [];
    const parameter = named.find((each) => each === key?.toLowerCase());
    return !(parameter && given.push([parameter, text!]));
  });
  const expected = [...required, ...optional];
  if (plain.length < required.length || plain.length > expected.length) {
    const list = expected.map(
      (key, i) => `${i < required.length ? '' : 'optionally '}${PARAMETERS[key].is}`,
    );
    return `${name} takes ${list.join(', then ') || 'no parameters'}, and was given ${plain.length}.`;
  }
  const values: Record<string, unknown> = {};
  for (const [key, text] of [
    ...plain.map((param, i) => [expected[i]!, param] as const),
    ...given,
  ]) {
    values[key] = PARAMETERS[key].read(text);
    if (values[key] === undefined) return `${name} needs ${PARAMETERS[key].is}, not "${text}".`;
  }
  return values;
}

/** What is wrong with the parameters of a known action. Unknown actions are never wrong. */
export function faultOf({ subsystem, action, params }: Signal): string | undefined {
  const name = `${subsystem}::${action}`;
  const values = ACTIONS.has(name) ? valuesOf(name, ACTIONS.get(name)!, params) : undefined;
  return typeof values === 'string' ? values : undefined;
}

/** What a signal asks of a device. Nothing if its action is unknown, or its parameters are wrong. */
export function commandOf({ subsystem, action, params }: Signal): Command | undefined {
  const name = `${subsystem}::${action}`;
  const known = ACTIONS.get(name);
  const values = known && valuesOf(name, known, params);
  return typeof values === 'object' ? known!.means?.(values) : undefined;
}

// The signal actions that the player knows, and the parameters that each takes.
import 'culori/css';
import { parse as parseColour } from 'culori/fn';
import { excerpt } from './report.js';
import type { Signal } from './signal.js';
import { parseTime } from './time.js';

function isLevel(text: string): boolean {
  const match = /^(\d+(?:\.\d+)?|\.\d+)(%?)$/.exec(text);
  return match !== null && +match[1]! <= (match[2] ? 100 : 1);
}

function isColour(text: string): boolean {
  try {
    // The library also takes hex digits with no `#`, which CSS does not.
    return (
      text.length < 200 &&
      !/^[\da-f]+$/i.test(text) &&
      parseColour(text.toLowerCase()) !== undefined
    );
  } catch {
    return false;
  }
}

const PARAMETERS = {
  level: { accepts: isLevel, is: 'a level from 0 to 1' },
  colour: { accepts: isColour, is: 'a CSS colour' },
  target: {
    accepts: (text) => isLevel(text) || isColour(text),
    is: 'a CSS colour or a level from 0 to 1',
  },
  duration: { accepts: (text) => parseTime(text) >= 0, is: 'a duration such as 80ms or 2s' },
  pin: { accepts: (text) => /^\d+$/.test(text) && +text < 128, is: 'a pin number from 0 to 127' },
  state: { accepts: (text) => /^(high|low|1|0)$/i.test(text), is: 'HIGH or LOW' },
  name: { accepts: (text) => text !== '', is: 'a name' },
} satisfies Record<string, { accepts: (text: string) => boolean; is: string }>;

type Parameter = keyof typeof PARAMETERS;

const ACTIONS = new Map<string, { required?: Parameter[]; optional?: Parameter[] }>([
  ['lights::dim', { required: ['level'] }],
  ['lights::colour', { required: ['colour'] }],
  ['lights::color', { required: ['colour'] }],
  ['lights::fade', { required: ['target', 'duration'] }],
  ['lights::strobe', { optional: ['duration'] }],
  ['haptic::pulse', { optional: ['duration', 'level'] }],
  ['iot::gpio', { required: ['pin', 'state'] }],
  ['iot::pwm', { required: ['pin', 'level'] }],
  ['ar::overlay', { required: ['name'] }],
  ['display::credits', {}],
  ['player::insert-ad', {}],
  ['player::pause', {}],
  ['player::skip', {}],
]);

/** What is wrong with the parameters of a known action. Unknown actions are never wrong. */
export function faultOf({ subsystem, action, params }: Signal): string | undefined {
  const name = `${subsystem}::${action}`;
  const known = ACTIONS.get(name);
  if (!known) return undefined;
  const { required = [], optional = [] } = known;
  const expected = [...required, ...optional];
  if (params.length < required.length || params.length > expected.length) {
    const list = expected.map(
      (key, i) => `${i < required.length ? '' : 'optionally '}${PARAMETERS[key].is}`,
    );
    return `${name} takes ${list.join(', then ') || 'no parameters'}, and was given ${params.length}.`;
  }
  const wrong = params.findIndex((param, i) => !PARAMETERS[expected[i]!].accepts(param));
  if (wrong < 0) return undefined;
  return `${name} needs ${PARAMETERS[expected[wrong]!].is}, not "${excerpt(params[wrong]!)}".`;
}

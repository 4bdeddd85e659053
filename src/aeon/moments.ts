// Dates, times, and the two together.
import type { Scanner } from './scanner.js';
import type { Scalar } from './syntax.js';

/** These take whatever looks like a part, so that a wrong one is named as such. */
export const DAY = /\d+-\d+-\d+/y;
export const HOUR = /\d+:/y;
const CLOCK = /[\d:.]*(Z|[+-][\d:]*)?/y;
const ZONE = /&([\w+-]+(\/[\w+-]+){0,8})?/y;

const GOOD_CLOCK =
  /^([01]\d|2[0-3])(:([0-5]\d(:[0-5]\d(\.\d+)?)?)?)?(Z|[+-]([01]\d|2[0-3]):[0-5]\d)?$/;

function isDay(text: string): boolean {
  const time = /^\d{4}-\d\d-\d\d$/.test(text) ? Date.parse(text) : NaN;
  // A day past the month's end is parsed as one of the next.
  return !isNaN(time) && new Date(time).toISOString().startsWith(text);
}

export function readTime(scanner: Scanner): Scalar['type'] {
  const from = scanner.at;
  if (!GOOD_CLOCK.test(scanner.take(CLOCK)))
    scanner.fail(
      'This is no time of day.',
      from,
      'INVALID_TIME',
      'Write it as 09:30, 09:30:00Z or 09:30+02:00.',
    );
  return 'TimeLiteral';
}

export function readDate(scanner: Scanner): Scalar['type'] {
  const from = scanner.at;
  const isGood = isDay(scanner.take(DAY));
  if (!scanner.eat('T')) {
    if (!isGood)
      scanner.fail(
        'This is no day of the calendar.',
        from,
        'INVALID_DATE',
        'Write it as 2025-01-31.',
      );
    return 'DateLiteral';
  }
  if (!GOOD_CLOCK.test(scanner.take(CLOCK)) || scanner.take(ZONE) === '&' || !isGood)
    scanner.fail(
      'This is no date and time.',
      from,
      'INVALID_DATETIME',
      'Write it as 2025-01-31T09:30Z, with any zone after &, as in &Europe/Oslo.',
    );
  return 'DateTimeLiteral';
}

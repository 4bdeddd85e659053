// What no document may exceed, whatever its reader allows.

export const MAX_LENGTH = 256 * 2 ** 20;
export const MAX_VALUES = 4_000_000;
export const MAX_NESTING = 64;

export const TOO_LONG = 'is larger than 256 MiB, which is the limit.';
export const TOO_MANY = 'has more than 4,000,000 values, which is the limit.';
export const TOO_DEEP = 'is nested more than 64 deep, which is the limit.';

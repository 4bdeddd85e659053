// The sizes beyond which input is refused.

export const MAX_SOURCE_BYTES = 256 * 2 ** 20;
export const MAX_NODES = 4_000_000;
export const MAX_DEPTH = 64;
/** 500 hours, which keeps every millisecond inside a signed 32-bit integer. */
export const MAX_MILLISECONDS = 500 * 3_600_000;

// Fails a browser test during which Lit's development build warns.
import { afterAll, afterEach, expect } from 'vitest';

const BANNER = 'dev-mode';

/** Lit adds each warning that it prints to this set, and prints none whose code is in it. */
const issued = new Set([BANNER]);
Object.assign(globalThis, { litIssuedWarnings: issued });

function expectNoWarnings(): void {
  const warnings = [...issued].filter((warning) => warning !== BANNER);
  // Lit gives a warning only once, which would let the next test with the same fault pass.
  for (const warning of warnings) issued.delete(warning);
  expect(warnings, 'Warnings from Lit').toEqual([]);
}

afterEach(expectNoWarnings);
afterAll(expectNoWarnings);

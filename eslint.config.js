// Lint rules, and the table of which folder may import which.
import js from '@eslint/js';
import { defineConfig } from 'eslint/config';
import globals from 'globals';
import tseslint from 'typescript-eslint';

/** A folder may also import what its imports may. `onDemand` folders only through `import()`. */
const layers = {
  aeon: {},
  document: {},
  language: { imports: ['document'] },
  formats: { imports: ['language'] },
  editing: { imports: ['language'] },
  binary: { imports: ['document'] },
  compiler: { imports: ['formats', 'binary'] },
  timeline: { imports: ['binary'] },
  loading: { imports: ['timeline'], onDemand: ['compiler'] },
  playback: { imports: ['timeline'] },
  adapters: { imports: ['document'], onDemand: ['aeon'] },
  signing: { imports: ['aeon', 'loading'] },
  engine: { imports: ['playback', 'loading', 'signing'], onDemand: ['adapters'] },
  toolchain: { imports: ['compiler', 'signing', 'editing', 'adapters'], node: true },
};

const reach = (name) => [name, ...(layers[name].imports ?? []).flatMap(reach)];
const tests = ['**/*.test.ts', '**/testing/**', 'e2e/**'];

function boundary(files, allowed, { onDemand = [], node = false } = {}) {
  const closed = Object.keys(layers).filter((name) => !allowed.includes(name));
  const never = closed.filter((name) => !onDemand.includes(name));
  // A slash would end the pattern inside a selector, so it is spelled as an escape.
  const into = (names) =>
    `^(\\.\\.\\x2f)+(src\\x2f)?(${[...names, 'components', 'demo'].join('|')})\\x2f`;
  const message = 'This folder may not import that one: see the table in eslint.config.js.';
  const patterns = [{ regex: into(closed), message, allowTypeImports: true }];
  if (!node) patterns.push({ regex: '^node:', message: 'This folder also runs in browsers.' });
  return {
    files: [files],
    ignores: tests,
    rules: {
      'no-restricted-imports': ['error', { patterns }],
      'no-restricted-syntax': [
        'error',
        { selector: `ImportExpression[source.value=/${into(never)}/]`, message },
      ],
    },
  };
}

export default defineConfig(
  { ignores: ['dist/', 'playground/', 'bench/.cache/', 'test-results/'] },
  js.configs.recommended,
  tseslint.configs.strict,
  {
    languageOptions: { globals: { ...globals.browser, ...globals.node } },
    // Typed-array columns are indexed inside known bounds, which `!` states.
    rules: { '@typescript-eslint/no-non-null-assertion': 'off' },
  },
  {
    files: ['**/*.ts'],
    ignores: tests,
    rules: {
      '@typescript-eslint/explicit-function-return-type': ['error', { allowExpressions: true }],
    },
  },
  Object.entries(layers).map(([name, layer]) => boundary(`src/${name}/**`, reach(name), layer)),
  boundary('components/**', reach('engine')),
  boundary('demo/**', []),
);

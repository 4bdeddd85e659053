// The table of commands, in the order in which help lists them.
import type { Command } from 'commander';
import type { Terminal } from '../terminal.js';
import { compile } from './compile.js';
import { convert } from './convert.js';
import { preview } from './preview.js';
import { query } from './query.js';
import { validate } from './validate.js';

/** Each gives its command a description, arguments and an action, which fails by throwing. */
export const COMMANDS: Record<string, (command: Command, terminal: Terminal) => void> = {
  compile,
  validate,
  query,
  convert,
  preview,
};

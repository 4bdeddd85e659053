// `aura keygen`: makes a key pair for signing releases.
import type { Command } from 'commander';
import { KEYS, makeKey } from '../stores/keys.js';
import { shown, type Terminal } from '../terminal.js';
import { inProject, rootFor, type HomeOptions } from './arguments.js';
import { reporting } from './report.js';

export function keygen(command: Command, terminal: Terminal): void {
  inProject(command)
    .description('make a key pair for aura release --sign')
    .argument('[name]', `its name in ${KEYS}/`, 'release');
  reporting(command, terminal, (name: string, options: HomeOptions) => {
    const { publicKey, file } = makeKey(rootFor(options, terminal), name, terminal.cwd);
    const path = shown(file, terminal.cwd);
    return {
      data: { publicKey, file: path },
      lines: [
        `The private key is in ${path}. No take, dub or release has it, so keep a copy somewhere safe.`,
        'List the public key under trust, in a page or a rig:',
        publicKey,
      ],
    };
  });
}

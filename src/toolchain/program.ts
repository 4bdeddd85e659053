// Builds the `aura` program from the table of commands, and turns outcomes into exit statuses.
import { Command, CommanderError } from 'commander';
import { AuraError } from '../document/error.js';
import { COMMANDS } from './commands/index.js';
import { sayFailure, type Terminal } from './terminal.js';

const Status = { done: 0, failed: 1, wrongCall: 2 } as const;

export function programOf(terminal: Terminal): Command {
  const program = new Command('aura')
    .description('Compiles, checks and queries timelines.')
    .version(terminal.version)
    .exitOverride()
    .showHelpAfterError('Add --help to see how it is used.')
    .configureOutput({
      writeOut: (text) => terminal.out.write(text),
      writeErr: (text) => terminal.err.write(text),
    });
  for (const [name, define] of Object.entries(COMMANDS)) define(program.command(name), terminal);
  return program;
}

export async function run(args: string[], terminal: Terminal): Promise<number> {
  try {
    await programOf(terminal).parseAsync(args, { from: 'user' });
    return Status.done;
  } catch (error) {
    if (error instanceof CommanderError) return error.exitCode ? Status.wrongCall : Status.done;
    sayFailure(terminal, error);
    const isWrongCall = error instanceof AuraError && error.code === 'bad-argument';
    return isWrongCall ? Status.wrongCall : Status.failed;
  }
}

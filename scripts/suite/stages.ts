// Runs the stages of `npm test` in phases, each with two lanes side by side.
import { spawn } from 'node:child_process';
import { once } from 'node:events';

export interface Stage {
  name: string;
  command: string;
}

/** The output of the `held` lane is printed when both have ended, so that they do not interleave. */
export interface Phase {
  shown: Stage[];
  held: Stage[];
}

export type Outcome =
  | { name: string; status: 'passed' | 'failed' }
  | { name: string; status: 'not-run'; after: string[] };

/** Runs a command, and resolves to whether it passed. With `output`, it adds what it prints there. */
export type Run = (command: string, output?: Buffer[]) => Promise<boolean>;

const runInShell: Run = async (command, output) => {
  const child = spawn(command, {
    shell: true,
    stdio: output ? ['ignore', 'pipe', 'pipe'] : 'inherit',
  });
  for (const stream of [child.stdout, child.stderr])
    stream?.on('data', (chunk: Buffer) => output?.push(chunk));
  const [status] = await once(child, 'close');
  return status === 0;
};

const failedIn = (outcomes: Outcome[]): string[] =>
  outcomes.filter(({ status }) => status === 'failed').map(({ name }) => name);

/** A failure stops the rest of its lane and every later phase. */
export async function runPhases(phases: Phase[], run = runInShell): Promise<Outcome[]> {
  const outcomes: Outcome[] = [];

  async function runLane(stages: Stage[], output?: Buffer[]): Promise<Outcome[]> {
    const lane: Outcome[] = [];
    for (const { name, command } of stages) {
      const after = failedIn([...outcomes, ...lane]);
      if (after.length > 0) lane.push({ name, status: 'not-run', after });
      else lane.push({ name, status: (await run(command, output)) ? 'passed' : 'failed' });
    }
    return lane;
  }

  for (const { shown, held } of phases) {
    const output: Buffer[] = [];
    const lanes = await Promise.all([runLane(shown), runLane(held, output)]);
    process.stdout.write(Buffer.concat(output));
    outcomes.push(...lanes.flat());
  }
  return outcomes;
}

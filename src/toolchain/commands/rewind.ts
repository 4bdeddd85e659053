// `aura rewind` and `aura recall`: bring a past take back, on this stream or on one of its own.
import type { Command } from 'commander';
import { takeNamed } from '../../document/ledger.js';
import { inSession } from '../history/session.js';
import type { Terminal } from '../terminal.js';
import { inProject, rootFor, type HomeOptions } from './arguments.js';
import { outcome, reporting } from './report.js';
import { switchTo } from './stream.js';

const TAKE = 'an ID, a mark, a stream, ~N, current or origin';

export function rewind(command: Command, terminal: Terminal): void {
  inProject(command)
    .description('make the draft what it was in a take; the ledger stays whole')
    .argument('<take>', TAKE);
  reporting(command, terminal, (name: string, options: HomeOptions) =>
    inSession(rootFor(options, terminal), terminal, async (session) => {
      const { history } = session;
      const take = history.find(name);
      await session.replaceDraft(await history.filesOf(take), `a rewind to ${take.id}`);
      const next = take === history.current ? '' : ' aura take makes that the current take.';
      return outcome(session, { take: take.id }, `The draft is now as in ${take.id}.${next}`);
    }),
  );
}

export function recall(command: Command, terminal: Terminal): void {
  inProject(command)
    .description('go on working from a take, on a stream of its own')
    .argument('<take>', TAKE);
  reporting(command, terminal, (name: string, options: HomeOptions) =>
    inSession(rootFor(options, terminal), terminal, async (session) => {
      const { history } = session;
      const { ledger, notes, stream } = history;
      const take = history.find(name);
      const heads = ledger.streams.flatMap(([each, id]) => (id === take.id ? each : []));
      const known =
        [name.replace(/^(@history\/)?(stream\/)?/, ''), stream].find((each) =>
          heads.includes(each),
        ) ?? heads.find((each) => !notes.closed.includes(each));
      if (known) return switchTo(session, known, take);
      history.refuseHold(take);
      let fresh = `recall-${take.id}`;
      for (let n = 2; takeNamed(ledger, fresh); n++) fresh = `recall-${take.id}-${n}`;
      session.openStream(fresh, take);
      return switchTo(session, fresh, take);
    }),
  );
}

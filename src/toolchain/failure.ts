// Failures of the file system, in words that name the file and the cause.
import { getSystemErrorMap } from 'node:util';

export class Failure extends Error {
  constructor(
    readonly code: 'unreadable' | 'unwritable',
    file: string,
    cause: unknown,
  ) {
    const { errno = 0, message = String(cause) } = cause as Partial<NodeJS.ErrnoException>;
    const why = getSystemErrorMap().get(errno)?.[1] ?? message;
    super(`${file} cannot be ${code === 'unreadable' ? 'read' : 'written'}: ${why}.`);
  }
}

export function isAbsence(error: unknown): boolean {
  const { code } = error as NodeJS.ErrnoException;
  return code === 'ENOENT' || code === 'ENOTDIR';
}

/** For questions to the file system to which "cannot tell" is as good as "no". */
export function attempt<T>(ask: () => T): T | undefined {
  try {
    return ask();
  } catch {
    return undefined;
  }
}

// What a command needs from the process that runs it, and how it speaks to its user.
import { isAbsolute, relative, sep } from 'node:path';
import type { Writable } from 'node:stream';
import { asAuraError, type Diagnostic } from '../document/error.js';
import { formatDiagnostic } from '../document/report.js';
import { Failure } from './failure.js';

export interface Terminal {
  version: string;
  cwd: string;
  /** For results alone, so that they can be piped. */
  out: Writable;
  err: Writable;
  /** Ends a command that would otherwise run until the process is stopped. */
  signal?: AbortSignal;
}

/** A path as the user would type it: from the working directory if it lies inside. */
export function shown(path: string, cwd: string): string {
  return isInside(cwd, path) ? relative(cwd, path) || '.' : path;
}

export function isInside(folder: string, path: string): boolean {
  const way = relative(folder, path);
  return way.split(sep)[0] !== '..' && !isAbsolute(way);
}

/** Names and texts come from files, and must not steer the terminal. */
export function printable(text: string): string {
  return text.replace(/[^\P{Cc}\n]/gu, ' ');
}

export function counted(count: number, noun: string): string {
  return `${count.toLocaleString('en')} ${noun}${count === 1 ? '' : 's'}`;
}

export function say({ err }: Terminal, message: string): void {
  err.write(`${printable(message)}\n`);
}

export function sayDiagnostics(terminal: Terminal, diagnostics: Diagnostic[]): void {
  for (const diagnostic of diagnostics) say(terminal, `${formatDiagnostic(diagnostic)}\n`);
}

export function sayFailure(terminal: Terminal, error: unknown): void {
  const { code, message } = error instanceof Failure ? error : asAuraError(error);
  const { diagnostics } = asAuraError(error);
  const errors = diagnostics.filter(({ severity }) => severity === 'error').length;
  sayDiagnostics(terminal, diagnostics);
  say(
    terminal,
    errors > 0 ? `aura: failed with ${counted(errors, 'error')}.` : `aura: ${code}: ${message}`,
  );
}

/** Writes to standard output at the pace of its reader, and stops if the reader has gone. */
export async function print({ out }: Terminal, chunks: Iterable<string>): Promise<void> {
  for (const chunk of chunks) {
    if (await new Promise((done) => out.write(chunk, done))) return;
  }
}

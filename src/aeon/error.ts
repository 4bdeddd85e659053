// The diagnostics of a document, and the error that carries them.
import { printable, type Place, type Source } from './source.js';
import type { Span } from './syntax.js';

export type Phase =
  | 'Parsing'
  | 'Core Validation'
  | 'Reference Validation'
  | 'Mode Enforcement'
  | 'Schema Validation'
  | 'Finalization'
  | 'Integrity';

export interface AeonDiagnostic extends Place {
  severity: 'error';
  /** Stable, such as `FORWARD_REFERENCE`. */
  code: string;
  message: string;
  phase: Phase;
  path: string;
  span: Span;
  hint?: string;
}

export class AeonError extends Error {
  override readonly name = 'AeonError';
  /** That of the first diagnostic. */
  readonly code: string;

  constructor(readonly diagnostics: AeonDiagnostic[]) {
    const { file, line, column, message, code } = diagnostics[0]!;
    const more = diagnostics.length > 1 ? ` (and ${diagnostics.length - 1} more)` : '';
    super(`${file}:${line}:${column}: ${message}${more}`);
    this.code = code;
  }
}

export type Fault = Pick<AeonDiagnostic, 'code' | 'message' | 'span' | 'hint'> & { path?: string };

const MOST = 200;

export class Findings {
  readonly all: AeonDiagnostic[] = [];

  constructor(readonly source: Source) {}

  get isFull(): boolean {
    return this.all.length >= MOST;
  }

  add(phase: Phase, fault: Fault): void {
    if (!this.isFull) this.all.push(this.#placed(phase, fault));
  }

  /** For a fault that makes the others beside the point, as a limit does. */
  refuse(phase: Phase, fault: Fault): never {
    throw new AeonError([this.#placed(phase, fault)]);
  }

  /** Throws if anything was found. */
  settle(): void {
    if (this.all.length > 0) throw new AeonError(this.all.sort((a, b) => a.span[0] - b.span[0]));
  }

  #placed(phase: Phase, { path = '$', message, ...fault }: Fault): AeonDiagnostic {
    const place = this.source.place(fault.span[0]);
    return { severity: 'error', ...fault, message: printable(message), phase, path, ...place };
  }
}

/** Messages name keys, paths and labels, and never a value, which may be a secret. */
export const brief = (text: string): string =>
  text.length > 60 ? `${text.slice(0, 57)}...` : text;

// Names what went wrong with a file that could not be fetched.
import { AuraError, type ErrorCode } from '../document/error.js';

export type FetchCause =
  /** No server answered, or the connection broke. A browser reports a CORS refusal in the same way. */
  | { kind: 'network' }
  | { kind: 'status'; status: number }
  | { kind: 'html-page' }
  | { kind: 'disk' };

export class FetchError extends AuraError {
  constructor(
    code: ErrorCode,
    message: string,
    override readonly cause: FetchCause,
  ) {
    super(code, message);
  }
}

export function statusError(name: string, status: number, advice = ''): FetchError {
  const answer = `the server answered ${status}.${advice && ` ${advice}`}`;
  const cause = { kind: 'status', status } as const;
  return status === 404 || status === 410
    ? new FetchError('not-found', `${name} was not found: ${answer}`, cause)
    : new FetchError('fetch-failed', `${name} could not be fetched: ${answer}`, cause);
}

export function networkError(name: string): FetchError {
  const message = `${name} could not be fetched: the network is down, or its server does not allow this origin (CORS).`;
  return new FetchError('fetch-failed', message, { kind: 'network' });
}

export function brokenConnectionError(name: string): FetchError {
  const message = `${name} is cut short: the connection broke.`;
  return new FetchError('truncated', message, { kind: 'network' });
}

export function htmlPageError(name: string): FetchError {
  const message = `${name} is an HTML page, not a timeline. The file is probably missing.`;
  return new FetchError('html-page', message, { kind: 'html-page' });
}

/** For what Node's file system or a `Blob` throws. */
export function diskError(name: string, error: unknown): FetchError {
  const { code, message } = error as { code?: unknown; message: string };
  return code === 'ENOENT' || code === 'ENOTDIR'
    ? new FetchError('not-found', `${name} was not found.`, { kind: 'disk' })
    : new FetchError('fetch-failed', `${name} could not be fetched: ${message}.`, { kind: 'disk' });
}

export function tooLargeError(name: string): AuraError {
  return new AuraError('limit-exceeded', `${name} is larger than 256 MiB, which is the limit.`);
}

function statusOf(error: unknown): number {
  return error instanceof FetchError && error.cause.kind === 'status' ? error.cause.status : 0;
}

export function isOffline(error: unknown): boolean {
  return error instanceof FetchError && error.cause.kind === 'network';
}

export function isMissing(error: unknown): boolean {
  return error instanceof AuraError && (error.code === 'not-found' || error.code === 'html-page');
}

/** A bucket that may not be listed also answers 403 for a file that it does not have. */
export function isForbidden(error: unknown): boolean {
  return statusOf(error) === 403;
}

export function isServerError(error: unknown): boolean {
  return statusOf(error) >= 500;
}

// Names what went wrong with a file that could not be had.
import { AuraError } from '../document/error.js';

/** With no `cause` and no bad status, the file came whole and was a web page. */
export function faultOf(name: string, response: Response | undefined, cause: unknown): AuraError {
  if (response && !response.ok) {
    const answer = `the server answered ${response.status}`;
    return response.status === 404 || response.status === 410
      ? new AuraError('not-found', `${name} was not found: ${answer}.`)
      : new AuraError('fetch-failed', `${name} could not be fetched: ${answer}.`);
  }
  if (!cause) {
    const message = `${name} is an HTML page, not a timeline. Many servers answer so for a file that is missing.`;
    return new AuraError('html-page', message);
  }
  const { code, message } = cause as NodeJS.ErrnoException;
  if (code === 'ENOENT' || code === 'ENOTDIR')
    return new AuraError('not-found', `${name} was not found.`);
  if (response) return new AuraError('truncated', `${name} is cut short: the connection broke.`);
  const why = code
    ? message
    : 'the network is down, or its server does not allow this origin (CORS)';
  return new AuraError('fetch-failed', `${name} could not be fetched: ${why}.`);
}

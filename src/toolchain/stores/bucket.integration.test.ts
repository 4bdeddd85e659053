import { once } from 'node:events';
import { createServer } from 'node:http';
import { buffer } from 'node:stream/consumers';
import { expect, onTestFinished, test } from 'vitest';
import { digestOf } from '../digest.js';
import { taken } from '../testing/projects.js';
import { ACCOUNT, stores } from '../testing/stores.js';

const POINTER = '/tides/release.json';
const DENIED = [403, 'AccessDenied'];

/**
 * Answers as Amazon documents for a key without `s3:ListBucket`, conditions included. `interfere`
 * may give another answer, as a status, a code and headers.
 */
async function bucket(interfere) {
  const objects = new Map();
  const tagOf = (url) => objects.has(url) && `"${digestOf(objects.get(url))}"`;
  const server = createServer(async (request, response) => {
    const { method, url, headers } = request;
    const body = await buffer(request);
    const isUnmet =
      (headers['if-none-match'] && objects.has(url)) ||
      (headers['if-match'] && headers['if-match'] !== tagOf(url));
    const [status, code, more] =
      interfere?.({ method, url, headers, body, objects }) ||
      (isUnmet && [412, 'PreconditionFailed']) ||
      (method === 'GET' && !objects.has(url) ? DENIED : [200]);
    if (code) return response.writeHead(status, more).end(`<Error><Code>${code}</Code></Error>`);
    if (method === 'PUT') objects.set(url, body);
    response.writeHead(200, { etag: tagOf(url) }).end(method === 'GET' ? objects.get(url) : '');
  });
  await once(server.listen(0, '127.0.0.1'), 'listening');
  onTestFinished(() => server.close().closeAllConnections());
  const space = await taken({
    ...stores('uri -> s3://tides', `endpoint -> http://127.0.0.1:${server.address().port}`),
    ...ACCOUNT,
    '.env': 'MY_KEY_ID=a\nMY_SECRET=b',
  });
  return { ...space, objects, released: () => JSON.parse(objects.get(POINTER)).take };
}

test('a key that may not list makes the first release, and the next', async () => {
  const space = await bucket();
  expect((await space.aura('sync')).err).toContain('also answers so while it has no release');
  await space.must('release --with-source');
  const take = await space.retake('Tide', 'Ebb');
  await space.must('release --with-source', 'sync');
  expect(space.released()).toBe(take);
});

test.each([
  ['may not read', ({ method }) => method === 'GET' && DENIED, /needs s3:GetObject/],
  [
    'may read all but the pointer',
    ({ method, url }) => method === 'GET' && url === POINTER && DENIED,
    /left as it is/,
  ],
  ['may do nothing', () => DENIED, /needs s3:PutObject/],
  ['has a wrong secret', () => [403, 'SignatureDoesNotMatch'], /secret does not belong/],
  [
    'asks the wrong region',
    () => [301, 'PermanentRedirect', { 'x-amz-bucket-region': 'eu-west-2' }],
    /region -> eu-west-2/,
  ],
])('a key that %s replaces no release', async (_, interfere, message) => {
  const space = await bucket(interfere);
  space.objects.set(POINTER, 'theirs');
  expect((await space.aura('release --force')).err).toMatch(message);
  expect(space.objects.get(POINTER)).toBe('theirs');
});

test('a release that arrives during the upload is not replaced', async () => {
  const space = await bucket(({ method, url, objects }) => {
    if (method === 'PUT' && url.endsWith('.atom')) objects.set(POINTER, 'theirs');
  });
  expect((await space.aura('release')).err).toContain('written meanwhile');
  expect(space.objects.get(POINTER)).toBe('theirs');
});

test.each([
  [400, 'RequestTimeout'],
  [400, 'BadDigest'],
  [409, 'ConditionalRequestConflict'],
  [500, 'InternalError'],
  [503, 'SlowDown'],
  [501, 'NotImplemented'],
])('the pointer is sent again after %i %s', async (...answer) => {
  const answers = [answer];
  const space = await bucket(
    ({ method, url }) => method === 'PUT' && url === POINTER && answers.pop(),
  );
  await space.must('release');
  expect([answers, [space.released()]]).toEqual([[], await space.ids()]);
});

test('a pointer that arrived, although its answer was an error, counts as sent', async () => {
  const space = await bucket(({ method, url, body, objects }) => {
    if (method !== 'PUT' || url !== POINTER || objects.has(url)) return undefined;
    objects.set(url, body);
    return [500, 'InternalError'];
  });
  expect(await space.must('release')).toContain('Released');
});

test("a request is signed again by the service's clock", async () => {
  const date = 'Tue, 01 Jan 2002 12:00:00 GMT';
  const space = await bucket(
    ({ headers }) =>
      !headers['x-amz-date'].startsWith('20020101') && [403, 'RequestTimeTooSkewed', { date }],
  );
  expect(await space.must('release')).toContain('Released');
});

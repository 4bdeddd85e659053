// Runs commands as a user would, and copies the checkout for those that need one of their own.
import { execFile, execFileSync, spawn } from 'node:child_process';
import { cpSync, existsSync } from 'node:fs';
import { join } from 'node:path';
import { promisify, stripVTControlCharacters } from 'node:util';
import { expect } from '@playwright/test';

/** Without what `npm test` and the test runner have set for their own children. */
const env = Object.fromEntries(
  Object.entries(process.env).filter(
    ([name]) =>
      !/^(npm_(package|lifecycle|config_local_prefix)|NODE_OPTIONS|FORCE_COLOR)/.test(name),
  ),
);

export async function run(cwd, command, ...words) {
  const { stdout } = await promisify(execFile)(command, words, { cwd, env }).catch((error) =>
    Promise.reject(new Error(`${error.message}\n${error.stdout}`)),
  );
  return stdout;
}

/** Starts a server, and gives the address that it prints. */
export async function startServer(cwd, command, ...words) {
  const child = spawn(command, words, { cwd, env, detached: true });
  const server = { printed: '', url: '', stop: () => process.kill(-child.pid) };
  for (const stream of [child.stdout, child.stderr])
    stream.on('data', (chunk) => (server.printed += stripVTControlCharacters(String(chunk))));
  const address = /http:\/\/127\.0\.0\.1:\d+\//;
  try {
    await expect.poll(() => server.printed, { timeout: 60_000 }).toMatch(address);
  } catch (error) {
    server.stop();
    throw error;
  }
  return Object.assign(server, { url: address.exec(server.printed)[0] });
}

/** What a commit of the working tree would hold. */
export function copyCheckout(to) {
  const listed = execFileSync('git', [
    'ls-files',
    '-z',
    '--cached',
    '--others',
    '--exclude-standard',
  ]);
  for (const path of String(listed).split('\0').filter(existsSync)) cpSync(path, join(to, path));
}

// A browser whose tabs can be hidden, driven by the bare DevTools protocol. Playwright switches
// background throttling off, and tells every page that it touches that it is in front.
import { spawn } from 'node:child_process';
import { once } from 'node:events';
import { mkdtemp, rm } from 'node:fs/promises';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { WebSocket } from 'ws';
import { launchOptions } from '../scripts/browser.js';

export interface Tab {
  evaluate<A, R>(work: (argument: A) => R, argument?: A): Promise<Awaited<R>>;
  close(): Promise<unknown>;
}

export interface PlainBrowser {
  /** Opens a tab in front of the others, and waits for it to load. */
  open(url: string): Promise<Tab>;
  close(): Promise<void>;
}

type Call = <T>(method: string, params?: object, sessionId?: string) => Promise<T>;

async function devTools(address: string): Promise<Call> {
  const socket = new WebSocket(address);
  await once(socket, 'open');
  const calls = new Map<number, { resolve(result: never): void; reject(cause: Error): void }>();
  socket.on('message', (data) => {
    const { id, result, error } = JSON.parse(String(data));
    if (error) calls.get(id)?.reject(new Error(error.message));
    else calls.get(id)?.resolve(result as never);
  });
  socket.on('error', () => socket.terminate());
  socket.on('close', () => calls.forEach(({ reject }) => reject(new Error('The browser closed.'))));
  return (method, params, sessionId) =>
    new Promise((resolve, reject) => {
      const id = calls.size + 1;
      calls.set(id, { resolve, reject });
      socket.send(JSON.stringify({ id, method, params, sessionId }));
    });
}

async function openTab(call: Call, url: string): Promise<Tab> {
  const { targetId } = await call<{ targetId: string }>('Target.createTarget', {
    url: 'about:blank',
  });
  const { sessionId } = await call<{ sessionId: string }>('Target.attachToTarget', {
    targetId,
    flatten: true,
  });
  await call('Target.activateTarget', { targetId });
  await call('Page.navigate', { url }, sessionId);
  const tab: Tab = {
    async evaluate(work, argument) {
      // tsx wraps named functions in `__name`, and those passed to the page take the call with them.
      const expression = `globalThis.__name = (value) => value; (${work})(${JSON.stringify(argument)})`;
      const { result, exceptionDetails } = await call<{
        result: { value: never; description: string };
        exceptionDetails?: object;
      }>('Runtime.evaluate', { expression, awaitPromise: true, returnByValue: true }, sessionId);
      if (exceptionDetails) throw new Error(result.description);
      return result.value;
    },
    close: () => call('Target.closeTarget', { targetId }),
  };
  await tab.evaluate(
    () =>
      document.readyState === 'complete' ||
      new Promise((loaded) => addEventListener('load', () => loaded(true))),
  );
  return tab;
}

export async function launchPlain(): Promise<PlainBrowser> {
  const { executablePath, args } = launchOptions();
  const profile = await mkdtemp(join(tmpdir(), 'aura-bench-'));
  const flags = [
    ...args!,
    '--headless',
    // As Playwright launches it, since a container has no sandbox to give.
    '--no-sandbox',
    '--disable-dev-shm-usage',
    '--mute-audio',
    '--no-first-run',
    '--disable-background-networking',
    '--disable-component-update',
    '--remote-debugging-port=0',
    `--user-data-dir=${profile}`,
  ];
  const child = spawn(executablePath!, [...flags, 'about:blank'], {
    stdio: ['ignore', 'ignore', 'pipe'],
  });
  const exited = once(child, 'exit');
  const close = async (): Promise<void> => {
    child.kill();
    await exited;
    await rm(profile, { recursive: true, force: true, maxRetries: 5 });
  };
  try {
    const address = await new Promise<string>((resolve, reject) => {
      let said = '';
      child.stderr.on('data', (piece) => {
        const found = /DevTools listening on (\S+)\s/.exec((said += String(piece)));
        if (found) resolve(found[1]!);
      });
      exited.then(() => reject(new Error(`The browser did not start: ${said}`)), reject);
    });
    const call = await devTools(address);
    return { open: (url) => openTab(call, url), close };
  } catch (error) {
    await close();
    throw error;
  }
}

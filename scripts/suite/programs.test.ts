import { expect, test } from 'vitest';
import { installPrograms } from './programs.js';

const ALL = ['Chromium', 'Firefox', 'PulseAudio', 'ffmpeg'];
const DOWNLOAD = 'npx playwright install chromium';

/** A Debian machine with root, unless `traits` says otherwise. `events` is in the order of time. */
function install(missing, { fails = /^$/, ...traits } = {}) {
  const events = [];
  const failures = installPrograms({
    env: {},
    isRoot: true,
    hasApt: true,
    isDebian: true,
    has: (program) => !missing.includes(program),
    run(command) {
      events.push({ command });
      if (fails.test(command)) return 'exited with status 100';
      if (command.includes('chromium')) missing = missing.filter((name) => name !== 'Chromium');
    },
    say: (said) => events.push({ said }),
    ...traits,
  });
  const commands = events.flatMap(({ command }) => command ?? []);
  return { events, failures, commands, said: events.flatMap(({ said }) => said ?? []).join('\n') };
}

test('a machine that has everything is left alone, in silence', () => {
  expect(install([]).events).toEqual([]);
});

test('the packages, the reason and the command are printed before the command runs', () => {
  const apt = 'env DEBIAN_FRONTEND=noninteractive apt-get';
  const command = `${apt} update -qq && ${apt} install -y -qq --no-install-recommends ffmpeg`;
  expect(install(['ffmpeg']).events).toEqual([
    {
      said: `Installing ffmpeg with apt.
  ffmpeg decodes and converts audio in the tests of alignment and the guides.
  Command: ${command}
  To forbid this, set AURA_NO_INSTALL=1.`,
    },
    { command },
  ]);
});

test('root on Debian gets everything from apt', () => {
  expect(install(ALL).commands).toEqual([
    expect.stringMatching(/-qq chromium fonts-dejavu-core firefox-esr pulseaudio$/),
    expect.stringMatching(/ ffmpeg$/),
  ]);
});

test.each([{}, { CI: 'true' }, { AURA_SUDO: '0' }])('sudo is not used with %o', (env) => {
  const { events, commands, said } = install(ALL, { isRoot: false, env });
  expect(commands).toEqual([DOWNLOAD]);
  expect(events.at(-2).said).toContain(`Command: ${DOWNLOAD}`);
  expect(said).toContain('ffmpeg is missing, and apt will not install it: apt needs root');
});

test('Ubuntu with AURA_SUDO gets no browser from apt', () => {
  expect(
    install(ALL, { isRoot: false, isDebian: false, env: { AURA_SUDO: '1' } }).commands,
  ).toEqual([
    expect.stringMatching(/^sudo .* && sudo .* -qq pulseaudio$/),
    expect.stringMatching(/^sudo .* && sudo .* ffmpeg$/),
    DOWNLOAD,
  ]);
});

test('a system without apt gets only the download', () => {
  expect(install(ALL, { hasApt: false }).commands).toEqual([DOWNLOAD]);
});

test('AURA_NO_INSTALL forbids apt and the download', () => {
  const { commands, said } = install(ALL, { env: { AURA_NO_INSTALL: '1', AURA_SUDO: '1' } });
  expect(commands).toEqual([]);
  expect(said.match(/AURA_NO_INSTALL is set/g)).toHaveLength(4);
});

test('each failed install is reported, and the others are still tried', () => {
  const { failures, commands } = install(['Chromium', 'ffmpeg'], { fails: /chromium/ });
  expect(commands).toHaveLength(3);
  expect(failures).toEqual([
    'Could not install chromium, fonts-dejavu-core with apt: the command exited with status 100.',
    expect.stringMatching(/^Could not install Playwright's Chromium.* status 100\.$/),
  ]);
});

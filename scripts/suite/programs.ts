// Installs the programs that the tests need, and says what, why and how before each install.

export type Program = 'Chromium' | 'Firefox' | 'PulseAudio' | 'ffmpeg';

export interface Machine {
  env: Record<string, string | undefined>;
  isRoot: boolean;
  hasApt: boolean;
  isDebian: boolean;
  has(program: Program): boolean;
  /** Returns why the command failed, if it did. */
  run(command: string): string | undefined;
  say(message: string): void;
}

interface Need {
  program: Program;
  why: string;
  packages: string[];
  /** Ubuntu has these browsers only as snaps, which cannot read the tests' temporary folders. */
  debianOnly?: boolean;
}

const CHROMIUM: Need = {
  program: 'Chromium',
  why: 'runs the browser tests and the end-to-end tests',
  packages: ['chromium', 'fonts-dejavu-core'],
  debianOnly: true,
};

/** Each group is one command. The browsers need the fonts that their packages recommend. */
const GROUPS: { flags: string[]; needs: Need[] }[] = [
  {
    flags: [],
    needs: [
      CHROMIUM,
      {
        program: 'Firefox',
        why: 'runs the playback test in a second browser',
        packages: ['firefox-esr'],
        debianOnly: true,
      },
      {
        program: 'PulseAudio',
        why: 'gives Firefox a silent sound device',
        packages: ['pulseaudio'],
      },
    ],
  },
  {
    flags: ['--no-install-recommends'],
    needs: [
      {
        program: 'ffmpeg',
        why: 'decodes and converts audio in the tests of alignment and the guides',
        packages: ['ffmpeg'],
      },
    ],
  },
];

const DOWNLOAD = 'npx playwright install chromium';

const isSet = (value?: string): boolean => Boolean(value) && value !== '0';

/** Why apt will not install this here, if it will not. */
function obstacle({ env, isRoot, hasApt, isDebian }: Machine, need: Need): string | undefined {
  if (isSet(env.AURA_NO_INSTALL)) return 'AURA_NO_INSTALL is set';
  if (!hasApt) return 'this system has no apt';
  if (need.debianOnly && !isDebian) return 'only Debian has a suitable package';
  if (!isRoot && !isSet(env.AURA_SUDO)) return 'apt needs root, or AURA_SUDO=1 to use sudo';
  return undefined;
}

function aptCommand({ isRoot }: Machine, words: string[]): string {
  const apt = `${isRoot ? '' : 'sudo '}env DEBIAN_FRONTEND=noninteractive apt-get`;
  return `${apt} update -qq && ${apt} install -y -qq ${words.join(' ')}`;
}

/** Returns a message for each install that failed. */
export function installPrograms(machine: Machine): string[] {
  const failures: string[] = [];

  function install(what: string, needs: Need[], command: string): void {
    machine.say(
      [
        `Installing ${what}.`,
        ...needs.map(({ program, why }) => `  ${program} ${why}.`),
        `  Command: ${command}`,
        '  To forbid this, set AURA_NO_INSTALL=1.',
      ].join('\n'),
    );
    const problem = machine.run(command);
    if (problem) failures.push(`Could not install ${what}: the command ${problem}.`);
  }

  for (const { flags, needs } of GROUPS) {
    const wanted: Need[] = [];
    for (const need of needs.filter(({ program }) => !machine.has(program))) {
      const reason = obstacle(machine, need);
      if (reason)
        machine.say(`${need.program} is missing, and apt will not install it: ${reason}.`);
      else wanted.push(need);
    }
    const packages = wanted.flatMap((need) => need.packages);
    if (packages.length === 0) continue;
    const command = aptCommand(machine, [...flags, ...packages]);
    install(`${packages.join(', ')} with apt`, wanted, command);
  }

  if (!machine.has('Chromium') && !isSet(machine.env.AURA_NO_INSTALL))
    install("Playwright's Chromium in your user's cache folder", [CHROMIUM], DOWNLOAD);
  return failures;
}

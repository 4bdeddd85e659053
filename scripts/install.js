// Installs a folder's dependencies when they are missing or older than its lock file.
// Plain JavaScript, because it runs before anything is installed.
import { spawnSync } from 'node:child_process';
import { createHash } from 'node:crypto';
import { existsSync, readFileSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';

const [major = 0, minor = 0] = process.versions.node.split('.').map(Number);
if (major < 20 || (major === 20 && minor < 19)) {
  console.error(`aura-player needs Node 20.19 or later, and this is ${process.versions.node}.`);
  process.exit(1);
}

const folder = join(import.meta.dirname, '..', process.argv[2] ?? '');
const stamp = join(folder, 'node_modules', '.lock-hash');
const hash = createHash('sha256')
  .update(readFileSync(join(folder, 'package-lock.json')))
  .digest('hex');

if (!existsSync(stamp) || readFileSync(stamp, 'utf8') !== hash) {
  // A first install is exact. A later one only adds what changed, under running programs too.
  const verb = existsSync(join(folder, 'node_modules')) ? 'install --no-save' : 'ci';
  const { status } = spawnSync(`npm ${verb} --include=dev --ignore-scripts --no-audit --no-fund`, {
    cwd: folder,
    shell: true,
    stdio: 'inherit',
  });
  if (status !== 0) process.exit(status ?? 1);
  writeFileSync(stamp, hash);
}

// Paths inside a project, which always use `/` and count from its root.
import { WORK_DOMAINS } from '../document/vocabulary.js';

export function folderOf(path: string): string {
  return path.slice(0, path.lastIndexOf('/') + 1);
}

export function stemOf(path: string): string {
  return path.slice(path.lastIndexOf('/') + 1).replace(/\.[^.]*$/, '');
}

export function isAura(path: string): boolean {
  return /\.aura$/i.test(path);
}

/** Whether a file is the index of its folder. */
export function isIndex(path: string): boolean {
  return /(^|\/)name(space)?\.aura$/i.test(path);
}

/** Whether a file describes the whole project, as a parent catalog's vocabulary does too. */
export function isShared(path: string): boolean {
  return /(^|\/)(info|meta)\//i.test(path);
}

function normalise(path: string): string {
  const parts: string[] = [];
  for (const part of path.split(/[\\/]/)) {
    if (part === '..' && parts.length > 0 && parts.at(-1) !== '..') parts.pop();
    else if (part !== '.' && part !== '') parts.push(part);
  }
  return parts.join('/');
}

/** Where a file named in `from` may be: under the root, or beside `from`. `.aura` is implied. */
function candidatesFor(target: string, from: string): string[] {
  const path = target.replace(/^@/, '');
  // `song.lrc` is a file of another format, unless there is only a `song.lrc.aura`.
  const own = /\.[a-z]\w*$/i.test(path) && !target.startsWith('@') ? [path] : [];
  const files = isAura(path) ? [path] : [...own, `${path}.aura`];
  const folders = path.startsWith('.') ? [folderOf(from)] : ['', folderOf(from)];
  return [...new Set(files.flatMap((file) => folders.map((folder) => normalise(folder + file))))];
}

/** The paths at which a file named by a path or by a reference such as `@track/id` may be. */
export function filesNamedBy(target: string, from: string): string[] {
  if (!target.startsWith('@') || /^@(info|meta)\//.test(target)) return candidatesFor(target, from);
  const [, domain = '', id] = /^@(\w+)\/([\w.-]+)/.exec(target) ?? [];
  return WORK_DOMAINS.has(domain) ? candidatesFor(`${domain}s/${id}`, from) : [];
}

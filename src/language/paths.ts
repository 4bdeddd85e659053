// Paths inside a project, which always use `/` and count from its root.

export function folderOf(path: string): string {
  return path.slice(0, path.lastIndexOf('/') + 1);
}

export function stemOf(path: string): string {
  return path.slice(path.lastIndexOf('/') + 1).replace(/\.[^.]*$/, '');
}

/** Whether a file is the index of its folder. */
export function isIndex(path: string): boolean {
  return /(^|\/)name(space)?\.aura$/i.test(path);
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
export function candidatesFor(target: string, from: string): string[] {
  const path = target.replace(/^@/, '');
  const file = /\.aura$/i.test(path) ? path : `${path}.aura`;
  const [rooted, beside] = [normalise(file), normalise(folderOf(from) + file)];
  return [...new Set(path.startsWith('.') ? [beside] : [rooted, beside])];
}

// Writes a file's path as the path of an address.

export const encodePath = (path: string): string =>
  path.split('/').map(encodeURIComponent).join('/');

// A script that takes from a page or a worker every API that MDN's data says an iPhone lacks.
import { readFileSync } from 'node:fs';
import { createRequire } from 'node:module';

const VERSION = 16.4;
const { api, javascript } = JSON.parse(
  readFileSync(createRequire(import.meta.url).resolve('@mdn/browser-compat-data'), 'utf8'),
);

const lacks = ({ __compat }) =>
  __compat &&
  ![__compat.support.safari_ios]
    .flat()
    .some(
      (each) =>
        each &&
        !each.prefix &&
        !each.alternative_name &&
        !each.flags &&
        !each.version_removed &&
        parseFloat(String(each.version_added).replace('≤', '')) <= VERSION,
    );

// An iPad has MediaSource. An iPhone plays a playlist itself, which Chromium cannot stand in for.
const absent = Object.entries({ ...api, ...javascript.builtins })
  .filter(([owner]) => !/^(MediaSource|SourceBuffer)/.test(owner))
  .flatMap(([owner, members]) => [
    ...Object.keys(members)
      .filter((name) => /^[a-zA-Z]+(_static)?$/.test(name) && lacks(members[name]))
      .map((name) => [owner, name.replace('_static', '')]),
    ...(lacks(members) ? [['', owner]] : []),
  ]);

function remove(list) {
  const { Iterator } = globalThis;
  for (const [owner, name] of list) {
    const holder = /^(Window|)$/.test(owner)
      ? globalThis
      : owner === 'Iterator'
        ? Iterator
        : globalThis[owner];
    for (const target of [holder, holder?.prototype])
      if (target) Reflect.deleteProperty(target, name);
  }
}

export const LIKE_SAFARI = `(${remove})(${JSON.stringify(absent)});`;

// Decides which nodes a viewer sees. This is presentation, not protection: the bytes are all there.
import { accessName, accessWeight } from '../document/access.js';
import { textsOf, textOf, type Fields } from '../document/model.js';
import type { CompiledTimeline } from '../timeline/timeline.js';
import type { Viewer } from './viewer.js';

export type Sight = (node: number) => boolean;

const [SEEN, HIDDEN] = [1, 2];

/** `today` gives the date in milliseconds, so that an embargo opens while the page stays open. */
export function sightOf(timeline: CompiledTimeline, viewer: Viewer, today: () => number): Sight {
  const { atom, hami, meta, entities } = timeline;
  const reach = Math.max(
    accessWeight(viewer.access ?? '', entities) ?? 0,
    accessWeight('archived', entities)!,
  );
  const verdicts = new Uint8Array(hami.count);
  let validUntil = Infinity;

  function admits(level: string, fields: Fields): boolean {
    // A level that nobody declared is closed to all but a viewer who names it.
    if (
      (accessWeight(level, entities) ?? Infinity) <= reach ||
      level === accessName(viewer.access ?? '')
    )
      return true;
    if (level === 'restricted') {
      const open = ['WORLDWIDE', viewer.territory?.toUpperCase()];
      return textsOf(fields.territory).some((code) => open.includes(code.toUpperCase()));
    }
    const opens = level === 'embargoed' ? Date.parse(textOf(fields.embargo) ?? '') : NaN;
    if (opens > today()) validUntil = Math.min(validUntil, opens);
    return opens <= today();
  }

  const allows = (fields: Fields): boolean =>
    [...textsOf(fields.access), ...textsOf(fields['after-embargo'])].every((level) =>
      admits(accessName(level), fields),
    );

  function sees(node: number): boolean {
    if (node < 0) return allows(meta);
    if (!verdicts[node]) {
      verdicts[node] = HIDDEN;
      const { class: nodeClass, fields = {} } = hami.shapeOf(node);
      // A translation or an explainer would give away the text that it is about.
      const subjects =
        nodeClass === 'translation'
          ? fields.source
          : nodeClass === 'explainer'
            ? fields.target
            : [];
      const about = textsOf(subjects).map((path) => timeline.find(path));
      if (allows(fields) && [atom.parents[node]!, ...about].every(sees)) verdicts[node] = SEEN;
    }
    return verdicts[node] === SEEN;
  }

  return (node) => {
    if (validUntil < Infinity && today() >= validUntil) {
      verdicts.fill(0);
      validUntil = Infinity;
    }
    return sees(node);
  };
}

// Chooses one work among the members of a collection.
import { AuraError } from './error.js';
import { isFields, listOf, type Fields, type Value } from './model.js';

/** The members that are works, in playing order, with seasons looked through. */
export function tracksOf(members: Value | undefined): Fields[] {
  return listOf(members)
    .filter(isFields)
    .flatMap((member) => (member.members ? tracksOf(member.members) : member.id ? [member] : []));
}

/** The work whose ID is `track`, or the first if none is named. */
export function chooseTrack<T>(
  works: T[],
  metaOf: (work: T) => Fields,
  track: string | undefined,
  file: string,
): T {
  const ids = works.map((work) => metaOf(work).id);
  const work = works[track ? ids.indexOf(track) : 0];
  if (work) return work;
  const message =
    ids.length > 0
      ? `${file} has no track "${track}"; it has ${ids.join(', ')}.`
      : `${file} has no tracks.`;
  throw new AuraError('unknown-track', message);
}

/** The collection that lists the most is the whole, of which any others are seasons. */
export function wholeOf<T extends { meta: Fields }>(collections: T[]): T | undefined {
  const size = ({ meta }: T): number => tracksOf(meta.members).length;
  return collections.toSorted((a, b) => size(b) - size(a))[0];
}

// Opens one work of a compiled collection.
import { Atom } from '../binary/atom.js';
import { Hami } from '../binary/hami.js';
import { listOf } from '../document/model.js';
import { chooseTrack, tracksOf } from '../document/tracks.js';
import { CompiledTimeline } from '../timeline/timeline.js';
import { fetchFile } from './fetch-file.js';
import { beside, type File, type Opened, type OpenOptions } from './open.js';

export async function openMember(
  collection: Hami,
  file: File,
  options: OpenOptions,
): Promise<Opened> {
  const { members, variations } = collection.about.meta;
  const tracks = tracksOf([...listOf(members), ...listOf(variations)]);
  const { id } = chooseTrack(tracks, (track) => track, options.track, file.name);
  const [atomName, hamiName] = [`${id}.atom`, `${id}.hami`];
  const url = beside(file, hamiName);
  const atomBytes = fetchFile(beside(file, atomName), options);
  // A fault of the `.hami` is the one to tell.
  atomBytes.catch(() => {});
  const hami = new Hami(await fetchFile(url, options), hamiName);
  if (hami.isCollection) throw hami.damaged('a collection stands where a work should');
  const timeline = new CompiledTimeline(new Atom(await atomBytes, atomName), hami);
  return { timeline, url: url.href, diagnostics: [], collection: collection.about };
}

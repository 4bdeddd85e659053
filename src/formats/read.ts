// Reads a file of any format but AURA into a document.
import type { Document } from '../document/model.js';
import type { Report, SourceText } from '../document/report.js';
import { toDocument } from './cues/to-document.js';
import type { Reader } from './formats.js';

/** `id` names the work, unless the file has an ID of its own. */
export async function readWith(
  reader: Reader,
  source: SourceText,
  id: string,
  report: Report,
): Promise<Document> {
  const found = await reader(source, report);
  const document = 'nodes' in found ? found : toDocument(found, source, report);
  document.meta.id ||= id;
  return document;
}

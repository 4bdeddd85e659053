// AURA's standard keys: the type that each gives its value, and the values that some allow.
import { words } from './vocabulary.js';

export type KeyType =
  | 'text'
  | 'boolean'
  | 'number'
  | 'fraction'
  | 'ordinal'
  | 'interval'
  | 'duration'
  | 'date'
  | 'access'
  | 'genre'
  | 'role'
  | 'mood';

const KEYS_BY_TYPE: Record<KeyType, string> = {
  text: `name first middle last screen kind text locale script label territory version creator
    speaker speakers cast host guest language country city bio note source store hash main vocals
    producer writer mixer master director editor narrator grid key isrc iswc license show synopsis
    tags links family stem format codec rating legal marks aura atom hami atlas authored revised
    annotator annotators contact trigger signal target condition element writers lang via blocked
    holder scope performer parent logo website url ratio platform price currency window quality
    provider model endpoint auth env cover motion trailer studio lead-vocal co-writer voice-over
    rights-holder fill-policy mood-vocabulary aura-ref persons-ref root id title type at to ref
    person instruments tempo description folder canonical-ref variant-kind direction extends uri
    collection-ref variation-default granularity sync-anchors watch buy rent download covers
    motions trailers studios labels author authors location region valence sampled sync-point
    namespace previous next ruby side align anchor vertical emphasis album voice`,
  boolean: `live dark published featured explicit cleared loop drm strict required karaoke richsync
    rights-verify dtw-enabled italic estimated`,
  fraction: 'energy confidence',
  number: 'bpm weight width height index-depth track-count pitch x y',
  ordinal: 'index count season episode',
  interval: 'time active',
  duration: 'duration max used-at duration-delta total-duration',
  date: 'released born expires embargo founded',
  access: 'access',
  genre: 'genre genres',
  role: 'role roles',
  mood: 'mood moods descriptors',
};

export const KEY_TYPES = new Map(
  Object.entries(KEYS_BY_TYPE).flatMap(([type, keys]) =>
    words(keys).map((key) => [key, type as KeyType] as const),
  ),
);

export const REMOVED_KEYS = new Set(['thumbnail', 'artwork']);

/** Keys with a closed set of values, as `<class> <key>`. */
export const ENUMERATIONS = new Map(
  Object.entries({
    'content align': 'start center end left right',
    'content anchor': 'top middle bottom',
    'content vertical': 'rl lr',
    'instruction kind': 'loop skip jump repeat fade crossfade trim mute custom',
    'instruction type': 'linear exponential logarithmic',
    'instruction direction': 'in out',
    'tempo type': 'steady increasing decreasing variable free',
    'sample kind': 'loop stab chop vocal melodic rhythmic atmospheric custom',
    'interpolation element': 'melody chord-progression lyric rhythm hook bassline custom',
    'explainer kind': 'cultural lyrical historical technical translation annotation custom',
    'event kind': 'ambient reactive interactive editorial broadcast custom',
    'anchor kind': 'hard verified soft',
    'rights scope': 'document window',
    'slot kind': 'pre-roll mid-roll post-roll',
    'slot fill-policy': 'optional required house',
    'mood source': 'authored hybrid inferred',
  }).map(([key, values]) => [key, words(values)]),
);

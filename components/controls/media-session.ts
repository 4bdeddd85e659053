// Tells the system what is playing, and takes its keys. The player that last played has them.
import { SKIP, type Deck } from './deck.js';

type Action = (deck: Deck, details: MediaSessionActionDetails) => void;

const ACTIONS: [MediaSessionAction, Action][] = [
  ['play', (deck) => deck.ask('mediaplayrequest')],
  ['pause', (deck) => deck.ask('mediapauserequest')],
  ['seekbackward', (deck, { seekOffset }) => deck.skip(-(seekOffset ?? SKIP))],
  ['seekforward', (deck, { seekOffset }) => deck.skip(seekOffset ?? SKIP)],
  ['seekto', (deck, { seekTime }) => deck.seek(seekTime!)],
];

/** The players that have played, the owner last. */
let played: Deck[] = [];
/** What was last written, so that metadata of the page's own is never cleared. */
let written: { key: string; metadata: MediaMetadata } | undefined;

const offered = new Set<string>();

function describe(deck: Deck | undefined): void {
  offerTracks(deck);
  const session = navigator.mediaSession;
  const { title, artist, album } = deck?.programme ?? {};
  const cover = deck?.cover;
  const key = JSON.stringify([title, artist, album, cover]);
  if (!(title || artist || album || cover)) {
    if (session.metadata === written?.metadata) session.metadata = null;
    written = undefined;
  } else if (key !== written?.key) {
    const artwork = cover ? [{ src: cover }] : [];
    session.metadata = new MediaMetadata({ title, artist, album, artwork });
    written = { key, metadata: session.metadata };
  }
}

/** The system shows a key for each handler, so there is one only where there is a track. */
function offerTracks(deck: Deck | undefined): void {
  for (const way of ['previous', 'next'] as const) {
    const album = deck?.hasTrack(way) && deck.player.engine.album;
    // A page with no album may have handlers of its own.
    if (!album && !offered.delete(way)) continue;
    if (album) offered.add(way);
    navigator.mediaSession.setActionHandler(`${way}track`, album ? () => album[way]() : null);
  }
}

function locate(media: HTMLMediaElement | undefined): void {
  const session = navigator.mediaSession;
  session.playbackState = !media ? 'none' : media.paused ? 'paused' : 'playing';
  // It throws for an unknown duration, a rate of zero, or a position past the end.
  if (!media || !Number.isFinite(media.duration) || media.playbackRate === 0)
    return session.setPositionState?.();
  const { duration, playbackRate, currentTime } = media;
  session.setPositionState?.({ duration, playbackRate, position: Math.min(currentTime, duration) });
}

function handOver(): void {
  const deck = played.at(-1);
  for (const [name, act] of ACTIONS) {
    try {
      navigator.mediaSession.setActionHandler(name, deck ? (details) => act(deck, details) : null);
    } catch {
      // This browser lacks the action.
    }
  }
  describe(deck);
  locate(deck?.media);
}

export function joinMediaSession(deck: Deck): void {
  if (!('mediaSession' in navigator)) return;
  const { media, signal } = deck;
  const owns = (): boolean => played.at(-1) === deck;
  const claim = (): void => {
    played = [...played.filter((each) => each !== deck), deck];
    handOver();
  };
  media.addEventListener('play', claim, { signal });
  for (const type of ['playing', 'pause', 'seeked', 'ratechange', 'durationchange', 'emptied'])
    media.addEventListener(type, () => owns() && locate(media), { signal });
  deck.onChange(() => owns() && describe(deck));
  signal.addEventListener('abort', () => {
    const owned = owns();
    // Only a player that is still playing inherits the session.
    played = played.filter((each) => each !== deck && !(owned && each.media.paused));
    if (owned) handOver();
  });
  if (!media.paused) claim();
}

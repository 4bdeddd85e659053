// What a file's extension says: its content type, and whether it is media or timed text.
import { extname } from 'node:path';

const TYPES = new Map(
  Object.entries({
    '.avif': 'image/avif',
    '.gif': 'image/gif',
    '.jpeg': 'image/jpeg',
    '.jpg': 'image/jpeg',
    '.png': 'image/png',
    '.svg': 'image/svg+xml',
    '.webp': 'image/webp',
    '.aac': 'audio/aac',
    '.flac': 'audio/flac',
    '.m4a': 'audio/mp4',
    '.mp3': 'audio/mpeg',
    '.ogg': 'audio/ogg',
    '.opus': 'audio/ogg',
    '.wav': 'audio/wav',
    '.m4v': 'video/mp4',
    '.mkv': 'video/x-matroska',
    '.mov': 'video/quicktime',
    '.mp4': 'video/mp4',
    '.ogv': 'video/ogg',
    '.webm': 'video/webm',
    '.m3u8': 'application/vnd.apple.mpegurl',
    '.aeon': 'text/plain; charset=utf-8',
    '.css': 'text/css; charset=utf-8',
    '.html': 'text/html; charset=utf-8',
    '.js': 'text/javascript',
    '.json': 'application/json',
    '.txt': 'text/plain; charset=utf-8',
  }),
);

export function contentTypeOf(name: string): string {
  return TYPES.get(extname(name).toLowerCase()) ?? 'application/octet-stream';
}

export function isPictureOrMedia(name: string): boolean {
  return /^(image|audio|video)\//.test(contentTypeOf(name));
}

const TIMED_TEXT =
  /\.(aura|e?lrc|eslrc|[yqk]rc|lys|lyricsfile|ya?ml|srt|vtt|sbv|srv3|ytt|sa?mi|ttml|dfxp|xml|ass|ssa|txt|json3?|textgrid|xtiming)$/i;

export function isTimedText(name: string): boolean {
  return TIMED_TEXT.test(name);
}

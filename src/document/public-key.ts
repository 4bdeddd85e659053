// How a public key is written, wherever a page or a rig lists one: 32 bytes in URL-safe Base64.

export const KEY_PREFIX = 'ed25519:';
export const PUBLIC_KEY = /^ed25519:[\w-]{43}$/;

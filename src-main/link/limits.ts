// What the station accepts from a robot. Each is well above what real sensors send, and docs/robots.md lists them.

export const MEGABYTE = 2 ** 20;

/** A 128×2048 Ouster cloud is 17 MB as JSON, and a raw 4K image 32 MB. */
export const MAX_MESSAGE_BYTES = 64 * MEGABYTE;
export const MAX_DEPTH = 32;
/** Objects and arrays in one message. A path takes six for each pose. */
export const MAX_CONTAINERS = 300_000;
/** Values in one JSON message. A grid map takes one for each cell of each layer. */
export const MAX_JSON_VALUES = 4_000_000;
/** Values in one CBOR message, where a whole image or cloud counts as one. */
export const MAX_CBOR_VALUES = 100_000;
export const MAX_FRAGMENTS = 100_000;
/** In the list that rosapi gives. */
export const MAX_TOPICS = 10_000;
/** On one topic. */
export const MAX_MESSAGES_PER_SECOND = 5000;

export const MAX_PIXELS = 4096 * 4096;
export const MAX_POINTS = 4_000_000;
export const MAX_TF_FRAMES = 2000;

// What `JSON.stringify` is good at depends on the version of Node. These limits were measured on 20, 24 and 26.

const major = parseInt(process.versions.node);

/** Past this length, `JSON.stringify` copies a string faster than a loop does. */
export const MAX_LOOPED_LENGTH = major < 22 ? 512 : 48;

/** Whether nothing beats `JSON.stringify` on plain data. A single date makes it take its old, slow way. */
export const HAS_FAST_STRINGIFY = major >= 25;

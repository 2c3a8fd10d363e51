/** Equal to the version in package.json; a test holds them together. */
export const VERSION = "0.2.0";

/** Rises only with a change that programs written against the last one cannot follow. */
export const PROTOCOL = 1;

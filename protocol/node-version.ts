/** Equal to `engines` in package.json; a test holds them together. These versions can require() an ES module. */
export const NODE_RANGE = "^20.19 || >=22.12";

/** Why the daemon cannot run on this version of Node; undefined if it can. */
export function nodeVersionFault(version: string = process.versions.node): string | undefined {
  const [major = 0, minor = 0] = version.split(".").map(Number);
  const isSupported = (major === 20 && minor >= 19) || (major === 22 && minor >= 12) || major > 22;
  return isSupported ? undefined : `Gesso needs Node ${NODE_RANGE}, and this is Node ${version}`;
}

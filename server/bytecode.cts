// Files of V8's bytecode. V8 checks little more than its own version and the source's length, and crashes on bytecode
// that does not fit. So a file begins with all that the bytecode was made from, and that is compared byte for byte.
import fs = require("node:fs");
import os = require("node:os");
import path = require("node:path");

/** Names this build of Node and its flags. Builds of one version differ too, so it names the executable. */
function nodeBuild(): string {
  const { versions, platform, arch, config, execPath, execArgv, env } = process;
  const { size, mtimeMs } = fs.statSync(execPath);
  return JSON.stringify([versions, platform, arch, config, execPath, size, mtimeMs, execArgv, env.NODE_OPTIONS ?? ""]);
}

function headerFor(source: Buffer): Buffer {
  return Buffer.concat([Buffer.from(`${nodeBuild()}\n${source.length}\n`), source]);
}

/** Undefined unless this build of Node made the file from this source. */
function read(file: string, source: Buffer): Buffer | undefined {
  try {
    const bytes = fs.readFileSync(file);
    const header = headerFor(source);
    return header.equals(bytes.subarray(0, header.length)) ? bytes.subarray(header.length) : undefined;
  } catch {
    return undefined;
  }
}

/** The file is replaced whole, or not at all. */
function write(file: string, source: Buffer, bytecode: Buffer): void {
  const temporary = `${file}.${process.pid}`;
  try {
    fs.writeFileSync(temporary, Buffer.concat([headerFor(source), bytecode]), { mode: 0o644, flush: true });
    fs.renameSync(temporary, file);
  } finally {
    fs.rmSync(temporary, { force: true });
  }
}

/** A path that is not there yet counts as its folder's owner's. */
function isOwn(place: string): boolean {
  const stats = fs.lstatSync(place, { throwIfNoEntry: false });
  if (stats) return stats.uid === (process.getuid?.() ?? stats.uid);
  return place !== path.dirname(place) && isOwn(path.dirname(place));
}

/** Undefined if the cache is another user's, as under sudo: bytecode is code, and theirs is not to be run. */
function userCacheFile(): string | undefined {
  try {
    const given = (process.platform === "win32" ? process.env.LOCALAPPDATA : process.env.XDG_CACHE_HOME) ?? "";
    const caches = path.isAbsolute(given) ? given : path.join(os.homedir(), ".cache");
    const file = path.join(caches, "gesso", "daemon.bytecode");
    return [caches, path.dirname(file), file].every(isOwn) ? file : undefined;
  } catch {
    return undefined;
  }
}

export = { read, write, userCacheFile };

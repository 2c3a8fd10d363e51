// Loads the daemon as the build leaves it: one file, with the bytecode that a first call needs. Reading hundreds of
// modules took most of a cold start.
import fs = require("node:fs");
import path = require("node:path");
import url = require("node:url");
import vm = require("node:vm");
import bytecode = require("./bytecode.cjs");

const SOURCE = path.join(__dirname, "bundle.js");
const BUILT_BYTECODE = path.join(__dirname, "bundle.bytecode");
/** By then the first call has been answered, so the functions that it needs are compiled. */
const CACHE_AFTER_MS = 1000;

interface Bundle {
  daemon(): void;
  worker(): object;
}

function readCached(source: Buffer): Buffer | undefined {
  const file = bytecode.userCacheFile();
  return file === undefined ? undefined : bytecode.read(file, source);
}

function writeCached(source: Buffer, script: vm.Script): void {
  const file = bytecode.userCacheFile();
  if (file === undefined || process.versions.bun) return;
  try {
    fs.mkdirSync(path.dirname(file), { recursive: true, mode: 0o700 });
    bytecode.write(file, source, script.createCachedData());
  } catch {
    // The next start is only slower.
  }
}

/** The build's bytecode fits only the Node that ran the build. On any other, the daemon caches its own. */
function load(): Bundle & { saveBytecode(): void } {
  const source = fs.readFileSync(SOURCE);
  const cachedData = bytecode.read(BUILT_BYTECODE, source) ?? readCached(source);
  const script = new vm.Script(source.toString(), { filename: SOURCE, cachedData });
  const bundle: Bundle = script.runInThisContext()(require, url.pathToFileURL(SOURCE).href);
  return {
    worker: bundle.worker,
    daemon() {
      if (!cachedData || script.cachedDataRejected) setTimeout(writeCached, CACHE_AFTER_MS, source, script).unref();
      bundle.daemon();
    },
    saveBytecode: () => bytecode.write(BUILT_BYTECODE, source, script.createCachedData()),
  };
}

export = load;

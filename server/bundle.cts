import fs = require("node:fs");
import url = require("node:url");
import vm = require("node:vm");

const [SOURCE, BYTECODE] = [`${__dirname}/bundle.js`, `${__dirname}/bundle.bytecode`];

interface Bundle {
  daemon(): void;
  worker(): object;
}

/**
 * Loads the daemon as the build leaves it: one file, with the bytecode that a first call needs. Reading hundreds of
 * modules took most of a cold start. V8 passes over bytecode that another release of Node made.
 */
function load(): Bundle & { saveBytecode(): void } {
  const cachedData = fs.existsSync(BYTECODE) ? fs.readFileSync(BYTECODE) : undefined;
  const script = new vm.Script(fs.readFileSync(SOURCE, "utf8"), { filename: SOURCE, cachedData });
  const bundle: Bundle = script.runInThisContext()(require, url.pathToFileURL(SOURCE).href);
  return { ...bundle, saveBytecode: () => fs.writeFileSync(BYTECODE, script.createCachedData()) };
}

export = load;

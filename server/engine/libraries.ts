import { createRequire } from "node:module";
import type { Bidi } from "bidi-js";
import type { MarkdownIt } from "markdown-it";

const require = createRequire(import.meta.url);

/** Loads a library on first use. It is synchronous, so that no method needs a promise. */
function onDemand<T>(name: string): () => T {
  let library: T | undefined;
  return () => (library ??= require(name) as T);
}

let bidiAlgorithm: Bidi | undefined;
export const bidi = (): Bidi => (bidiAlgorithm ??= (require("bidi-js") as () => Bidi)());
export const culori = onDemand<typeof import("culori")>("culori");
export const entities = onDemand<typeof import("entities")>("entities");
export const gemoji = onDemand<typeof import("gemoji")>("gemoji");
export const jsonc = onDemand<typeof import("jsonc-parser")>("jsonc-parser");
export const linebreak = onDemand<typeof import("linebreak")>("linebreak");
export const diff = onDemand<typeof import("diff")>("diff");
export const htmlparser = onDemand<typeof import("htmlparser2")>("htmlparser2");
export const markdownIt = onDemand<typeof import("markdown-it").default>("markdown-it");
export const markdownFootnotes = onDemand<(parser: MarkdownIt) => void>("markdown-it-footnote");
const stringWidthModule = onDemand<typeof import("string-width")>("string-width");
export const stringWidth = (): ReturnType<typeof stringWidthModule>["default"] => stringWidthModule().default;
export const re2 = onDemand<typeof import("re2js")>("re2js");
export const xterm = onDemand<typeof import("@xterm/headless")>("@xterm/headless");
export const toml = onDemand<typeof import("smol-toml")>("smol-toml");

export interface PrismToken {
  type: string;
  alias?: string | string[];
  content: string | PrismToken | (string | PrismToken)[];
}

/** The part of Prism that refractor has, and does not declare. */
export interface Prism {
  languages: Record<string, object>;
  hooks: { all: object; run(name: string, job: object): void };
  register(grammar: unknown): void;
  tokenize(code: string, grammar: object | undefined): PrismToken[];
}

const refractor = onDemand<{ refractor: Prism }>("refractor/core");
export const prism = (): Prism => refractor().refractor;
export const grammarFile = (name: string): unknown => require(`refractor/${name}`).default;

const cliSpinners = onDemand<{ default: Record<string, { frames: string[]; interval: number }> }>("cli-spinners");
export const spinners = (): ReturnType<typeof cliSpinners>["default"] => cliSpinners().default;

/** Loads all that any thread may need. Grammars and the emulator are left out, since they run only on workers. */
export function loadLibraries(): void {
  const forText = [bidi, entities, gemoji, linebreak, re2, stringWidth];
  const forFiles = [diff, htmlparser, jsonc, markdownFootnotes, markdownIt, toml];
  for (const load of [...forText, ...forFiles, culori, spinners]) load();
}

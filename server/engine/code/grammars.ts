// Prism has one registry, and its grammars change each other as they load: OpenCL adds to C, and Markdown reads front
// matter only if YAML came first. So each language is loaded into a registry of its own, which is swapped in for use.
import { grammarFile, type Prism, prism } from "../libraries.js";

type Registry = Pick<Prism, "languages"> & { hooks: Prism["hooks"]["all"] };

/** Many grammars embed these if they are there. They add to each other as they load, so the order is fixed. */
const EMBEDDED = ["markup", "css", "javascript"];

const registries = new Map<string, Registry>();
/** What Prism starts with: the functions that grammars are built by. */
let bare: Prism["languages"] | undefined;

export const hasGrammars = (): boolean => registries.size > 0;

function swapIn({ languages, hooks }: Registry): void {
  // refractor inherits from the object that Prism's own functions read.
  const core: Prism = Object.getPrototypeOf(prism());
  core.languages = languages;
  core.hooks.all = hooks;
}

/** Prism, knowing this language and only what that needs, until the next call. The first call loads the grammar. */
export function prismFor(language: string): Prism {
  const library = prism();
  bare ??= library.languages;
  const registry = registries.get(language) ?? { languages: { ...bare }, hooks: {} };
  swapIn(registry);
  if (!registries.has(language)) {
    for (const name of [...EMBEDDED, language]) library.register(grammarFile(name));
    registries.set(language, registry);
  }
  return library;
}

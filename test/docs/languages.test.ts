import { readdirSync } from "node:fs";
import * as linguist from "linguist-languages";
import { expect, test } from "vitest";

/** These only add to other grammars, so loading one would change how those look. */
const ADDITIONS = /-extras$|doc(like)?$|-templat|^(clike|jsdoc)$/;
/** Linguist's languages that Prism calls something else, or that are near enough to one of its own. */
const GRAMMAR_OF = {
  "F#": "fsharp",
  "JSON with Comments": "json5",
  "Ignore List": "ignore",
  "Git Config": "ini",
  "Java Properties": "properties",
  "Protocol Buffer": "protobuf",
  "Visual Basic .NET": "vbnet",
  "HTML+ERB": "erb",
  Vue: "markup",
  Svelte: "markup",
  Starlark: "python",
  Cython: "python",
  Cuda: "cpp",
  fish: "bash",
  Dotenv: "bash",
  MDX: "markdown",
  "Graphviz (DOT)": "dot",
  "Fortran Free Form": "fortran",
  WebAssembly: "wasm",
  PLpgSQL: "sql",
};
/** Where several languages claim an ending. */
const FIRST =
  "c javascript typescript tsx markdown rust objectivec perl python php csharp sql json yaml markup r ruby bash ini".split(
    " ",
  );

test("the table of languages follows Prism's grammars and Linguist's names", async () => {
  const grammars = readdirSync("node_modules/refractor/lang")
    .flatMap((file) => /^(.*)\.js$/.exec(file)?.[1] ?? [])
    .filter((name) => name === "asciidoc" || !ADDITIONS.test(name));
  const owners = new Map(grammars.map((name) => [name, name]));
  const claim = (key, grammar) => /^[\w.!+#-]+$/.test(key) && !owners.has(key) && owners.set(key, grammar);
  for (const name of grammars)
    for (const alias of (await import(`refractor/${name}`)).default.aliases) claim(alias, name);
  const namesOf = ({ name, aliases = [] }) => [name, ...aliases].map((each) => each.toLowerCase().replaceAll(" ", "-"));
  const languages = Object.values(linguist)
    .map((language) => ({
      ...language,
      grammar:
        GRAMMAR_OF[language.name] ??
        namesOf(language)
          .map((name) => owners.get(name) ?? owners.get(name.replaceAll("-", "")))
          .find(Boolean),
    }))
    .filter(({ grammar }) => grammar)
    .sort((a, b) => (FIRST.indexOf(a.grammar) + 1 || 99) - (FIRST.indexOf(b.grammar) + 1 || 99));
  for (const { grammar, extensions = [] } of languages) claim(extensions[0]?.toLowerCase() ?? "", grammar);
  owners.set(".h", "c");
  for (const language of languages) {
    const { extensions = [], filenames = [], interpreters = [] } = language;
    const files = filenames.map((name) => `!${name}`);
    for (const key of [...namesOf(language), ...extensions, ...files, ...interpreters.map((name) => `#${name}`)])
      claim(key.toLowerCase(), language.grammar);
  }
  const rows = grammars.map((name) => [...owners].flatMap(([key, owner]) => (owner === name ? key : [])).join(" "));
  const source = `// Written by \`npm run docs\`, from Prism's grammars and GitHub Linguist's names.

/** Each line is a grammar, and what chooses it: other names, .endings, !file-names and #interpreters. */
export const LANGUAGES = \`${rows.join("\n")}\`;
`;
  await expect(source).toMatchFileSnapshot("../../server/engine/code/language-table.ts");
});

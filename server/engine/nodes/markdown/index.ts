import { withLineFeeds } from "../../../../protocol/commands/encodings.js";
import { at } from "../../../../protocol/errors.js";
import type { MarkdownNode } from "../../../../protocol/schemas/nodes/markdown.js";
import { type Snippet, tokenizeAll, visibleCode } from "../../code/highlight.js";
import { PLAIN_TEXT } from "../../code/languages.js";
import type { BuildKind } from "../../layout/scope.js";
import { FormatArguments } from "../../markup/format-arguments.js";
import { tagsIn } from "../../read/html-tree.js";
import { expectToRead, type Page, readMarkdown } from "../../read/markdown.js";
import { stripControls } from "../../text/escapes.js";
import { Blocks, type Item } from "./blocks.js";
import { codeBlocksIn, codeIn, languageOf } from "./code.js";

const PLAIN_MARKUP = { dialect: "plain" } as const;

/** Those that are cited, by number, and then the rest, by label. One whose text never came shows its label. */
function footnotesOf({ notes, cited }: Page): Item[] {
  const textOf = (label: string): Item["contents"] =>
    notes.get(label)?.flatMap(({ children }) => children) ?? [`[^${label}]`];
  const numbered = new Set(cited);
  const others = [...notes.keys()].filter((label) => !numbered.has(label));
  return [
    ...cited.map((label, index) => ({ marker: `[${index + 1}]`, contents: textOf(label) })),
    ...others.map((label) => ({ marker: `[^${label}]`, contents: textOf(label) })),
  ];
}

export const buildMarkdown: BuildKind<MarkdownNode> = (node, outer, path, builder, flow) => {
  const { budget } = builder.context;
  const clean = (text: string): string => stripControls(withLineFeeds(text, "document"));
  expectToRead(node.content, budget);
  budget.work(node.content.length / 4);
  const source = readMarkdown(
    clean(node.content),
    {
      earlier: node.earlier && clean(node.earlier),
      hasMore: node.more ?? false,
      dropsUnknownTags: node.unknownTags === "drop",
    },
    budget,
  );
  const { root, frontMatter, unusedLinks } = source;
  const snippets: Snippet[] = [];
  for (const pre of codeBlocksIn(root)) {
    const language = languageOf(pre);
    if (language !== PLAIN_TEXT) snippets.push({ source: visibleCode(codeIn(pre), builder.context), language });
  }
  tokenizeAll(snippets, builder.context);
  const scope = { ...outer, markup: PLAIN_MARKUP, formatArgs: new FormatArguments({}, false) };
  const place = { scope, align: undefined, depth: 0 };
  const wrap = node.wrap ?? (flow.wrap === "none" ? "none" : undefined);
  const blocks = new Blocks({ themed: node.themed, wrap }, at(path, "content"), builder);
  const footnotes = node.more ? [] : footnotesOf(source);
  const page = blocks.stacked([
    ...(node.frontMatter && frontMatter ? [blocks.code(frontMatter, "yaml", place)] : []),
    ...blocks.of(root.children, place),
    ...(footnotes.length > 0 ? [blocks.items(footnotes, false, place)] : []),
    ...(unusedLinks.length > 0 && !node.more ? [blocks.verbatim(unusedLinks.join("\n"), "markdown.label", place)] : []),
  ]);
  const isRuled = tagsIn(root, "hr").length > 0;
  return {
    natural: page.natural,
    floor: page.floor,
    minWidth: () => page.minWidth(),
    layout({ width, exact }) {
      // Surfaces and headings' lines reach the terminal's edge, but do not make a box wider than its text.
      const fills = exact || isRuled || width >= (builder.context.profile.columns || Number.POSITIVE_INFINITY);
      const block = page.layout({ width: fills ? width : Math.min(width, page.natural) });
      return { lines: block.lines, width: block.width, stretch: block.stretch };
    },
  };
};

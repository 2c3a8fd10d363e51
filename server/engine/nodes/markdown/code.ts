import { languageNamed, languageOfFile, PLAIN_TEXT } from "../../code/languages.js";
import { type Tag, tagsIn, textIn } from "../../read/html-tree.js";

/** A fence's words, or a class such as language-js. The first word may be a file's name. */
export function languageOf(pre: Tag): string {
  const named = pre.attributes.lang ?? /lang(?:uage)?-(\S+)/.exec(tagsIn(pre, "code")[0]?.attributes.class ?? "")?.[1];
  if (!named) return PLAIN_TEXT;
  const word = /[\w+#./-]+/.exec(named.slice(0, 200))?.[0] ?? "";
  return languageNamed(word) ?? languageOfFile(word) ?? PLAIN_TEXT;
}

/** What a fence says, if that is more than a language: a file's name, a title, or code on the wrong line. */
export function labelOf(pre: Tag): string | undefined {
  const words = pre.attributes.lang?.trim();
  return words && !languageNamed(words) ? words : undefined;
}

/** A newline straight after a written <pre> is not part of it. */
export const codeIn = (pre: Tag): string =>
  pre.attributes.lang === undefined ? textIn(pre).replace(/^\n/, "") : textIn(pre);

export function codeBlocksIn({ children }: Tag, found: Tag[] = []): Tag[] {
  for (const child of children) {
    if (typeof child === "string" || !child.isBlock) continue;
    if (child.name === "pre") found.push(child);
    else codeBlocksIn(child, found);
  }
  return found;
}

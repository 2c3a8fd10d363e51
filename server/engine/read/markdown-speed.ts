// Makes markdown-it quicker, and leaves its tokens as they were. MARK depends on its rules, so its version is pinned.
import type { MarkdownIt, StateCore, StateInline } from "markdown-it";

/** Where an inline rule can begin, the library's or Gesso's, or a link's text can end. A new rule adds its mark here. */
const MARK = /[\n$&*<[\\\]_`~]|!(?=\[)|:(?=\/\/)/g;

function nextMark(source: string, from: number): number {
  MARK.lastIndex = from;
  return MARK.test(source) ? MARK.lastIndex - 1 : source.length;
}

/** The library's rule also stops at each hyphen, colon and the like, and offers it to every other rule. */
function text(state: StateInline, isSilent: boolean): boolean {
  const end = Math.min(nextMark(state.src, state.pos), state.posMax);
  if (end === state.pos) return false;
  if (!isSilent) state.pending += state.src.slice(state.pos, end);
  state.pos = end;
  return true;
}

function normalize(state: StateCore): void {
  if (state.src.includes("\r")) state.src = state.src.replace(/\r\n?/g, "\n");
  if (state.src.includes("\0")) state.src = state.src.replaceAll("\0", "\ufffd");
}

export function speedUp(parser: MarkdownIt): void {
  const { core, inline } = parser;
  const { Token } = new inline.State("", parser, {}, []);
  core.ruler.at("normalize", normalize);
  inline.ruler.at("text", text);

  // Most cells and headings are only text.
  const parseMarked = inline.parse.bind(inline);
  inline.parse = (source, md, env, tokens) => {
    if (source === "" || nextMark(source, 0) < source.length) {
      parseMarked(source, md, env, tokens);
      return;
    }
    const token = new Token("text", "", 0);
    token.content = source;
    tokens.push(token);
  };
}

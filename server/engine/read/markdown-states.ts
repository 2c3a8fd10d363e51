// Quicker tokens and states for markdown-it. Its build defines each field through a helper, which took a third of the
// time to parse. These follow its insides, so its version is pinned, and a property test compares the tokens.
import type { Env, MarkdownIt, StateBlock, StateInline, Token } from "markdown-it";

type Nesting = Token["nesting"];
type Delimiters = StateInline["delimiters"];
export type TokenClass = StateInline["Token"];

const SPACE = 0x20;
const TAB = 0x09;
const LAST_ASCII = 0x7f;

export function quickTokenClass(parser: MarkdownIt): TokenClass {
  class QuickToken {
    map = null;
    level = 0;
    children = null;
    content = "";
    markup = "";
    info = "";
    block = false;
    hidden = false;
    attrs = null;
    meta = null;

    constructor(
      readonly type: string,
      readonly tag: string,
      readonly nesting: Nesting,
    ) {}
  }
  // It takes the library's methods, but not its constructor.
  Object.setPrototypeOf(QuickToken.prototype, new parser.inline.State("", parser, {}, []).Token.prototype);
  return QuickToken as unknown as TokenClass;
}

export function quickBlockState(State: typeof StateBlock, QuickToken: TokenClass): typeof StateBlock {
  return class extends State {
    constructor(source: string, md: MarkdownIt, env: Env, tokens: Token[]) {
      super("", md, env, tokens);
      this.src = source;
      this.findLines();
    }

    /** Only a line's indentation is read character by character. */
    private findLines(): void {
      const { src } = this;
      const { length } = src;
      for (let start = 0; start < length; ) {
        let ink = start;
        let columns = 0;
        for (; ink < length; ink++) {
          const code = src.charCodeAt(ink);
          if (code !== SPACE && code !== TAB) break;
          columns += code === SPACE ? 1 : 4 - (columns % 4);
        }
        if (ink === length) break;
        const newline = src.indexOf("\n", ink);
        const end = newline < 0 ? length : newline;
        this.setLine(this.lineMax++, start, end, ink - start, columns);
        start = end + 1;
      }
      this.setLine(this.lineMax, length, length, 0, 0);
    }

    private setLine(line: number, start: number, end: number, blanks: number, columns: number): void {
      this.bMarks[line] = start;
      this.eMarks[line] = end;
      this.tShift[line] = blanks;
      this.sCount[line] = columns;
      this.bsCount[line] = 0;
    }

    override push(type: string, tag: string, nesting: Nesting): Token {
      const token = new QuickToken(type, tag, nesting);
      token.block = true;
      if (nesting < 0) this.level--;
      token.level = this.level;
      if (nesting > 0) this.level++;
      this.tokens.push(token);
      return token;
    }
  };
}

export function quickInlineState(State: typeof StateInline, QuickToken: TokenClass): typeof StateInline {
  return class implements StateInline {
    pos = 0;
    posMax: number;
    level = 0;
    pending = "";
    pendingLevel = 0;
    cache: number[] = [];
    backticks = {};
    backticksScanned = false;
    skipHtmlSpecial = false;
    linkLevel = 0;
    delimiters: Delimiters = [];
    _prev_delimiters: Delimiters[] = [];
    tokens_meta: StateInline["tokens_meta"] = [];
    Token = QuickToken;

    constructor(
      readonly src: string,
      readonly md: MarkdownIt,
      readonly env: Env,
      readonly tokens: Token[],
    ) {
      this.posMax = src.length;
    }

    pushPending(): Token {
      const token = new QuickToken("text", "", 0);
      token.content = this.pending;
      token.level = this.pendingLevel;
      this.tokens.push(token);
      this.pending = "";
      return token;
    }

    push(type: string, tag: string, nesting: Nesting): Token {
      if (this.pending) this.pushPending();
      const token = new QuickToken(type, tag, nesting);
      if (nesting < 0) {
        this.level--;
        this.delimiters = this._prev_delimiters.pop() as Delimiters;
      }
      token.level = this.level;
      if (nesting > 0) {
        this.level++;
        this._prev_delimiters.push(this.delimiters);
        this.delimiters = [];
        // The library searches all of this list for those of links, and never asks for one by its index.
        this.tokens_meta.push({ delimiters: this.delimiters });
      }
      this.pendingLevel = this.level;
      this.tokens.push(token);
      return token;
    }

    /** CommonMark's rule for what a run of stars may do. Between ASCII characters it needs no tables of Unicode. */
    scanDelims(start: number, canSplitWord: boolean): ReturnType<StateInline["scanDelims"]> {
      const { src, posMax } = this;
      let end = start;
      while (end < posMax && src.charCodeAt(end) === src.charCodeAt(start)) end++;
      const before = start > 0 ? src.charCodeAt(start - 1) : SPACE;
      const after = end < posMax ? src.charCodeAt(end) : SPACE;
      if (before > LAST_ASCII || after > LAST_ASCII) return State.prototype.scanDelims.call(this, start, canSplitWord);
      const { isMdAsciiPunct: isMark, isWhiteSpace: isBlank } = this.md.utils;
      const flanksLeft = !isBlank(after) && (!isMark(after) || isBlank(before) || isMark(before));
      const flanksRight = !isBlank(before) && (!isMark(before) || isBlank(after) || isMark(after));
      return {
        can_open: flanksLeft && (canSplitWord || !flanksRight || isMark(before)),
        can_close: flanksRight && (canSplitWord || !flanksLeft || isMark(after)),
        length: end - start,
      };
    }
  };
}
